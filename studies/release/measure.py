"""What scores.csv leaves out: the quality gate, calibration, smoothing and verdicts of `afiblab predict`.

python -m studies.release.measure DATA    (after the study; writes results/predict_scores.csv)

Every window is scored by weights that never saw its subject: a fold's, or the final ones on external sets.
"""

import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
import pandas as pd

from afiblab.datasets.spc2015 import Spc2015
from afiblab.evaluation.tables import write_csv
from afiblab.prediction.answer import Episode, Timeline
from afiblab.prediction.detector import Detector, is_noise, overlap_s
from afiblab.prediction.predictor import predict_chunks
from afiblab.prediction.verdict import SHORTEST_EPISODE_S, Judgement, judge
from afiblab.readers import Chunk
from afiblab.recording import AF, Recording
from afiblab.recording_store import StoredRecordings
from afiblab.study import load_study

STUDY = Path("studies/release")
_DAY_S = 86400
_REAL_WITH_AF = {
    "ecg": ["cinc2017", "mitdb", "mitdb_lead2", "mimic_ecg"],
    "ppg": ["mimic_perform_af", "liu2022"],
    "rr": ["afdb", "ltafdb_held_out"],
}
_DAYS = ("nsrdb", "ltafdb_training", "ltafdb_held_out", "afdb")
_SINGLE_WINDOWS = ("cinc2017", "liu2022")

Measures = dict[str, float]


def f1(is_af: pd.Series, called_af: pd.Series) -> float:
    return 2 * (is_af & called_af).sum() / (is_af.sum() + called_af.sum())


def scored_windows(kind: str, dataset: str) -> pd.DataFrame:
    chosen = [("experiment", "==", kind), ("dataset", "==", dataset)]
    table = pd.read_parquet(STUDY / "results/predictions.parquet", filters=chosen)
    return table.sort_values(["record", "start_s"], ignore_index=True)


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


def _judged(record: pd.DataFrame) -> tuple[Timeline, Judgement]:
    """From the study's own predictions. They leave out unannotated time, where no answer is wrong."""
    start, end, p_af, score = record[["start_s", "end_s", "p_calibrated", "p_af"]].to_numpy(float).T
    readable = np.asarray(record.get("readable", np.ones(len(record))), bool)
    timeline = Timeline(start, end, end - start, p_af, readable, score)
    return timeline, judge(timeline, record["experiment"].iloc[0])


def _in_episode(record: pd.DataFrame) -> pd.Series:
    windows, judgement = _judged(record)
    inside_s = overlap_s(np.array(judgement.episodes), windows.start_s, windows.end_s)
    return pd.Series(inside_s > windows.seconds / 2, record.index)


def tally(timeline: Timeline, verdict: str, episodes: Sequence[Episode], truth: Recording) -> Measures:
    """Of one recording. A false episode touches no annotated AF."""
    found, read = np.reshape(episodes, (-1, 2)), timeline.where(timeline.readable)
    true = np.reshape([span[:2] for span in truth.rhythms if span.name == AF], (-1, 2))
    free = np.reshape([span[:2] for span in truth.rhythms if span.name != AF], (-1, 2))
    long = true[true[:, 1] - true[:, 0] >= SHORTEST_EPISODE_S]
    return {
        "called": verdict == "af",
        "inconclusive": verdict == "inconclusive",
        "false": (overlap_s(true, *found.T) == 0).sum(),
        "af_free_s": overlap_s(free, read.start_s, read.end_s).sum(),
        "episodes": len(long),
        "caught": (overlap_s(found, *long.T) > 0).sum(),
        "false_s": overlap_s(free, *found.T).sum(),
        "alone_s": read.seconds[read.p_af >= 0.5].sum(),
        "unread_s": timeline.seconds.sum() - read.seconds.sum(),
        "seconds": timeline.seconds.sum(),
    }


def whole_recording_measures(tallies: Sequence[Measures]) -> Measures:
    total = pd.DataFrame(tallies).sum()
    measures = {
        "recordings": len(tallies),
        "recordings_inconclusive": total["inconclusive"],
        "false_episodes": total["false"],
        "af_free_days": total["af_free_s"] / _DAY_S,
    }
    if measures["af_free_days"] > 1:
        measures["false_episodes_per_day"] = total["false"] / measures["af_free_days"]
        measures["false_episodes_of_worst_record"] = max(row["false"] for row in tallies)
    if total["episodes"]:
        return measures | {
            "episode_sensitivity": total["caught"] / total["episodes"],
            "af_free_time_called_af": total["false_s"] / total["af_free_s"],
        }
    return measures | {
        "recordings_called_af": total["called"],
        "time_called_af": total["false_s"] / total["seconds"],
        "time_called_af_unsmoothed": total["alone_s"] / total["seconds"],
        "abstention": total["unread_s"] / total["seconds"],
    }


def tallies_of_days(kind: str, dataset: str) -> list[Measures]:
    truths, tallies = StoredRecordings(STUDY / "work/ingest" / dataset), []
    for name, record in scored_windows(kind, dataset).groupby("record"):
        timeline, judgement = _judged(record)
        tallies.append(tally(timeline, judgement.verdict, judgement.episodes, truths[str(name)]))
    return tallies


def tallies_of_runners(folder: Path, runners: Spc2015) -> list[Measures]:
    detector, tallies = Detector(STUDY / "work/fit/ppg/final/bundle", "ppg", own_gate=True), []
    for run in runners.read(folder):
        answer = predict_chunks(run.record, [Chunk(0.0, run)], detector)
        tallies.append(tally(answer.timeline, answer.verdict, answer.episodes, run))
    return tallies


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

    for kind in ("rr", "hr"):
        days = {dataset: tallies_of_days(kind, dataset) for dataset in _DAYS}
        days["ltafdb"] = days.pop("ltafdb_training") + days["ltafdb_held_out"]
        yield from ((kind, name, whole_recording_measures(tallies)) for name, tallies in days.items())
    sensors = Spc2015(channel=1), Spc2015(channel=2)
    one, other = (tallies_of_runners(data / "spc2015", sensor) for sensor in sensors)
    for name, both_sensors in (("spc2015", one + other), ("spc2015_unseen", one[1::2] + other[1::2])):
        yield "ppg", name, whole_recording_measures(both_sensors)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        raise SystemExit(__doc__)
    scores = [(*about, *row) for *about, measures in measure(Path(sys.argv[1])) for row in measures.items()]
    columns = ["experiment", "dataset", "metric", "value"]
    write_csv(pd.DataFrame(scores, columns=columns), STUDY / "results/predict_scores.csv")
