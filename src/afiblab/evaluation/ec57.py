"""AF episodes scored as ANSI/AAMI EC57 asks, by the definitions in the manual of WFDB's `epicmp`."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from afiblab.evaluation.resampling import SHARE, Resamples, estimate, ratio, resample
from afiblab.recording import AF, RHYTHMS, Recording

LEARNING_S = 300.0  # the comparison begins this long after a record's start
# Each statistic, and the two tallies of a record that it is the ratio of.
STATISTICS = {
    "ec57_episode_sensitivity": ("ec57_reference_found", "ec57_reference_episodes"),
    "ec57_episode_ppv": ("ec57_detected_true", "ec57_detected_episodes"),
    "ec57_duration_sensitivity": ("ec57_overlap_s", "ec57_reference_s"),
    "ec57_duration_ppv": ("ec57_overlap_s", "ec57_detected_s"),
}
TALLIES = list(dict.fromkeys(name for pair in STATISTICS.values() for name in pair))


def ec57_tallies(recording: Recording, episodes: Sequence[tuple[float, float]]) -> dict[str, float]:
    """Episodes of any length count, and any overlap is a match. Flutter and unlabelled time are left out."""
    detected_spans = np.reshape(episodes, (-1, 2))
    labelled_spans = np.reshape([span[:2] for span in recording.rhythms], (-1, 2))
    edges = np.concatenate([labelled_spans.ravel(), detected_spans.ravel()])
    edges = np.unique(edges.clip(LEARNING_S, max(LEARNING_S, recording.duration_s)))
    middles, seconds = (edges[:-1] + edges[1:]) / 2, np.diff(edges)
    codes = recording.rhythm_at(middles)
    reference = codes == RHYTHMS.index(AF)
    detected = detected_spans[:, 0].searchsorted(middles) > detected_spans[:, 1].searchsorted(middles)
    compared = (codes >= 0) & (codes != RHYTHMS.index("flutter"))
    both = reference & detected

    def episodes_with(inside: np.ndarray, wanted: np.ndarray) -> int:
        number = np.cumsum(np.diff(inside.astype(int), prepend=0) == 1)
        return len(np.unique(number[inside & wanted]))

    return {
        "ec57_reference_found": episodes_with(reference, both),
        "ec57_reference_episodes": episodes_with(reference, compared),
        "ec57_detected_true": episodes_with(detected, both),
        "ec57_detected_episodes": episodes_with(detected, compared),
        "ec57_overlap_s": float(seconds[both].sum()),
        "ec57_reference_s": float(seconds[reference].sum()),
        "ec57_detected_s": float(seconds[detected & compared].sum()),
    }


def ec57_scores(answers: pd.DataFrame) -> pd.DataFrame:
    """The statistics that are defined, in the columns of `answer_scores`.

    A gross one pools all records, and has an interval by subject. An average gives each record one vote.
    """

    def gross(table: pd.DataFrame, resamples: Resamples) -> dict[str, np.ndarray]:
        totals = {name: resamples.total(table[name].to_numpy(float)) for name in TALLIES}
        return {name: ratio(totals[part], totals[whole]) for name, (part, whole) in STATISTICS.items()}

    resampled, rows = resample(answers, gross, 0), []
    for name, (part, whole) in STATISTICS.items():
        if len(some := answers[answers[whole] > 0]):
            subjects = some["subject"].nunique()
            rows.append((name, *estimate(resampled[name], SHARE, subjects), subjects))
            rows.append((f"{name}_average", (some[part] / some[whole]).mean(), np.nan, np.nan, subjects))
    return pd.DataFrame(rows, columns=["metric", "value", "low", "high", "subjects"])
