"""One answer of `predict`, compared with the recording's labels."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from afiblab.recording import AF, RHYTHMS, Recording, Rhythm, Segments

SHORTEST_EPISODE_S = 30.0  # annotated AF counts as an episode from this length on, as in the guidelines
LENGTHS = {"brief": 60.0, "medium": 300.0, "long": np.inf}  # the longest episode of each kind, in seconds
GROUP = "group_"  # starts the name of a column that holds one of a cohort's own groups
_LONGEST_STRIP_S = 62.0  # a strip has a verdict, but no episodes to count by the day
_AT_THE_END_S = 1.0  # an edge this near a recording's start or end is where it was cut, and no real one
_TINY_S = 1e-6
_AF, _FLUTTER = RHYTHMS.index(AF), RHYTHMS.index("flutter")


def scored_pieces(recording: Recording) -> Iterator[Recording]:
    """The pieces that each get an answer: the recording, or its unrelated segments as RECORD#1, #2..."""
    segments = recording.segments
    if segments is None or recording.samples is None or recording.fs is None:
        yield recording
        return
    length_s, length = segments.length_s, round(segments.length_s * recording.fs)
    codes = recording.rhythm_at((np.arange(len(recording.samples) // length) + 0.5) * length_s)
    for number, code in enumerate(codes):
        if segments.overlap is None or not segments.overlap[number]:
            some = slice(number * length, (number + 1) * length)
            yield replace(
                recording,
                record=f"{recording.record}#{number + 1}",
                duration_s=length_s,
                samples=recording.samples[some],
                other_channels={name: lead[some] for name, lead in recording.other_channels.items()},
                rhythms=(Rhythm(0.0, length_s, RHYTHMS[code]),) if code >= 0 else (),
                segments=Segments(length_s, prepared=True) if segments.prepared else None,
            )


def answer_row(
    recording: Recording, prediction: Any, flutter: Literal["non_af", "af", "exclude"] = "non_af"
) -> dict[str, Any]:
    """`prediction` is `predict`'s. Of `recording`, only the names, traits, labels, gaps and beats count.

    `truth` is af where any of it is labelled AF, and empty where its verdict cannot be scored: it has no
    label, or has flutter that is left out. `rhythm` is af, else flutter, else the one that lasts longest.
    """
    windows = prediction.timeline
    read = _merged(windows.start_s[windows.readable], windows.end_s[windows.readable])
    labels = [span[:2] for span in recording.rhythms]
    # Cut at every edge, each piece of time is wholly inside or outside of everything.
    spans: tuple[Any, ...] = (labels, recording.gaps, read, prediction.episodes)
    edges = np.unique(np.concatenate([[0, recording.duration_s], *map(np.ravel, spans)]))
    middles = (edges[:-1] + edges[1:]) / 2
    spanned = np.diff(edges) * (middles < recording.duration_s)
    seconds = spanned * ~_inside(recording.gaps, middles)
    codes = recording.rhythm_at(middles)
    is_af = (codes == _AF) | ((codes == _FLUTTER) & (flutter == "af"))
    is_left_out = (codes == _FLUTTER) & (flutter == "exclude")
    is_free = (codes >= 0) & ~is_af & ~is_left_out
    is_called = _inside(prediction.episodes, middles)

    def total(where: np.ndarray) -> float:
        return float(seconds[where].sum())

    # A watch's lone readings may be all gap. Their label still stands, or a miss would go uncounted.
    weights = seconds if total(codes >= 0) else spanned
    has_af, has_free, has_left_out = (weights[where].any() for where in (is_af, is_free, is_left_out))
    truth = AF if has_af else "non_af" if has_free and not has_left_out else ""
    row = {
        "subject": recording.subject,
        "record": recording.record,
        "truth": truth,
        "rhythm": _main_rhythm(codes, weights),
        "verdict": prediction.verdict,
        "p_af": np.nan if prediction.p_af is None else prediction.p_af,
        "findings": " ".join(prediction.findings),
        **trait_columns(recording),
        "recorded_s": prediction.recorded_s,
        "readable_share": min(1.0, prediction.analysed_s / (prediction.recorded_s or np.inf)),
        "af_s": total(is_af),
        "af_called_s": total(is_af & is_called),
        "af_free_s": total(is_free & (is_called | _inside(read, middles))),  # unread time earns no credit
        "af_free_called_s": total(is_free & is_called),
        "flutter_s": float(spanned[codes == _FLUTTER].sum()),
        "heart_rate_bpm": np.nan if prediction.heart_rate_bpm is None else prediction.heart_rate_bpm,
        "reference_rate_bpm": _reference_rate(recording),
    }
    if recording.duration_s <= _LONGEST_STRIP_S:
        counts = _episode_counts(np.empty(0), np.empty(0, bool))
        return row | counts | {"false_episodes": 0, "watched_s": 0.0, "edge_errors_s": ""}
    annotated = np.cumsum(np.diff(is_af.astype(int), prepend=0) == 1) * is_af
    lasts_s = np.bincount(annotated, seconds * is_af)
    is_long = lasts_s >= SHORTEST_EPISODE_S - _TINY_S
    is_found = np.bincount(annotated, seconds * is_called) > 0
    called = np.searchsorted([start for start, _ in prediction.episodes], middles) * is_called
    touches_af, touches_free = (
        np.bincount(called, seconds * where)[1:] > 0 for where in (is_af | is_left_out, is_free)
    )
    counted, answering = annotated * is_long[annotated], called * (seconds > 0)
    inner = edges.clip(max=recording.duration_s)
    errors = _edge_errors(inner, counted, answering, is_free & (seconds > 0), prediction.episodes)
    return row | {
        **_episode_counts(lasts_s[is_long], is_found[is_long]),
        "false_episodes": int((touches_free & ~touches_af).sum()),
        "watched_s": row["af_free_s"],
        "edge_errors_s": " ".join(f"{error:.2f}" for error in errors),  # as text, which any table can hold
    }


def _episode_counts(lasts_s: np.ndarray, is_found: np.ndarray) -> dict[str, int]:
    counts = {"episodes": len(lasts_s), "episodes_found": int(is_found.sum())}
    kinds = np.searchsorted(list(LENGTHS.values()), lasts_s - _TINY_S)
    for kind, name in enumerate(LENGTHS):
        counts[f"{name}_episodes"] = int((kinds == kind).sum())
        counts[f"{name}_episodes_found"] = int(is_found[kinds == kind].sum())
    return counts


def _edge_errors(
    edges: np.ndarray, annotated: np.ndarray, called: np.ndarray, is_free: np.ndarray, episodes: Any
) -> Iterator[float]:
    """For the pieces between `edges`, `annotated` and `called` number their episodes from 1, or are 0.

    An edge counts where recorded, AF-free time lies beside it: elsewhere nobody knows when the AF began.
    """
    for number in np.unique(annotated[(annotated > 0) & (called > 0)]):
        pieces = np.flatnonzero(annotated == number)
        first, after, answers = pieces[0], pieces[-1] + 1, called[pieces][called[pieces] > 0] - 1
        if edges[first] > _AT_THE_END_S and is_free[first - 1]:
            yield abs(episodes[answers[0]][0] - edges[first])
        if after < len(is_free) and is_free[after] and edges[after] < edges[-1] - _AT_THE_END_S:
            yield abs(episodes[answers[-1]][1] - edges[after])


def _reference_rate(recording: Recording) -> float:
    """Beats a minute, over the intervals that span no gap. Beats alone are a reference only if annotated."""
    times = recording.times
    if times is None or recording.kind == "hr" or (recording.kind == "rr" and recording.beat_types is None):
        return np.nan
    first, after = times.searchsorted(np.reshape(recording.stretches(), (-1, 2))).T
    first, last = first[after > first], after[after > first] - 1
    seconds = (times[last] - times[first]).sum()
    return float(60 * (last - first).sum() / seconds) if seconds else np.nan


def _merged(starts: np.ndarray, ends: np.ndarray) -> np.ndarray:
    """Rows of start and end, with those that touch or overlap joined. A day may have one for each beat."""
    if not len(starts):
        return np.empty((0, 2))
    order = np.argsort(starts, kind="stable")
    starts, reached = starts[order], np.maximum.accumulate(ends[order])
    is_break = starts[1:] > reached[:-1] + _TINY_S
    return np.column_stack([starts[np.append(True, is_break)], reached[np.append(is_break, True)]])


def has_only_brief_af(recording: Recording, shortest_s: float, flutter: str = "non_af") -> bool:
    """Whether its AF never lasts `shortest_s`, nor half the recording, which is enough in a strip."""
    names = (AF, "flutter") if flutter == "af" else (AF,)
    runs: list[list[float]] = []
    for start_s, end_s, _ in (span for span in recording.rhythms if span.name in names):
        if runs and start_s - runs[-1][1] < 1e-6:
            runs[-1][1] = end_s
        else:
            runs.append([start_s, end_s])
    needed_s = min(shortest_s, recording.duration_s / 2) - 1e-6
    return bool(runs) and all(end_s - start_s < needed_s for start_s, end_s in runs)


def _inside(spans: ArrayLike, times: np.ndarray) -> np.ndarray:
    """`spans` are rows of start and end, which may overlap."""
    starts, ends = np.sort(np.reshape(spans, (-1, 2)), axis=0).T
    return starts.searchsorted(times) > ends.searchsorted(times)


def _main_rhythm(codes: np.ndarray, seconds: np.ndarray) -> str:
    of_each = np.bincount(codes[codes >= 0], seconds[codes >= 0], len(RHYTHMS))
    present = (code for code in (_AF, _FLUTTER, int(of_each.argmax())) if of_each[code])
    return next((RHYTHMS[code] for code in present), "")


def trait_columns(recording: Recording) -> dict[str, Any]:
    """Each column has one type, whatever the set has."""
    sex, age, device = (recording.traits.get(name, "") for name in ("sex", "age", "device"))
    usual = {"sex": str(sex), "age": np.nan if isinstance(age, str) else float(age), "device": str(device)}
    return usual | {GROUP + name: str(value) for name, value in recording.traits.items() if name not in usual}
