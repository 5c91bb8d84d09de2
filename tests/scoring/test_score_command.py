"""`afiblab score`, as a hospital would run it."""

import json
import shutil
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

from afiblab.bundle import copy_with
from afiblab.cli import main
from afiblab.datasets.ptbxl import Ptbxl
from afiblab.evaluation.scores import COLUMNS
from afiblab.evaluation.tables import read_csv
from afiblab.files import hash_values
from afiblab.prediction import parallel
from afiblab.prediction.detector import SHIPPED

_NOT_IN_THE_PLAIN_INSTALL = (
    *("pyarrow", "pydantic", "sklearn", "statsmodels", "rich", "h5py", "filelock"),
    *("matplotlib", "mlflow", "fcntl", "resource"),
)


@pytest.fixture
def clinic(real_data, tmp_path):
    """Real twelve-lead files with a table of its own, two wrong labels, and a flat line. Gives the labels."""
    folder, labels = tmp_path / "data" / "clinic", {}
    folder.mkdir(parents=True)
    lines = ["file,subject,label,sex,age,device,signal,fs"]
    for number, part in enumerate(list(Ptbxl().parts(real_data("ptbxl")))[::12]):
        (recording,) = part.read()
        for path in real_data("ptbxl").glob(f"records100/*/{part.name}.*"):
            shutil.copyfile(path, folder / path.name)
        labels[f"{part.name}.hea"] = (recording.rhythms[0].name == "af") != (number in (3, 4))
    np.savetxt(folder / "flat.csv", np.zeros(3000))
    for number, (file, is_af) in enumerate((labels | {"flat.csv": True}).items()):
        flags = "ecg,100" if file == "flat.csv" else ","
        lines.append(
            f"{file},=p{number},{int(is_af)},{'FM'[number % 2]},{40 + 2 * number},<b>cart</b>,{flags}"
        )
    (folder / "cohort.csv").write_text("\n".join(lines) + "\n")
    return folder, labels | {"flat.csv": True}


def test_a_cohorts_f1_is_what_follows_from_predict(clinic, score, capsys, tmp_path):
    folder, labels = clinic
    main(["predict", *(str(folder / file) for file in labels if file != "flat.csv"), "--json"])
    main(["predict", str(folder / "flat.csv"), "--signal", "ecg", "--fs", "100", "--json"])
    verdicts = [json.loads(line)["verdict"] for line in capsys.readouterr().out.splitlines()]
    is_af, called = np.array(list(labels.values())), np.array(verdicts) == "af"
    assert verdicts[-1] == "inconclusive"

    def f1(some):
        return float(f"{2 * (is_af & called)[some].sum() / (is_af[some].sum() + called[some].sum()):.6g}")

    status, scores = score("clinic", "--data", folder.parent)
    assert status == 0
    assert 0 < scores["verdict_f1"] == f1(slice(None)) < 1
    assert scores["verdict_f1_sex_female"] == f1(slice(None, None, 2))
    assert scores["verdict_f1_age_65_to_79"] == f1(slice(13, 20))
    assert list(read_csv(tmp_path / "out/answers.csv")["verdict"]) == verdicts
    assert list(read_csv(tmp_path / "out/scores.csv").columns) == COLUMNS
    report = (tmp_path / "out/report.html").read_text()
    assert "<svg" in report and "&lt;b&gt;cart" in report and "<b>" not in report
    assert ",=p" not in (tmp_path / "out/answers.csv").read_text()


def test_unreadable_files_are_named_and_counted_on_any_number_of_cores(
    clinic, score, capsys, tmp_path, monkeypatch
):
    folder, labels = clinic
    cut, gone = list(labels)[5:7]
    (folder / cut).write_text("damaged")
    (folder / gone).unlink()
    results = []
    monkeypatch.setattr(parallel, "_TRIAL_S", 0)
    monkeypatch.setattr(parallel, "_WORKER_START_S", 1e-9)
    for cores in ("1", "2"):
        monkeypatch.setenv("LOKY_MAX_CPU_COUNT", cores)
        status, scores = score("cohort", "--data", folder)
        assert (status, scores["unreadable_files"], scores["recordings"]) == (2, 2, len(labels) - 2)
        said, report = capsys.readouterr().err, (tmp_path / "out/report.html").read_text()
        assert all(name in said and name in report for name in (cut, gone)) and "(100%)" in said
        results.append([path.read_bytes() for path in sorted((tmp_path / "out").iterdir())])
    assert results[0] == results[1]


def test_it_needs_only_the_plain_install(clinic, tmp_path):
    block = f"import sys; sys.modules.update(dict.fromkeys({_NOT_IN_THE_PLAIN_INSTALL}))"
    run = "from afiblab.cli import main; sys.exit(main())"
    words = ["score", "cohort", "--data", str(clinic[0])]
    done = subprocess.run(
        [sys.executable, "-c", f"{block}; {run}", *words], cwd=tmp_path, capture_output=True
    )
    assert done.returncode == 0, done.stderr.decode()
    assert (tmp_path / "scores/report.html").exists()


def test_it_warns_of_the_subjects_that_a_model_was_trained_on(real_data, score, capsys, tmp_path):
    folder = real_data("ptbxl")
    people = sorted({f"ptbxl/{recording.subject}" for recording in Ptbxl(folds=(3,)).read(folder)})
    lineage = {"trained_on": {"ptbxl": [hash_values(person)[:8] for person in people[:5]]}}
    copy_with(SHIPPED / "ecg-1", tmp_path / "bundle", lineage=lineage)
    options = ["--data", folder, "--model", tmp_path / "bundle", "--channel", "I"]
    _, scores = score("ptbxl", "--folds", 3, *options)
    assert f"trained on 5 of the {len(people)} subjects" in capsys.readouterr().err
    assert "inconclusive_subjects_not_trained_on" in scores
    assert "trained on 5" in (tmp_path / "out/report.html").read_text()
    score("ptbxl", "--folds", 5, *options)
    assert "trained on" not in capsys.readouterr().err


