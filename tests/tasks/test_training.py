import errno
import json
import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from sklearn.metrics import f1_score

from afiblab.bundle import Bundle
from afiblab.engine.lab import JOBS
from afiblab.errors import AfiblabError, describe_os_error
from afiblab.files import hash_path, read_json, remove
from afiblab.model import DivergedError
from afiblab.splits import Split
from models.baselines.interval_boosting import IntervalBoosting

DATA = ("ingest", "prepare", "split")
BOOSTING = {"model": "interval_boosting", "params": {"trees": 8}}


def simulated(kind, *seeds, subjects=6, minutes=2):
    entry = {"source": "simulated", "kind": kind, "subjects": subjects, "minutes": minutes}
    return {name: entry | {"seed": seed} for name, seed in zip(("sim", "other"), seeds, strict=True)}


def count_fits(monkeypatch, interrupt_at=None):
    fits, fit = [], IntervalBoosting.fit

    def counted(self, *arguments):
        fits.append(self)
        if len(fits) == interrupt_at:
            raise KeyboardInterrupt
        fit(self, *arguments)

    monkeypatch.setattr(IntervalBoosting, "fit", counted)
    return fits


@pytest.mark.parametrize("mode", ["nested", "development"])
def test_scrambled_test_labels_change_no_bit_of_that_folds_predictions(stages_of, run, mode):
    experiments = {"one": BOOSTING | {"search": {"trials": 3, "mode": mode}}}
    data = simulated("rr", 0, 1, subjects=12, minutes=20)
    stages = stages_of(experiments, data=data)
    split = Split.load(run(stages, *DATA))

    def predictions():
        folds = run(stages_of(experiments, data=data), "search", "cross_validate")
        return [pd.read_parquet(folds / fold / "predictions.parquet") for fold in ("0", "1")]

    before = predictions()
    path = stages["prepare-sim-beats"].outs[0] / "windows.parquet"
    table = pd.read_parquet(path)
    tested = table["person"].isin(split.parts["0"].test)
    table.loc[tested, "rhythm"] = np.random.default_rng(0).permutation(table["rhythm"][tested].to_numpy())
    table.to_parquet(path)
    after = predictions()

    assert not before[0]["label"].equals(after[0]["label"])
    answers = [fold.drop(columns=["label", "rhythm"]) for fold in (before[0], after[0])]
    pd.testing.assert_frame_equal(*answers, check_exact=True)
    assert not before[1]["p_af"].equals(after[1]["p_af"])  # fold 1 trains on the scrambled subjects


def test_an_interrupted_search_resumes_to_the_same_bytes(stages_of, run, monkeypatch):
    stages = stages_of({"one": BOOSTING | {"search": {"trials": 8, "mode": "development"}}})
    undisturbed = hash_path(run(stages, *DATA, "search"))
    remove(JOBS)
    fits = count_fits(monkeypatch, interrupt_at=7)
    with pytest.raises(KeyboardInterrupt):
        run(stages, "search")
    assert hash_path(run(stages, "search")) == undisturbed
    assert len(fits) == 8 + 1


def diverge_where(monkeypatch, condition):
    fit = IntervalBoosting.fit

    def diverging(self, *arguments):
        if condition(self):
            raise DivergedError("the loss became nan.")
        fit(self, *arguments)

    monkeypatch.setattr(IntervalBoosting, "fit", diverging)


def test_a_search_goes_on_past_diverged_trials_also_when_resumed(stages_of, run, monkeypatch):
    stages = stages_of({"one": BOOSTING | {"search": {"trials": 7, "mode": "development"}}})
    diverge_where(monkeypatch, lambda model: model.learning_rate > 0.07)
    undisturbed = read_json(run(stages, *DATA, "search") / "development/search.json")
    states = [trial["state"] for trial in undisturbed["trials"]]
    assert len(states) == 7 and "FAIL" in states[:5] and undisturbed["best"]["learning_rate"] <= 0.07
    remove(JOBS)
    fits = count_fits(monkeypatch, interrupt_at=6)
    with pytest.raises(KeyboardInterrupt):
        run(stages, "search")
    assert read_json(run(stages, "search") / "development/search.json") == undisturbed
    assert len(fits) == 7 + 1
    run(stages, "cross_validate", "fit", "evaluate")


def test_a_search_whose_trials_all_diverge_says_so(stages_of, run, monkeypatch):
    diverge_where(monkeypatch, lambda model: True)
    with pytest.raises(AfiblabError, match=r"all 2 trials .* failed. In the last, the loss became nan"):
        run(stages_of({"one": BOOSTING | {"search": {"trials": 2}}}), *DATA, "search")


def test_a_search_prunes_and_the_fit_takes_its_best(stages_of, run):
    stages = stages_of({"one": BOOSTING | {"search": {"trials": 8, "mode": "nested"}, "folds": 2}})
    trials = read_json(run(stages, *DATA, "search") / "final/search.json")["trials"]
    assert {trial["state"] for trial in trials} == {"COMPLETE", "PRUNED"}
    best = min((trial for trial in trials if trial["value"]), key=lambda trial: trial["value"])
    used = Bundle(run(stages, "fit") / "final/bundle").manifest["model"]["params"]
    assert best["params"].items() <= used.items()


