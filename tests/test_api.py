import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from sklearn.linear_model import LogisticRegression
from sklearn.model_selection import cross_val_score

import afiblab
from afiblab import AfiblabError
from afiblab.datasets.simulated import Simulated
from afiblab.evaluation.scores import point_scores

CHECKOUT = Path(__file__).parents[1]
AF, SINUS = (each.samples for each in Simulated(kind="ecg", subjects=2, minutes=0.5).read(Path()))


def test_importing_the_package_loads_no_heavy_library():
    code = "import sys, afiblab; assert not {'numpy', 'pandas', 'sklearn'} & set(sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True)


def test_an_array_is_answered_as_its_file_is(tmp_path):
    table = pd.DataFrame({"time": np.arange(len(AF)) / 250, "I": -0.5 * AF, "II": AF}).round(4)
    table.to_csv(tmp_path / "ecg.csv", index=False)
    from_file = afiblab.predict(tmp_path / "ecg.csv")
    for given, leads in ((table, None), (table[["I", "II"]].to_numpy(), ["I", "II"])):
        answer = afiblab.predict(given, signal="ecg", fs=250, leads=leads)
        assert (answer.verdict, answer.channels) == ("af", from_file.channels)
        assert answer.p_af == pytest.approx(from_file.p_af, abs=1e-5)
    assert afiblab.predict(pd.Series([str(tmp_path / "ecg.csv")]))[0].verdict == "af"


def test_a_channel_is_picked_and_lists_are_arrays():
    both = np.column_stack([AF, SINUS])
    assert [afiblab.predict(both, "ecg", 250, channel).verdict for channel in (1, 2)] == ["af", "no_af"]
    assert afiblab.predict(iter([800, 810, 820, 805] * 20), signal="rr").verdict == "no_af"
    assert (
        afiblab.predict(np.ma.array(AF, mask=np.arange(len(AF)) > 500), "ecg", 250).verdict == "inconclusive"
    )


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: afiblab.predict(AF), "Give signal="),
        (lambda: afiblab.predict(AF, "ecg"), "needs its sampling rate"),
        (lambda: afiblab.predict(np.stack([AF, AF]), "ecg", 250), "samples × leads"),
        (lambda: afiblab.predict(np.zeros((50, 2, 2)), "ecg", 250), "samples × leads"),
        (lambda: afiblab.predict(np.empty(0), "ecg", 250), "not an empty one"),
        (lambda: afiblab.predict(np.column_stack([AF, AF]), "ppg", 250), "Pick one"),
        (lambda: afiblab.predict(AF, "ecg", 250, leads=["I", "II"]), "2 names for 1"),
        (lambda: afiblab.predict(AF, "ecg", 250, model="ppg"), "takes ppg"),
        (lambda: afiblab.predict(None), "not a NoneType"),
        (lambda: afiblab.score("mitdb"), "needs data"),
        (lambda: afiblab.score("simulated", kind="rr", flutter="no"), "unknown flutter"),
        (lambda: afiblab.load_windows("simulated", view="waveform", second=3), "Did you mean 'seconds'"),
        (lambda: afiblab.load_study("famlies"), "Did you mean 'families'"),
        (lambda: afiblab.load_study("quick").compare("afdb_boosting", "x"), "unknown experiment 'x'"),
        (lambda: afiblab.SubjectFolds(1), "2 or more"),
        (lambda: list(afiblab.SubjectFolds().split(AF, AF > 0)), "as groups"),
    ],
)
def test_bad_input_is_named(call, message, monkeypatch):
    monkeypatch.chdir(CHECKOUT)
    with pytest.raises(AfiblabError, match=message):
        call()


def test_score_gives_the_scores_of_its_answers():
    result = afiblab.score("simulated", model="rr", kind="rr", subjects=4, minutes=3)
    overall = result.scores[result.scores["trait"] == ""].set_index("metric")["value"]
    with_af = result.answers[result.answers["truth"] == "af"]
    assert 0 < overall["verdict_sensitivity"] == pytest.approx((with_af["verdict"] == "af").mean())


def test_published_results_load_without_a_lab(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    study = afiblab.load_study(CHECKOUT / "studies/release")
    scores = study.scores.set_index(["experiment", "dataset", "metric"])["value"].sort_index()
    rows = study.predictions.query("experiment == 'ecg' and dataset == 'ptbxl'")
    assert point_scores(rows)["auroc"] == pytest.approx(scores["ecg", "ptbxl", "auroc"], abs=1e-5)
    assert set(study.answers["experiment"]) >= {"ecg", "ppg"}
    assert study.trials.query("experiment == 'ecg'")["params.learning_rate"].between(0.003, 0.006).all()


@pytest.mark.parametrize("labels", ["af_vs_all", "four_class"])
def test_subject_folds_are_those_of_a_study(labels, tmp_path, monkeypatch):
    from importlib import import_module

    from afiblab.splits import Split
    from tasks.stages import resolve_study, study_stages

    monkeypatch.chdir(tmp_path)
    Path("params.yaml").write_text(
        "seed: 3\ndata: {rr: {source: simulated, kind: rr, subjects: 14, minutes: 3}}\n"
        "views: {beats: {view: interval_features, beats: 20}}\n"
        "experiments:\n"
        f"  one: {{data: [rr], view: beats, model: interval_boosting, folds: 4, labels: {labels}}}"
    )
    for stage in study_stages(resolve_study("demo"))[:3]:
        import_module(f"tasks.{stage.step}").run(**stage.arguments)
    split = Split.load(stage.outs[0])

    options = {"kind": "rr", "subjects": 14, "minutes": 3}
    windows = afiblab.load_windows(
        "simulated", view="interval_features", beats=20, labels=labels, options=options
    )
    x, folds = np.nan_to_num(windows.x()), afiblab.SubjectFolds(4, seed=3)
    for fold, (train, test) in zip(split.folds, folds.split(x, windows.y, windows.subjects), strict=True):
        assert {f"simulated/{subject}" for subject in windows.subjects[test]} == set(split.parts[fold].test)
        assert sorted([*train, *test]) == list(range(len(windows)))
    scores = cross_val_score(
        LogisticRegression(max_iter=999), x, windows.y, groups=windows.subjects, cv=folds
    )
    assert len(scores) == 4


def test_loaded_windows_leave_no_file_behind():
    windows = afiblab.load_windows("simulated", options={"kind": "ecg", "subjects": 2, "minutes": 1})
    file, some = Path(windows.stores[0].x.filename), windows.select(windows.y == 1)
    del windows
    assert some.x().shape == (6, 1, 1000) and file.exists()
    del some
    assert not file.exists()


def test_the_examples_of_the_python_page_run(monkeypatch, capsys):
    monkeypatch.chdir(CHECKOUT)
    blocks = re.findall(r"```python\n(.*?)```", Path("docs/python.md").read_text(encoding="utf-8"), re.DOTALL)
    exec("".join(blocks), {})
    printed = capsys.readouterr().out
    assert all(word in printed for word in ("no_af", "verdict_f1", "p_holm"))
