"""Episodes that a table gives by the clock, and their place in a recording."""

import re
from datetime import date, datetime, time, timedelta
from typing import NamedTuple

from afiblab.errors import AfiblabError
from afiblab.recording import Rhythm

Moment = datetime | time

_DAY_S = 86400.0
_ROUNDING_S = 60.0  # an episode at the very start may be written to the minute
_FORM = re.compile(
    r"(?:(?:(?P<iso>\d{4}-\d\d-\d\d)|(?P<dotted>\d\d?\.\d\d?\.\d{4}))[ T]+)?"
    r"(?P<hour>\d\d?)(?P<rest>:\d\d(?::\d\d(?:[.,]\d+)?)?) ?(?P<half>[AP]M)?(?P<zone>Z|[+-]\d\d:?\d\d)?"
)


class ClockSpan(NamedTuple):
    start: Moment
    end: Moment
    name: str


def parse_moment(text: str, column: str) -> Moment:
    """Dates with slashes are refused, since 03/04 is in March for some and in April for others."""
    try:
        if not (found := _FORM.fullmatch(text.upper())):
            raise ValueError
        hour = int(found["hour"]) % 12 + 12 * (found["half"] == "PM") if found["half"] else int(found["hour"])
        clock = time.fromisoformat(f"{hour:02}{found['rest']}{found['zone'] or ''}")
        if found["dotted"]:
            return datetime.combine(datetime.strptime(found["dotted"], "%d.%m.%Y"), clock)
        return datetime.combine(date.fromisoformat(found["iso"]), clock) if found["iso"] else clock
    except ValueError:
        raise AfiblabError(f"write {column} as 14:05:30 or 2024-03-01 14:05:30, not as {text!r}.") from None


def in_seconds(span: ClockSpan, started: Moment | None, latest_s: float) -> Rhythm:
    """The episode in seconds from the start of a recording that ends by `latest_s`."""
    if started is None:
        raise AfiblabError("the file does not state when it started. Give that in a column `started`.")
    start_s, end_s = _since(started, span.start), _since(started, span.end)
    if not isinstance(span.end, datetime):
        end_s = start_s + (end_s - start_s) % _DAY_S
    if end_s <= start_s:
        raise AfiblabError("end_time must come after start_time.")
    days = [0] if isinstance(span.start, datetime) else range(-1, int(latest_s // _DAY_S) + 2)
    fitting = [
        Rhythm(max(0.0, start_s + shift_s), end_s + shift_s, span.name)
        for shift_s in (day * _DAY_S for day in days)
        if start_s + shift_s > -_ROUNDING_S and 0 < end_s + shift_s <= latest_s
    ]
    if len(fitting) > 1:
        raise AfiblabError(f"the recording passes {span.start} on more than one day. Give the date too.")
    if not fitting:
        raise AfiblabError(
            f"{span.start} to {span.end} lies outside the recording, which starts at {started:%H:%M:%S} "
            f"and lasts about {timedelta(seconds=round(latest_s))}."
        )
    return fitting[0]


def _since(started: Moment, moment: Moment) -> float:
    """A time without a date is put on the first day, and one without a zone on the recording's clock."""
    if isinstance(moment, datetime) and not isinstance(started, datetime):
        raise AfiblabError("the episode has a date, so `started` needs one too.")
    if moment.tzinfo and not started.tzinfo:
        raise AfiblabError("the episode has a time zone, so give `started` with its zone too.")
    origin = started if isinstance(started, datetime) else datetime.combine(date(2000, 1, 1), started)
    dated = moment if isinstance(moment, datetime) else datetime.combine(origin, moment)
    return (dated.replace(tzinfo=dated.tzinfo or origin.tzinfo) - origin).total_seconds()
