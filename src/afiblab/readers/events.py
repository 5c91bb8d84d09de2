"""Recordings of beats and of heart rate, from what any format lists."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import datetime

import numpy as np
from numpy.typing import ArrayLike

from afiblab.errors import AfiblabError
from afiblab.readers import limits
from afiblab.readers.about import About, iso_text, later
from afiblab.readers.repeats import clock_slack_s, counted_once
from afiblab.readers.request import Request
from afiblab.readers.waveform import Waveform
from afiblab.recording import Kind, Recording

LONGEST_INTERVAL_S = 10.0  # longer is lost signal, not a pause
_LONGEST_WAIT_S = 1800.0  # a watch at rest reads every five to ten minutes
_ONE_SOURCE_S = 300
LOWEST_BPM, HIGHEST_BPM = 20, 300


class SpotChecks(Recording):
    """Beats that a watch took a minute at a time, when it chose to."""


def from_beats(
    request: Request,
    times_s: ArrayLike,
    broken: ArrayLike,
    steps: ArrayLike = (),
    zero: datetime | None = None,
) -> Recording:
    """`broken` tells for each pair of neighbouring beats whether beats are missing between them.

    `zero`, here and below, is the moment that the times count from.
    """
    times = np.asarray(times_s, float)
    if len(times) < 2:
        raise AfiblabError("it holds no beat intervals.")
    return _recording(request, "rr", times, np.asarray(broken, bool), None, steps, zero)


def from_intervals(
    request: Request,
    intervals: ArrayLike,
    clock_s: np.ndarray | None = None,
    zero: datetime | None = None,
    doubted: ArrayLike = False,
) -> Recording:
    """Intervals in seconds or milliseconds, NaN or 0 where one is lost. `clock_s` is when each ended."""
    values = np.nan_to_num(np.asarray(intervals, float), posinf=0, neginf=0).clip(max=1e15)
    if (values < 0).any():
        raise AfiblabError("it holds negative values, which are no beat intervals. Check --signal.")
    if not values.any():
        raise AfiblabError("it holds no beat intervals.")
    usual = np.median(values[values > 0])
    if not (0.25 <= usual <= 4 or 250 <= usual <= 4000):
        raise AfiblabError(
            f"its usual value, {usual:g}, is no beat interval in seconds or milliseconds. Check --signal."
        )
    seconds = values / 1000 if usual >= 250 else values
    broken = (seconds == 0) | (seconds > LONGEST_INTERVAL_S) | np.asarray(doubted, bool)
    once = counted_once(request, seconds, clock_s)
    seconds, broken = seconds[once], broken[once]
    if clock_s is not None:
        clock_s = clock_s[once]
        unexplained = np.diff(clock_s) - seconds[1:]
        late = np.flatnonzero(unexplained > clock_slack_s(clock_s, seconds))
        seconds, broken = np.insert(seconds, late + 1, unexplained[late]), np.insert(broken, late + 1, True)
        if (span_s := clock_s[-1] - clock_s[0]) > 60 and (share := seconds.sum() / span_s) < 0.9:
            request.remark(
                f"Its intervals fill only {share:.0%} of the time on its clock, so beats are missing."
            )
    beats = np.concatenate([[0], np.cumsum(seconds)])
    zero = zero if clock_s is None else later(zero, clock_s[0] - seconds[0])
    recording = from_beats(request, beats, broken, zero=zero)
    return replace(recording, times=np.unique(beats))  # a lost interval has no length


def from_heart_rate(
    request: Request, times_s: ArrayLike, bpm: ArrayLike, steps: ArrayLike = (), zero: datetime | None = None
) -> Recording:
    """Readings in any order. Of those at one time the first counts; 0 and NaN mean no reading."""
    times, rates = np.asarray(times_s, float), np.asarray(np.clip(bpm, -1, 1000), np.float32)
    possible = (rates >= LOWEST_BPM) & (rates <= HIGHEST_BPM) & np.isfinite(times)
    if not possible.any() or possible.sum() < np.count_nonzero(np.nan_to_num(rates)) / 2:
        raise AfiblabError(f"it holds no series of heart rates, from {LOWEST_BPM} to {HIGHEST_BPM} a minute.")
    if dropped := np.count_nonzero(np.nan_to_num(rates)) - possible.sum():
        request.remark(
            f"Readings without a time, or outside {LOWEST_BPM} to {HIGHEST_BPM} a minute, "
            f"were left out: {dropped:,}."
        )
    times, first, repeats = np.unique(times[possible], return_index=True, return_counts=True)
    if repeats.max() > 1:
        request.remark(f"Readings at the same time as another were left out: {(repeats - 1).sum():,}.")
    rates = rates[possible][first]
    return _recording(request, "hr", times, np.diff(times) > _LONGEST_WAIT_S, rates, steps, zero)


def one_source_at_a_time(request: Request, rows: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Two devices that disagree a little would look like an irregular pulse, so the busier one is used.

    `rows` are time, rate and source.
    """
    times, rates, sources = rows.T
    count = int(sources.max(initial=0)) + 1
    keys = (times // _ONE_SOURCE_S).astype(np.int64) * count + sources.astype(np.int64)
    pairs, readings = np.unique(keys, return_counts=True)
    busiest_first = pairs[np.argsort(-readings, kind="stable")]
    chosen = np.sort(busiest_first[np.unique(busiest_first // count, return_index=True)[1]])
    is_used = chosen.take(np.searchsorted(chosen, keys), mode="clip") == keys
    if not is_used.all():
        request.remark(f"Readings of a second device at the same time were left out: {(~is_used).sum():,}.")
    return times[is_used], rates.clip(-1, 1000).astype(np.float32)[is_used]


def numbered(labels: Iterable[str]) -> list[int]:
    numbers: dict[str, int] = {}
    return [numbers.setdefault(label, len(numbers)) for label in labels]


def from_channel(
    request: Request,
    kind: Kind,
    fs: float,
    blocks: Iterable[np.ndarray | int],
    about: About | None = None,
    length: int = 0,
) -> Waveform | Recording:
    """An evenly sampled channel: a waveform, or a monitor's heart-rate trend. `length` is as `Waveform`'s."""
    if kind == "rr":
        raise AfiblabError(
            "an evenly sampled channel is no list of beat intervals. Pick another with --channel."
        )
    about = about or About()
    if kind != "hr":
        return Waveform(kind, fs, blocks, about, length)
    limits.require_within(length, limits.READINGS, "readings")
    readings = np.concatenate([np.empty((0, 2)), *_timed(blocks, fs)])
    recording = from_heart_rate(request, readings[:, 0], readings[:, 1], zero=about.start)
    return replace(recording, channel=next(iter(about.channels), None), traits=about.traits)


def _timed(blocks: Iterable[np.ndarray | int], fs: float) -> Iterator[np.ndarray]:
    position = 0
    for block in blocks:
        count = block if isinstance(block, int) else len(block)
        limits.require_within(position + count, limits.READINGS, "readings")
        if not isinstance(block, int):
            yield np.column_stack([(position + np.arange(count)) / fs, block])
        position += count


def _recording(
    request: Request,
    kind: Kind,
    times: np.ndarray,
    broken: np.ndarray,
    bpm: np.ndarray | None,
    steps: ArrayLike,
    zero: datetime | None,
) -> Recording:
    origin, name = times[0], request.path.stem
    limits.require_within((times[-1] - origin) / (365 * 86400), limits.YEARS, "years from first to last")
    times = times - origin
    gaps = np.column_stack([times[:-1][broken], times[1:][broken]])
    rows = np.unique(np.reshape(steps, (-1, 2)).astype(float), axis=0) - [origin, 0]
    within = rows[(rows[:, 0] >= 0) & (rows[:, 0] <= times[-1])] if len(rows) else None
    started = iso_text(later(zero, origin))
    return Recording(
        name, name, kind, float(times[-1]), bpm, times=times, steps=within, gaps=gaps, started=started
    )
