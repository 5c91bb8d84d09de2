"""Merges the rows of a timeline that has one for each beat, so that it is small to keep, save and draw."""

from dataclasses import replace

import numpy as np

from afiblab.prediction.answer import Prediction, Timeline

_LONGEST_BEAT_S = 2.0  # a usual row that is longer is a window of many beats
_LONGEST_ROW_S, _FEWEST_ROWS = 20.0, 300
_GAP_S = 0.5


def is_by_beat(timeline: Timeline) -> bool:
    return _usual_row_s(timeline) < _LONGEST_BEAT_S


def condensed(answer: Prediction) -> Prediction:
    """The same answer, with a timeline that is no finer than a chart can show. Windows stay as they are."""
    row_s = min(_LONGEST_ROW_S, answer.duration_s / _FEWEST_ROWS)
    return merged(answer, row_s) if is_by_beat(answer.timeline) else answer


def merged(answer: Prediction, row_s: float) -> Prediction:
    """The answer with rows of about `row_s`, where its own are much shorter. Values become means over time.

    No row reaches across a gap, a change of readability, or an edge of an episode or an unconfirmed time.
    """
    rows = answer.timeline
    if 2 * _usual_row_s(rows) > row_s:
        return answer
    edges = np.sort(np.ravel([*answer.episodes, *answer.unconfirmed]))
    starts_anew = rows.start_s[1:] - rows.end_s[:-1] > _GAP_S
    for key in (rows.start_s // row_s, rows.readable, edges.searchsorted((rows.start_s + rows.end_s) / 2)):
        starts_anew |= key[1:] != key[:-1]
    firsts, weights = np.flatnonzero(np.append(True, starts_anew)), np.maximum(rows.seconds, 1e-6)

    def total(values: np.ndarray) -> np.ndarray:
        return np.add.reduceat(values, firsts, dtype=float)

    def mean(values: np.ndarray) -> np.ndarray:
        known = np.isfinite(values)
        with np.errstate(invalid="ignore"):  # NaN where none is known
            return total(np.where(known, values, 0.0).astype(float) * weights) / total(known * weights)

    timeline = Timeline(
        rows.start_s[firsts],
        np.maximum.reduceat(rows.end_s, firsts),
        total(rows.seconds),
        mean(rows.p_af),
        rows.readable[firsts],
        mean(rows.score),
    )
    by_window = {name: mean(values) for name, values in answer.by_window.items()}
    return replace(answer, timeline=timeline, by_window=by_window)


def _usual_row_s(timeline: Timeline) -> float:
    return float(np.median(timeline.end_s - timeline.start_s)) if len(timeline.start_s) else np.inf