@pytest.mark.parametrize(("model", "warned"), [("afiblab-ppg-1", True), ("afiblab-ecg-1", False)])
def test_an_older_bundle_is_known_by_its_sets(real_data, score, capsys, tmp_path, model, warned):
    """The model also picks which of the set's signals is read."""
    for path in real_data("mimic_perform_af").rglob("mimic_perform_af_001.*"):
        shutil.copyfile(path, tmp_path / path.name)
    status, scores = score("mimic_perform_af", "--data", tmp_path, "--model", model)
    assert (status, scores["verdict_sensitivity"]) == (0, 1)
    assert ("was trained on" in capsys.readouterr().err) == warned


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["ptbxI"], "Did you mean 'ptbxl'?"),
        (["mitdb"], "afiblab data fetch mitdb"),  # and not the files of ltafdb, which have the same names
        (["ltafdb", "--folds", "10"], "unknown option 'folds'"),
        (["ptbxl", "--folds", "ten"], "whole numbers"),
        (["ptbxl", "--folds", "11"], "1 to 10"),
        (["ltafdb", "--option", "signals"], "NAME=VALUE"),
        (["ltafdb", "--option", "signals=some"], "true, yes"),
        (["simulated"], "--option kind=VALUE"),
        (["simulated", "--option=kind=rr", "--option=subjects=1", "--model", "afiblab-ppg"], "takes ppg"),
        (["cohort"], "table is missing"),
    ],
)
def test_a_slip_gets_a_message(score, capsys, tmp_path, words, cause):
    (tmp_path / "ltafdb").mkdir()
    assert score(*words, "--data", tmp_path) == (2, {})
    assert cause in capsys.readouterr().err


def test_no_other_table_is_overwritten(score, capsys, tmp_path):
    (tmp_path / "out").mkdir()
    (tmp_path / "out/answers.csv").write_text("my questionnaire")
    assert score("simulated", "--option", "kind=rr", "--data", tmp_path) == (2, {})
    assert "holds something else" in capsys.readouterr().err
    assert (tmp_path / "out/answers.csv").read_text() == "my questionnaire"


def test_brief_af_is_reported_apart_and_missed_af_is_drawn(score, tmp_path, capsys):
    steady = 850 + 30 * np.sin(np.arange(700) / 2)
    rows = ["file,subject,label,start_s,end_s,<i>site"]
    for name, end_s in (("brief", 102), ("missed", 200)):
        np.savetxt(tmp_path / f"{name}.csv", steady, "%.1f", header="rr_ms", comments="")
        spans = (("sinus", 0, 100), ("af", 100, 101), ("af", 101, end_s), ("sinus", end_s, 590))
        rows += [f"{name}.csv,{name},{label},{start},{end},{name}" for label, start, end in spans]
    (tmp_path / "cohort.csv").write_text("\n".join(rows))
    _, scores = score("cohort", "--data", tmp_path, "--groups", "<i>site")
    assert (scores["brief_af_recordings"], scores["brief_af_called_af"]) == (1, 0)
    assert "2 subjects, 1 with AF" in capsys.readouterr().out
    assert scores["af_cleared_<i>site_missed"] == 1 and "af_cleared_<i>site_brief" not in scores
    page = (tmp_path / "out/report.html").read_text()
    assert (
        'class="labelled"' in page and "0:02:00. In labelled AF that was missed" in page and "<i>" not in page
    )
    _, scores = score("cohort", "--data", tmp_path, "--shortest-af", 0)
    assert "brief_af_recordings" not in scores and "2 subjects, 2 with AF" in capsys.readouterr().out


def test_ec57_scores_on_real_records_without_a_table(real_data, score, tmp_path, capsys):
    (tmp_path / "holter").mkdir()
    for path in real_data("mitdb").rglob("202.*"):  # paroxysms of AF and of flutter
        shutil.copyfile(path, tmp_path / "holter" / path.name)
    status, scores = score("holter", "--data", tmp_path, "--ec57")
    (row,) = read_csv(tmp_path / "out/answers.csv").itertuples()
    assert status == 0 and "each record stands for a subject" in capsys.readouterr().out
    assert scores["ec57_duration_sensitivity"] == pytest.approx(row.af_called_s / row.af_s, abs=1e-4)
    assert "EC57 episode positive predictivity, gross" in (tmp_path / "out/report.html").read_text()


def test_episodes_by_length_and_their_edges_reach_the_terminal_and_the_files(real_data, tmp_path, capsys):
    options = ["--option", "signals=false", "--option", "episodes=4", "--model", "rr-1"]
    assert (
        main(["score", "spliced", "--data", str(real_data("mitdb")), "--out", str(tmp_path), *options]) == 0
    )
    answers, scores = (pd.read_csv(tmp_path / name) for name in ("answers.csv", "scores.csv"))
    values = scores.set_index("metric")["value"]
    errors = answers["edge_errors_s"].dropna().str.split().explode().astype(float)
    assert answers["brief_episodes"].eq(1).all() and len(errors) == 2 * answers["episodes_found"].sum() > 0
    assert values["brief_episode_sensitivity"] == pytest.approx(answers["episodes_found"].mean(), abs=1e-4)
    assert values["edge_error_s"] == pytest.approx(errors.median(), abs=1e-3)
    shown, page = capsys.readouterr().out, (tmp_path / "report.html").read_text(encoding="utf-8")
    assert f"edge_error_s {errors.median():.3f}" in " ".join(shown.split())
    assert "Episodes of 30 to 60 s that are found" in page and "Moody" in page