def test_finished_folds_are_not_fitted_again(stages_of, run, monkeypatch):
    stages = stages_of({"one": BOOSTING})
    fits = count_fits(monkeypatch, interrupt_at=3)
    with pytest.raises(KeyboardInterrupt):
        run(stages, *DATA, "cross_validate")
    run(stages, "cross_validate")
    assert len(fits) == 3 + 1


def test_pooled_scores_stay_right_where_a_fold_has_no_af(stages_of, run):
    results = run(stages_of({"one": {"folds": 10}}), *DATA, "cross_validate", "fit", "evaluate")
    table = pd.read_parquet(results / "predictions.parquet")
    assert not (table["label"] == "af").groupby(table["fold"]).any().all()
    f1 = pd.read_csv(results / "scores.csv").set_index("metric")["value"]["f1"]
    assert f1 == pytest.approx(f1_score(table["label"] == "af", table["p_af"] >= 0.5), abs=1e-4)


def test_an_external_set_is_scored_by_the_final_model(stages_of, run):
    stages = stages_of({"one": {"protocol": "external", "external": ["other"]}}, data=simulated("rr", 0, 1))
    scores = pd.read_csv(run(stages, *DATA, "fit", "evaluate") / "scores.csv")
    assert set(zip(scores["dataset"], scores["protocol"], strict=True)) == {("other", "external")}


def test_an_external_set_of_the_same_people_stops_the_run(stages_of, run):
    stages = stages_of({"one": {"external": ["other"]}}, data=simulated("rr", 0, 0))
    with pytest.raises(AfiblabError, match=r"leakage: subject .* training and the external test"):
        run(stages, *DATA)


def test_faint_noise_changes_little_and_strong_noise_much(stages_of, run):
    entry = {"noise": {"data": "other", "snr_db": [60, -6]}}
    views = {"beats": {"view": "interval_features", "window": "seconds", "reference_beats": False}}
    stages = stages_of({"one": entry}, data=simulated("ecg", 0, 1), views=views)
    results = run(stages, *DATA, "cross_validate", "fit", "stress", "evaluate")
    table = pd.read_parquet(results / "predictions.parquet")
    faint, strong = ((table[f"p_af_snr_{level}"] - table["p_af"]).abs().mean() for level in (60, -6))
    assert faint < 0.01 and strong > 0.05


@pytest.mark.parametrize(
    ("name", "damage", "cause"),
    [
        ("model.onnx", lambda content: content[:-9], "damaged"),
        ("manifest.json", lambda content: content[:40], "not a readable bundle"),
        ("manifest.json", lambda content: json.dumps(json.loads(content) | {"format": 99}).encode(), "newer"),
    ],
)
def test_a_damaged_bundle_is_refused(stages_of, run, name, damage, cause):
    bundle = run(stages_of({"one": {}}), *DATA, "fit") / "final/bundle"
    Path(bundle, name).write_bytes(damage(Path(bundle, name).read_bytes()))
    with pytest.raises(AfiblabError, match=f"final/bundle.*{cause}"):
        Bundle(bundle)


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        (lambda count: np.full((count, 2), 0.5), "a dict"),
        (lambda count: {"probabilities": np.full(count, 0.5)}, "windows × classes"),
        (lambda count: {"probabilities": np.tile([1.25, -0.25], (count, 1))}, "not logits"),
    ],
)
def test_a_model_that_gives_no_probabilities_is_named(stages_of, run, monkeypatch, answer, cause):
    monkeypatch.setattr(IntervalBoosting, "fit", lambda *_: None)
    monkeypatch.setattr(IntervalBoosting, "predict", lambda _, windows: answer(len(windows)))
    with pytest.raises(AfiblabError, match=f"IntervalBoosting.predict must give .*{cause}"):
        run(stages_of({"one": BOOSTING}), *DATA, "fit")


def test_a_damaged_job_is_noticed_and_runs_again(stages_of, run, caplog):
    stages = stages_of({"one": {}})
    whole = hash_path(run(stages, *DATA, "cross_validate"))
    damaged, *others = sorted(Path(".jobs/done").glob("*/predictions.parquet"))
    damaged.write_bytes(damaged.read_bytes()[:100])
    untouched = [file.stat().st_mtime_ns for file in others]
    assert hash_path(run(stages, "cross_validate")) == whole
    assert f"{damaged.parent} is damaged" in caplog.text
    assert [file.stat().st_mtime_ns for file in others] == untouched


def test_a_disk_that_fills_while_the_scores_are_written_leaves_the_last_ones_whole(
    stages_of, run, monkeypatch
):
    whole = hash_path(results := run(stages_of({"one": {}}), *DATA, "cross_validate", "fit", "evaluate"))
    stages = stages_of({"one": {"folds": 2}})
    run(stages, *DATA, "cross_validate", "fit")

    def fill(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr("afiblab.studies.results.write_json", fill)
    with pytest.raises(OSError) as raised:
        run(stages, "evaluate")
    assert hash_path(results) == whole
    assert re.fullmatch(
        r"results/\S+: No space left on device. Make room .*", describe_os_error(raised.value)
    )
