import os
import sys

import pandas as pd
import pytest

from afiblab.cli import main
from afiblab.evaluation.tables import read_csv
from afiblab.files import write_json
from afiblab.services.tracking import experiment_id, mlflow_client
from tests.made_up_study import made_up_predictions


@pytest.fixture(autouse=True)
def lab(tmp_path, monkeypatch):
    # The command changes these three, and the working directory.
    monkeypatch.setenv("PATH", os.environ["PATH"])
    monkeypatch.setenv("MLFLOW_TRACKING_URI", "")
    monkeypatch.setattr(sys, "path", list(sys.path))
    (tmp_path / "afiblab.toml").write_text("format = 1\n")
    (tmp_path / "results").mkdir()
    monkeypatch.chdir(tmp_path / "results")
    runs = [
        made_up_predictions("good", 12, 30, 3),
        made_up_predictions("good", 4, 30, 3).assign(dataset="few"),
        made_up_predictions("=poor", 12, 30, 0.5, seed=1).assign(protocol="window"),
        made_up_predictions("shorter", 12, 20),
        made_up_predictions("shorter", 4, 30, 1).assign(dataset="few"),
    ]
    pd.concat(runs).to_parquet("predictions.parquet")
    return tmp_path


def test_experiments_are_compared_with_their_caveats(lab, capsys):
    assert main(["compare", "good", "=poor", "--csv", "out.csv"]) == 0
    said = capsys.readouterr().out
    assert "good minus =poor, on made_up (12 subjects)" in said
    assert said.count("  differ\n") == 2
    assert "=poor has folds by window" in said
    assert "good was not compared on few" in said
    assert "good,'=poor," in (lab / "results/out.csv").read_text()
    assert list(read_csv(lab / "results/out.csv")["metric"]) == ["f1", "auroc"]


def test_one_data_set_can_be_chosen_and_too_few_subjects_are_pointed_out(capsys):
    assert main(["compare", "good", "shorter", "--dataset", "few", "--metric", "accuracy"]) == 0
    said = capsys.readouterr().out
    assert "could be luck" in said and "under 6 subjects" in said


def test_two_signals_of_one_source_are_compared_in_results_without_people(lab, capsys):
    ppg = made_up_predictions("ppg", 12, 30, 3).assign(dataset="wrist")
    ecg = made_up_predictions("ecg", 12, 30, 0.5, seed=1).assign(dataset="chest").query("start_s < 450")
    pd.concat([ppg, ecg]).to_parquet("predictions.parquet")
    entries = {name: {"source": "ward"} for name in ("wrist", "chest")}
    write_json(lab / "results/study.json", {"format": 1, "parameters": {"data": entries}})
    assert main(["compare", "ppg", "ecg", "--dataset", "chest"]) == 0
    said = capsys.readouterr().out
    assert "ppg minus ecg, on wrist and chest (12 subjects)" in said and "not compared" not in said
    assert "By second: both cover 50.0% of the time" in said
    assert main(["compare", "ppg", "ecg", "--by", "recording"]) == 0
    assert "By recording: both cover 100.0% of the recordings" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("words", "reason"),
    [
        (["good", "=poor", "--metric", "verdict_f1"], "good has none"),
        (["good", "good"], "two different experiments"),
        (["good", "shortre"], "Did you mean 'shorter'?"),
        (["good", "=poor", "--metric", "aurco"], "Did you mean 'auroc'?"),
        (["good", "=poor", "--dataset", "few"], "=poor: unknown data set 'few'"),
        (["good", "=poor", "--study", "papers"], "unknown study 'papers'"),
        (["good", "=poor", "--csv", "."], "is a folder"),
    ],
)
def test_refusals(capsys, words, reason):
    assert main(["compare", *words]) == 2
    printed = capsys.readouterr()
    assert reason in printed.err and not printed.out


def test_a_study_that_was_never_run(lab, capsys):
    (lab / "results/predictions.parquet").unlink()
    assert main(["compare", "a", "b"]) == 2
    assert "afiblab run --study demo" in capsys.readouterr().err


def test_an_mlflow_run_is_compared_with_an_experiment(lab, capsys):
    os.chdir(lab)
    made_up_predictions("earlier", 12, 30, 0.5, seed=2).to_parquet("predictions.parquet")
    with mlflow_client() as client:
        parent, child = (client.create_run(experiment_id(client, "demo")).info.run_id for _ in range(2))
        client.log_artifact(parent, "predictions.parquet")
    assert main(["compare", "good", parent]) == 0
    assert f"good minus {parent}" in capsys.readouterr().out
    for run_id, reason in ((child, "has no predictions"), ("0" * 32, "not found")):
        assert main(["compare", "good", run_id]) == 2
        assert reason in capsys.readouterr().err
