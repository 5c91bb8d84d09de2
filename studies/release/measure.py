"""What scores.csv leaves out: the quality gate, calibration, smoothing and verdicts of `afiblab predict`.

python -m studies.release.measure DATA    (after the study; writes results/predict_scores.csv)

Every window is scored by weights that never saw its subject: a fold's, or the final ones on external sets.
"""

import sys
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd

from afiblab.datasets.spc2015 import Spc2015
from afiblab.evaluation.tables import write_csv
from afiblab.prediction.answer import Timeline
from afiblab.prediction.detector import Detector, is_noise, overlap_s
from afiblab.prediction.predictor import predict_chunks
from afiblab.prediction.verdict import SHORTEST_EPISODE_S, judge
from afiblab.readers import Chunk
from afiblab.readers.events import from_heart_rate
from afiblab.readers.request import Request
from afiblab.recording import AF, Recording
from afiblab.recording_store import StoredRecordings
from afiblab.signals.beats import beat_runs
from afiblab.signals.heart_rate import watch_readings
from afiblab.study import load_study

STUDY = Path("studies/release")
_DAY_S = 86400
_REAL_WITH_AF = {
    "ecg": ["cinc2017", "mitdb", "mitdb_lead2", "mimic_ecg"],
    "ppg": ["mimic_perform_af", "liu2022"],
    "rr": ["afdb", "ltafdb_held_out"],
}
_SINGLE_WINDOWS = ("cinc2017", "liu2022")

Measures = dict[str, float]


def f1(is_af: pd.Series, called_af: pd.Series) -> float:
    return 2 * (is_af & called_af).sum() / (is_af.sum() + called_af.sum())


def scored_windows(kind: str, dataset: str) -> pd.DataFrame:
    chosen = [("experiment", "==", kind), ("dataset", "==", dataset)]
    return pd.read_parquet(STUDY / "results/predictions.parquet", filters=chosen)


def gated_windows(kind: str, dataset: str) -> pd.DataFrame:
    table = scored_windows(kind, dataset)
    view = load_study(STUDY / "params.yaml").experiments[kind].view
    stored = pd.read_parquet(STUDY / f"work/prepare/{dataset}-{view}/windows.parquet")
    stored = stored[~stored["overlap"]].filter(["record", "start_s", "readable"])
    table = table.merge(stored, on=["record", "start_s"], validate="one_to_one")
    noise = is_noise({name: table[name].to_numpy() for name in ("p_af", "p_noise")})
    return table.assign(readable=table.get("readable", True) & ~noise)


def window_measures(table: pd.DataFrame, smooth: bool) -> Measures:
    """An AF window that cannot be read is a miss."""
    is_af = table["label"] == AF
    measures = {
        "f1_gated": f1(is_af, table["readable"] & (table["p_calibrated"] >= 0.5)),
        "abstention": 1 - table["readable"].mean(),
    }
    if smooth:
        in_episode = pd.concat([_in_episode(record) for _, record in table.groupby("record")])
        measures["f1_smoothed"] = f1(is_af, table["readable"] & in_episode)
    return measures


def _in_episode(record: pd.DataFrame) -> pd.Series:
    record = record.sort_values("start_s")
    start, end, p_af, readable = (
        record[name].to_numpy() for name in ("start_s", "end_s", "p_calibrated", "readable")
    )
    episodes = judge(Timeline(start, end, end - start, p_af, readable), record["experiment"].iloc[0]).episodes
    return pd.Series(overlap_s(np.array(episodes), start, end) > (end - start) / 2, record.index)


@cache
def fitted(kind: str, fold: int) -> Detector:
    part = f"fit/{kind}/final" if fold < 0 else f"cross_validate/{kind}/{fold}"
    return Detector(STUDY / "work" / part / "bundle", kind)


