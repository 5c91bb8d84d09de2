"""Hands the report what the predictions do not hold: signals, trials, embeddings and example waves."""

from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from afiblab.evaluation.tables import read_csv
from afiblab.files import read_json
from afiblab.recording_store import StoredRecordings
from afiblab.report.extras import Extras
from afiblab.report.page import write_report
from afiblab.studies.listed_recordings import describe_recordings, describe_windows
from afiblab.studies.outputs import Outputs, read_trials

__all__ = ["Outputs", "gather_extras", "write_report"]

_LONGEST_STRIP_S = {"ecg": 12, "ppg": 25}


def gather_extras(
    experiments: dict[str, Outputs],
    pretrainings: dict[str, Path],
    recordings: dict[str, Path],
    covariates: Path | None,
) -> Extras:
    stores = {name: StoredRecordings(folder) for name, folder in recordings.items()}
    scored = {folder.name.partition("-")[0] for outputs in experiments.values() for folder in outputs.windows}
    trials = {name: outputs.trials() for name, outputs in experiments.items()}
    trials |= {name: read_trials(folder / "search") for name, folder in pretrainings.items()}
    embeddings = {name: outputs.shown_embedding() for name, outputs in experiments.items()}
    examples = {name: read_json(folder / "pretrained/examples.json") for name, folder in pretrainings.items()}
    return Extras(
        signal=partial(_signal, stores) if scored <= stores.keys() else None,
        trials={name: _as_table(own) for name, own in trials.items() if own},
        embeddings={name: pd.read_parquet(file) for name, file in embeddings.items() if file},
        examples={
            name: {label: np.array(wave) for label, wave in waves.items()}
            for name, waves in examples.items()
            if waves
        },
        covariates=read_csv(covariates) if covariates else None,
        recordings={name: describe_recordings(store) for name, store in stores.items() if name in scored},
        windows=describe_windows(experiments),
    )


def _as_table(trials: list[dict[str, Any]]) -> pd.DataFrame:
    return pd.DataFrame(
        {key: trial[key] for key in ("fold", "number", "state", "value")}
        | {"epochs": len(trial["curve"])}
        | {f"param_{name}": value for name, value in trial["params"].items()}
        for trial in trials
    )


def _signal(
    stores: dict[str, StoredRecordings], dataset: str, record: str, start_s: float, end_s: float
) -> tuple[np.ndarray, np.ndarray, str]:
    recording = stores[dataset][record]
    if recording.samples is not None and recording.fs:
        end_s = min(end_s, start_s + _LONGEST_STRIP_S[recording.kind], recording.duration_s)
        rows = np.arange(
            round(start_s * recording.fs), min(round(end_s * recording.fs), len(recording.samples))
        )
        unit = "ECG (mV)" if recording.kind == "ecg" else "PPG (arbitrary units)"
        return rows / recording.fs, recording.samples[rows], unit
    assert recording.times is not None
    inside = (recording.times >= start_s) & (recording.times <= end_s)
    times = recording.times[inside]
    if recording.samples is not None:
        return times, recording.samples[inside], "Heart rate (bpm)"
    return times[1:], np.diff(times), "Beat interval (s)"
