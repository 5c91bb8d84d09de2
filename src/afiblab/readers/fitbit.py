"""Fitbit: the archive's daily JSON, the web API's JSON, and Fitabase's CSV."""

import json
from collections.abc import Callable, Iterable
from datetime import UTC, datetime
from functools import partial
from typing import IO, Any

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.readers import events, limits, signatures
from afiblab.readers import table as tables
from afiblab.readers.cells import Clock, is_moment, to_number
from afiblab.readers.channels import kind_of
from afiblab.readers.columns import Table
from afiblab.readers.members import named, opened
from afiblab.readers.request import Member, Request
from afiblab.readers.text import whole_text
from afiblab.readers.waveform import Waveform
from afiblab.recording import Recording

HEART_FILE, STEPS_FILE = signatures.FITBIT_HEART_FILE, signatures.FITBIT_STEPS_FILE
_FITABASE = ("id", "time", "value")
_NOT_FITBIT = "it is JSON, but not a Fitbit heart-rate series. Look for heart_rate-DATE.json."


def read_archive(request: Request, members: list[Member]) -> Recording:
    return read_json(request, opened(named(members, HEART_FILE)), opened(named(members, STEPS_FILE)))


def archive_readings(request: Request, members: list[Member]) -> tuple[np.ndarray, np.ndarray]:
    """Heart rates and steps, as rows of seconds since 1970 and value."""
    heart, steps = (opened(named(members, name)) for name in (HEART_FILE, STEPS_FILE))
    rates, counts, zero = _json_readings(request, heart, steps)
    shift = np.array([seconds_since_1970(zero), 0])
    return rates + shift, counts + shift


def seconds_since_1970(moment: datetime | None) -> float:
    return moment.replace(tzinfo=moment.tzinfo or UTC).timestamp() if moment else 0.0


def read_one_json(request: Request, file: IO[bytes]) -> Recording:
    return read_json(request, [file])


def read_table(request: Request, _: IO[bytes]) -> Waveform | Recording:
    """A table with Fitabase's columns, which other tables may have too."""
    table = Table.of(request)
    return read_fitabase(request, table) if is_fitabase(table) else tables.read(request, table)


def read_json(request: Request, heart: Iterable[IO[bytes]], steps: Iterable[IO[bytes]] = ()) -> Recording:
    request.kind_among("hr")
    rates, counts, zero = _json_readings(request, heart, steps)
    return events.from_heart_rate(request, rates[:, 0], rates[:, 1], counts, zero)


def _json_readings(
    request: Request, heart: Iterable[IO[bytes]], steps: Iterable[IO[bytes]]
) -> tuple[np.ndarray, np.ndarray, datetime | None]:
    clock = Clock(month_first=True, hours_first=True)
    rates = _readings(heart, clock, partial(_heart_rates, request))
    counts = _readings(steps, clock, lambda content: [(row["dateTime"], row["value"]) for row in content])
    zero = clock.zero and clock.zero.replace(tzinfo=clock.zero.tzinfo or UTC)
    return rates, counts[counts[:, 1] > 0], zero


def is_fitabase(table: Table) -> bool:
    names = [name.lower() for name in table.layout.names]
    if not set(_FITABASE) <= set(names) or any(map(kind_of, names)):
        return False
    return any(map(is_moment, table.layout.sample.get(names.index("time"), [])))


def read_fitabase(request: Request, table: Table) -> Recording:
    request.kind_among("hr")
    person, time, value = map([name.lower() for name in table.layout.names].index, _FITABASE)
    clock = Clock(month_first=True, hours_first=True)
    lines, values = table.whole([value], [time], clock)
    timed = np.zeros(lines[-1] + 2, bool)
    timed[lines] = np.isfinite(values[:, 1])
    people = {k: v for k, v in table.lines_by_label(person).items() if timed.take(v, mode="clip").any()}
    if len(people) > 1:
        # An Id may be a name, so the message lists none.
        choices = {str(i + 1): own for i, own in enumerate(people.values())} | people
        if request.channel not in choices:
            count = len(people)
            raise AfiblabError(f"it holds {count} people. Pick one with --channel: an Id, or 1 to {count}.")
        values = values[np.isin(lines, choices[request.channel])]
    return events.from_heart_rate(request, values[:, 1], values[:, 0], zero=clock.zero)


def _readings(files: Iterable[IO[bytes]], clock: Clock, pairs_of: Callable[[Any], list]) -> np.ndarray:
    """Rows of time and value."""
    blocks, count = [np.empty((0, 2))], 0
    for file in files:
        try:
            pairs = pairs_of(_load(file))
            times = clock.seconds([stamp.strip() for stamp, _ in pairs])
            values = np.array([_number(value) for _, value in pairs], float).reshape(len(pairs))
        except (KeyError, TypeError, AttributeError, IndexError, OverflowError, ValueError):
            raise AfiblabError(_NOT_FITBIT) from None
        if np.isnan(times).any():
            raise AfiblabError(f"reading {np.isnan(times).argmax() + 1} has no valid date and time.")
        blocks.append(np.column_stack([times, values]))
        count += len(times)
        limits.require_within(count, limits.READINGS, "readings")
    return np.concatenate(blocks)


def _load(file: IO[bytes]) -> Any:
    try:
        return json.loads(whole_text(file))
    except json.JSONDecodeError as error:
        raise AfiblabError(f"its JSON is damaged or cut short at line {error.lineno}: {error.msg}.") from None
    except (RecursionError, ValueError):
        raise AfiblabError("its JSON is past the limit on nesting, or on the length of a number.") from None


def _heart_rates(request: Request, content: Any) -> list[tuple[str, Any]]:
    if isinstance(content, list):
        # Confidence 0 means that the watch found no pulse.
        trusted = [row for row in content if _number(row["value"].get("confidence")) != 0]
        if len(trusted) < len(content):
            request.remark("Readings in which the watch found no pulse (confidence 0) were left out.")
        return [(row["dateTime"], row["value"]["bpm"]) for row in trusted]
    # The web API gives one day at most, in order, so times without their date are enough.
    return [(row["time"], row["value"]) for row in content["activities-heart-intraday"]["dataset"]]


def _number(value: Any) -> float | None:
    return to_number(value.strip().replace(",", ".")) if isinstance(value, str) else value