def whole_recording_measures(scored: pd.DataFrame, recordings: Iterable[Recording]) -> Measures:
    """By the weights that scored each record in the study. A false episode touches no annotated AF."""
    rows, fold_of = [], scored.groupby("record")["fold"].first()
    for recording in recordings:
        detector = fitted(scored["experiment"].iloc[0], fold_of[recording.record])
        answer = predict_chunks(recording.record, [Chunk(0.0, recording)], detector)
        found = np.reshape(answer.episodes, (-1, 2))
        true = np.reshape([span[:2] for span in recording.rhythms if span.name == AF], (-1, 2))
        read = answer.timeline.where(answer.timeline.readable)
        long = true[true[:, 1] - true[:, 0] >= SHORTEST_EPISODE_S]
        rows.append(
            {
                "called": answer.verdict == "af",
                "false": (overlap_s(true, *found.T) == 0).sum(),
                "af_free_s": answer.analysed_s - overlap_s(true, read.start_s, read.end_s).sum(),
                "episodes": len(long),
                "caught": (overlap_s(found, *long.T) > 0).sum(),
                "called_s": np.diff(found).sum(),
                "alone_s": read.seconds[read.p_af >= 0.5].sum(),
                "unread_s": answer.timeline.seconds.sum() - answer.analysed_s,
                "seconds": answer.timeline.seconds.sum(),
            }
        )
    total = pd.DataFrame(rows).sum()
    measures = {"false_episodes": total["false"], "af_free_days": total["af_free_s"] / _DAY_S}
    if measures["af_free_days"] > 1:
        measures["false_episodes_per_day"] = total["false"] / measures["af_free_days"]
        measures["false_episodes_of_worst_record"] = max(row["false"] for row in rows)
    if total["episodes"]:
        return measures | {"episode_sensitivity": total["caught"] / total["episodes"]}
    return measures | {
        "recordings": len(rows),
        "recordings_called_af": total["called"],
        "time_called_af": total["called_s"] / total["seconds"],
        "time_called_af_unsmoothed": total["alone_s"] / total["seconds"],
        "abstention": total["unread_s"] / total["seconds"],
    }


def as_a_watch_reads(beats: Recording) -> Recording:
    times, rates = np.hstack([watch_readings(run) for run in beat_runs(beats)])
    rhythms = tuple(r._replace(start_s=r.start_s - times[0], end_s=r.end_s - times[0]) for r in beats.rhythms)
    return replace(from_heart_rate(Request(Path(beats.record)), times, rates), rhythms=rhythms)


def measure(data: Path) -> Iterator[tuple[str, str, Measures]]:
    """`_unseen` is the half of a set's subjects that was not looked at while the detector was designed."""
    for kind, datasets in _REAL_WITH_AF.items():
        for dataset in datasets:
            table = gated_windows(kind, dataset)
            yield kind, dataset, window_measures(table, smooth=dataset not in _SINGLE_WINDOWS)
            if dataset == "liu2022":
                unseen = table["subject"].isin(sorted(table["subject"].unique())[1::2])
                for name, half in (("liu2022_design", table[~unseen]), ("liu2022_unseen", table[unseen])):
                    alone = {"f1_alone": f1(half["label"] == AF, half["p_af"] >= 0.5)}
                    yield kind, name, alone | window_measures(half, smooth=False)

    for dataset in ("nsrdb", "ltafdb_held_out", "afdb"):
        beats = StoredRecordings(STUDY / "work/ingest" / dataset)
        for kind, recordings in (("rr", iter(beats)), ("hr", map(as_a_watch_reads, beats))):
            yield kind, dataset, whole_recording_measures(scored_windows(kind, dataset), recordings)
    one, other = (list(runs.read(data / "spc2015")) for runs in (Spc2015(channel=1), Spc2015(channel=2)))
    for name, both_sensors in (("spc2015", one + other), ("spc2015_unseen", one[1::2] + other[1::2])):
        yield "ppg", name, whole_recording_measures(scored_windows("ppg", "spc2015"), both_sensors)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        raise SystemExit(__doc__)
    scores = [(*about, *row) for *about, measures in measure(Path(sys.argv[1])) for row in measures.items()]
    columns = ["experiment", "dataset", "metric", "value"]
    write_csv(pd.DataFrame(scores, columns=columns), STUDY / "results/predict_scores.csv")
