"""From windows to episodes, and their scores as WFDB's `epicmp` defines them."""

import numpy as np
import pandas as pd

from afiblab.evaluation.metrics import THRESHOLD, Scores, is_af
from afiblab.evaluation.resampling import Resamples, ratio

LONGEST_GAP_S = 30.0  # an episode goes on through this much unscored time
DAY_S = 86400.0


def timeline(predictions: pd.DataFrame) -> pd.DataFrame:
    """Windows of long recordings in order of time; `row` is each one's position in `predictions`.

    `seconds` counts overlapped time once, and `follows` is whether a window continues the one before.
    """
    record = predictions.groupby(["subject", "record"], observed=True).ngroup().to_numpy()
    usable = np.bincount(record)[record] > 1
    if "contiguous" in predictions:
        usable &= predictions["contiguous"].ne(False).to_numpy(bool, na_value=True)
    if "end_s" not in predictions:
        predictions, usable = predictions.assign(end_s=np.nan), np.zeros_like(usable)
    start, end = predictions["start_s"].to_numpy(float), predictions["end_s"].to_numpy(float)
    rows = np.lexsort((start, record))
    rows = rows[usable[rows]]
    record, start, end = record[rows], start[rows], end[rows]
    same_record = np.diff(record, prepend=-1) == 0
    next_start = np.where(np.roll(same_record, -1), np.roll(start, -1), np.inf)
    return pd.DataFrame(
        {
            "row": rows,
            "start_s": start,
            "seconds": np.minimum(end, next_start) - start,
            "follows": same_record & (start - np.roll(end, 1) <= LONGEST_GAP_S),
            "af": is_af(predictions)[rows],
            "called_af": predictions["p_af"].to_numpy(float)[rows] >= THRESHOLD,
        }
    )


def number_episodes(windows: pd.DataFrame, column: str, shortest_s: float = 0.0) -> np.ndarray:
    """For each window of a timeline: its episode's number from 1, or 0 outside episodes."""
    inside = windows[column].to_numpy()
    begins = inside & ~(np.roll(inside, 1) & windows["follows"].to_numpy())
    number = np.cumsum(begins) * inside
    lasts_s = np.bincount(number, windows["seconds"])
    return number * (lasts_s[number] >= shortest_s - 1e-6)


def episode_scores(windows: pd.DataFrame, resamples: Resamples, shortest_s: float = 0.0) -> Scores:
    """`resamples` has a row for each window. Shorter episodes vanish from both sides, as with `epicmp -I`."""
    seconds = windows["seconds"].to_numpy()
    reference, detected = (number_episodes(windows, column, shortest_s) for column in ("af", "called_af"))
    both = (reference > 0) & (detected > 0)

    def count(number: np.ndarray) -> np.ndarray:
        episodes, first_window = np.unique(number, return_index=True)
        return resamples.take(first_window[episodes > 0]).total()

    overlap_s, af_s = resamples.total(seconds * both), resamples.total(seconds * (reference > 0))
    detections, true_detections = count(detected), count(detected * both)
    with_af = np.where(af_s > 0, 1, np.nan)
    return {
        "episode_sensitivity": ratio(count(reference * both), count(reference)),
        "episode_ppv": ratio(true_detections, detections) * with_af,
        "duration_sensitivity": ratio(overlap_s, af_s),
        "duration_ppv": ratio(overlap_s, resamples.total(seconds * (detected > 0))) * with_af,
        "false_episodes_per_day": ratio(detections - true_detections, resamples.total(seconds) / DAY_S),
    }


def burdens(predictions: pd.DataFrame, windows: pd.DataFrame) -> pd.DataFrame:
    """For each subject: the share of scored time that is AF, true and predicted, and one of their rows."""
    seconds = windows["seconds"]
    subjects = windows.assign(af=seconds * windows["af"], called_af=seconds * windows["called_af"]).groupby(
        predictions["subject"].array.take(windows["row"].to_numpy()), observed=True
    )
    total = subjects[["seconds", "af", "called_af"]].sum()
    return pd.DataFrame(
        {
            "row": subjects["row"].first(),
            "burden": total["af"] / total["seconds"],
            "predicted_burden": total["called_af"] / total["seconds"],
        }
    ).rename_axis("subject")
