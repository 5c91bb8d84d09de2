"""Clock times, and a long recording's burden day by day. The clock is the file's own."""

from datetime import datetime, timedelta
from typing import NamedTuple

import numpy as np

from afiblab.prediction.answer import Prediction
from afiblab.prediction.scored_windows import overlap_s

DAY_S = 86400


class Day(NamedTuple):
    name: str  # its date, or "day 1" for the first 24 hours of a file with no start
    analysed_s: float
    burden: float  # the share of it that is AF


def moment_at(answer: Prediction, seconds: float) -> datetime | None:
    """The clock time to the nearest second, or None if the file does not say when it starts."""
    if not answer.started:
        return None
    moment = datetime.fromisoformat(answer.started) + timedelta(seconds=float(seconds) + 0.5)
    return moment.replace(microsecond=0)


def since_midnight_s(answer: Prediction) -> int:
    start = moment_at(answer, 0)
    return 3600 * start.hour + 60 * start.minute + start.second if start else 0


def burden_by_day(answer: Prediction) -> list[Day]:
    """The days on which anything was read. Empty for a recording of one day, or without a verdict."""
    if answer.duration_s <= 1.05 * DAY_S or answer.af_burden is None:
        return []
    read = answer.timeline.where(answer.timeline.readable)
    spans, episodes = np.column_stack([read.start_s, read.end_s]), np.reshape(answer.episodes, (-1, 2))
    is_af = overlap_s(episodes, read.start_s, read.end_s) > (read.end_s - read.start_s) / 2
    starts = np.arange(-since_midnight_s(answer), answer.duration_s, DAY_S)
    analysed, af = (overlap_s(some, starts, starts + DAY_S) for some in (spans, spans[is_af]))
    days = []
    for at in np.flatnonzero(analysed >= 1):
        noon = moment_at(answer, starts[at] + DAY_S / 2)
        name = f"{noon:%Y-%m-%d}" if noon else f"day {at + 1}"
        days.append(Day(name, float(analysed[at]), float(af[at] / analysed[at])))
    return days
