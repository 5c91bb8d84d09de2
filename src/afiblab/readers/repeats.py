"""Intervals that were logged more than once. Read as they are, they make AF look like a steady rhythm."""

from itertools import pairwise

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.readers.request import Request

_CLOCK_SLACK_S = 2.0  # loggers stamp intervals when they arrive, in batches
_PAUSE_S = 10.0
_ROWS_COMPARED = 300  # at a time, so that beats lost in one place cannot hide repeats in another
_MOST_EXCESS = 1.04  # intervals in 1/1024 s come to 1.024
_LEAST_FILLED = 0.9
_FEWEST_RUNS = 20


def counted_once(request: Request, seconds: np.ndarray, clock_s: np.ndarray | None) -> np.ndarray:
    """Which intervals to keep. Repeats are dropped only if the rest then fits the clock, and else refused."""
    everything = np.ones(len(seconds), bool)
    if len(seconds) < 2:
        return everything
    is_new = np.append(True, np.diff(seconds) != 0)
    logged_s, waited_s, allowed_s = _against_clock(seconds, clock_s)
    if not (logged_s > allowed_s).any():
        if not len(logged_s) and _comes_in_runs(seconds, is_new):
            raise AfiblabError(
                "most of its intervals stand twice or more in a row, and it has no clock to show which are "
                "repeats. List each interval once, or add the time of each row."
            )
        return everything
    assert clock_s is not None
    share = (logged_s / waited_s)[logged_s > allowed_s].max()
    logged_s, waited_s, allowed_s = _against_clock(seconds[is_new], clock_s[is_new])
    if (logged_s > allowed_s).any() or logged_s.sum() <= _LEAST_FILLED * waited_s.sum():
        raise AfiblabError(
            f"its intervals add up to as much as {share:.0%} of the time on its clock, so some beats are "
            "repeats, and it is not certain which. List each beat once, or check the time column's unit."
        )
    once = is_new | _has_room(seconds, clock_s, is_new)
    request.remark(
        "Its intervals added up to more than the time on its clock, "
        f"so repeats of the interval before were left out: {(~once).sum():,}."
    )
    return once


def _has_room(seconds: np.ndarray, clock_s: np.ndarray, is_new: np.ndarray) -> np.ndarray:
    """Now and then two beats really are equally long. Without the second, the beats fall behind the clock."""
    room, behind_s, firsts = np.zeros(len(seconds), bool), 0.0, np.flatnonzero(is_new).tolist()
    for first, following in pairwise(firsts):
        late_s = clock_s[following] - clock_s[first] - seconds[following]
        behind_s = behind_s + late_s if abs(late_s) <= _CLOCK_SLACK_S else 0.0
        if following - first > 1 and behind_s > seconds[first] + _CLOCK_SLACK_S / 2:
            room[first + 1] = True
            behind_s -= seconds[first]
    return room


def clock_slack_s(clock_s: np.ndarray, seconds: np.ndarray) -> float:
    """How far a clock may be from its intervals.

    More, if it is so coarse that beats share a time, as when a spreadsheet drops the seconds.
    """
    steps = np.diff(clock_s)
    if not (steps > 0).any() or (steps == 0).mean() < 0.5:
        return _CLOCK_SLACK_S
    # No longer than the beats that share a time last, or the waits between bursts would pass for it.
    batches_s = np.add.reduceat(seconds, np.append(0, np.flatnonzero(steps > 0) + 1))
    return _CLOCK_SLACK_S + float(min(np.median(steps[steps > 0]), np.median(batches_s)))


def _against_clock(seconds: np.ndarray, clock_s: np.ndarray | None) -> np.ndarray:
    """For each run of rows: the sum of its intervals, the time that passed, and the most that fits."""
    if clock_s is None or not (timed := np.isfinite(clock_s)).any():
        return np.empty((3, 0))
    totals, clock_s = np.cumsum(seconds)[timed], clock_s[timed]
    slack_s, stretches = clock_slack_s(clock_s, seconds[timed]), []
    pauses = np.flatnonzero(np.abs(np.diff(clock_s)) > _PAUSE_S + slack_s) + 1
    for run in np.split(np.arange(len(clock_s)), pauses):
        for rows in np.array_split(run, max(1, len(run) // _ROWS_COMPARED)):
            # After a pause, a strap may send all that it stored at once.
            first, last = rows[clock_s[rows] <= clock_s[rows[0]] + _CLOCK_SLACK_S][-1], rows[-1]
            if (waited_s := clock_s[last] - clock_s[first]) > 0:
                stretches.append(
                    (totals[last] - totals[first], waited_s, _MOST_EXCESS * waited_s + 2 * slack_s)
                )
    return np.reshape(stretches, (-1, 3)).T


def _comes_in_runs(seconds: np.ndarray, is_new: np.ndarray) -> bool:
    """A steady heart repeats its intervals too, but changes them by the least measurable step."""
    lengths, changes = np.diff(np.flatnonzero(is_new)), np.abs(np.diff(seconds[is_new]))
    if len(lengths) < _FEWEST_RUNS:
        return False
    return bool((lengths > 1).mean() > 0.6 and np.median(changes) > 3.5 * max(changes.min(), 0.001))
