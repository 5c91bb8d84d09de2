"""One answer of `predict`, compared with the recording's labels."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from afiblab.recording import AF, RHYTHMS, Recording, Rhythm, Segments

SHORTEST_EPISODE_S = 30.0  # annotated AF counts as an episode from this length on, as in the guidelines
GROUP = "group_"  # starts the name of a column that holds one of a cohort's own groups
_LONGEST_STRIP_S = 62.0  # a strip has a verdict, but no episodes to count by the day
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
    """`prediction` is `predict`'s. Of `recording`, only the names, traits, labels and gaps are used.

    `truth` is af where any of it is labelled AF, and empty where its verdict cannot be scored: it has no
    label, or has flutter that is left out. `rhythm` is af, else flutter, else the one that lasts longest.
    """
    windows = prediction.timeline
    read = np.column_stack([windows.start_s, windows.end_s])[windows.readable]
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
    }
    if recording.duration_s <= _LONGEST_STRIP_S:
        return row | {"episodes": 0, "episodes_found": 0, "false_episodes": 0, "watched_s": 0.0}
    annotated = np.cumsum(np.diff(is_af.astype(int), prepend=0) == 1) * is_af
    is_long = np.bincount(annotated, seconds * is_af) >= SHORTEST_EPISODE_S - 1e-6
    is_found = np.bincount(annotated, seconds * is_called) > 0
    called = np.searchsorted([start for start, _ in prediction.episodes], middles) * is_called
    touches_af, touches_free = (
        np.bincount(called, seconds * where)[1:] > 0 for where in (is_af | is_left_out, is_free)
    )
    return row | {
        "episodes": int(is_long.sum()),
        "episodes_found": int((is_long & is_found).sum()),
        "false_episodes": int((touches_free & ~touches_af).sum()),
        "watched_s": row["af_free_s"],
    }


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
