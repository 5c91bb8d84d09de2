"""Real models and a real MLflow store. Each test starts from a copy of a lab whose champion is weak."""

import os
import shutil

import pandas as pd
import pytest

from afiblab.errors import AfiblabError
from afiblab.services.champions import registered_model
from afiblab.services.tracking import mlflow_client
from afiblab.splits import FINAL, Split
from mlflow import MlflowClient


@pytest.fixture(scope="module")
def first(new_lab):
    lab = new_lab()
    lab.enrol(70)
    lab.choose("weak")
    assert "version 1 promoted: there was no champion" in lab.retrain()
    return lab


@pytest.fixture
def lab(first, new_lab, monkeypatch):
    lab = new_lab()
    shutil.copytree(first.folder.parent, lab.folder.parent, dirs_exist_ok=True)
    monkeypatch.chdir(lab.folder)
    os.environ.pop("MLFLOW_TRACKING_URI", None)  # MLflow has set it to the last lab's store
    return lab


@pytest.fixture
def store(lab):
    with mlflow_client() as client:
        return client


def champion(store):
    return int(store.get_model_version_by_alias("demo-af", "champion").version)


def decisions(store):
    """Newest first."""
    return store.search_runs([store.get_experiment_by_name("demo").experiment_id], "tags.kind = 'decision'")


def artifact(store, run, name, folder):
    return store.download_artifacts(run.info.run_id, name, str(folder))


def roll_back():
    with registered_model("demo-af") as model:
        return model.roll_back()


def test_a_better_model_is_promoted_with_its_evidence_and_a_worse_one_is_not(lab, store, tmp_path, webhook):
    assert "nothing has changed" in lab.decide()
    lab.enrol(20, seed=1, pace=1.6)
    lab.choose("strong")
    assert "version 2 promoted" in lab.retrain()
    decision = decisions(store)[0]
    figures, scored = (
        decision.data.metrics,
        pd.read_parquet(artifact(store, decision, "held_out.parquet", tmp_path)),
    )
    called, af = scored["p_champion"] >= 0.5, scored["label"] == "af"
    assert figures["champion/f1"] == pytest.approx(2 * (called & af).sum() / (called.sum() + af.sum()))
    assert figures["difference/f1"] > 0 and figures["p/f1"] <= float(decision.data.params["promotion.alpha"])
    assert figures["subjects_left_out"] == 0 and scored["subject"].str.startswith("sim1").any()
    drift = pd.read_csv(artifact(store, decision, "drift.csv", tmp_path), index_col="measure")
    assert drift["drifted"]["heart_rate_bpm"] and not drift["drifted"]["af_share"]
    assert "heart_rate_bpm" in decision.data.tags["drift"]

    lab.choose("weak")
    webhook.status = 500
    assert "version 3 refused" in lab.retrain()
    assert "nothing has changed" in lab.decide()
    assert webhook.events() == ["promoted", "drift", "refused"]
    assert "heart_rate_bpm" in webhook.alerts[1]["message"] and "sim" not in str(webhook.alerts)
    assert champion(store) == 2 and len(decisions(store)) == 3


def test_rolled_back_weights_stay_back_even_under_a_new_number(lab, store):
    with pytest.raises(AfiblabError, match="no earlier one"):
        roll_back()
    lab.choose("strong")
    lab.retrain()
    assert "version 1 is the champion again" in roll_back()
    assert "nothing has changed" in lab.decide()
    lab.enrol(1, seed=3)  # who is held out, and so changes no weight
    assert "version 3 refused: these weights were rolled back" in lab.retrain()
    assert champion(store) == 1


def test_the_champion_is_not_scored_on_those_who_shaped_it(lab, store, tmp_path):
    shaped = Split.load(lab.folder / "work/split/af.json").parts[FINAL]
    lab.choose("strong", seed=1)
    lab.retrain()
    held_out = set(Split.load(lab.folder / "work/split/af.json").parts["0"].test)
    decision = decisions(store)[0]
    scored = set(
        "cohort/" + pd.read_parquet(artifact(store, decision, "held_out.parquet", tmp_path))["subject"]
    )
    assert held_out & set(shaped.train) and held_out & set(shaped.validation)
    assert scored == held_out - {*shaped.train, *shaped.validation}
    assert decision.data.metrics["subjects_left_out"] == len(held_out - scored)


def test_a_champion_whose_logged_split_is_not_its_own_is_kept(lab):
    (path,) = lab.folder.glob("mlflow/store/artifacts/**/split.json")
    split = Split.load(path)
    split.parts[FINAL].train.pop()
    split.save(path)
    lab.choose("strong")
    assert "refused: no logged split" in lab.retrain()


def test_a_champion_of_another_view_is_kept_until_its_alias_is_removed(lab, store):
    lab.choose("strong", view={"beats": 40})
    assert "refused: the champion takes windows of another view" in lab.retrain()
    store.delete_registered_model_alias("demo-af", "champion")
    assert "version 2 promoted" in lab.decide()


def test_a_view_that_only_trains_on_more_windows_is_the_same_view(lab):
    lab.choose("strong", view={"stride_s": 5})
    assert "version 2 promoted" in lab.retrain()


def test_whatever_a_crash_interrupts_the_next_run_makes_good(lab, store, monkeypatch):
    def crash(*_):
        raise KeyboardInterrupt

    lab.choose("strong")
    lab.train()
    for step in ("log_artifacts", "set_registered_model_alias"):
        with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
            patch.setattr(MlflowClient, step, crash)
            lab.decide()
        assert champion(store) == 1
    assert "version 2 promoted" in lab.decide()
    assert champion(store) == 2
    assert [run.info.status for run in decisions(store)] == ["FINISHED"] * 2


def test_a_rollback_outweighs_a_promotion_that_was_never_marked_as_done(lab, store):
    lab.choose("strong")
    lab.retrain()
    store.delete_tag(decisions(store)[0].info.run_id, "applied")
    roll_back()
    lab.decide()
    assert champion(store) == 1


def test_an_unknown_model_cannot_be_rolled_back(lab):
    with pytest.raises(AfiblabError, match="Did you mean 'demo-af'"), registered_model("demo-aff"):
        pass


def test_better_windows_do_not_make_up_for_more_false_episodes(lab, store):
    promotion = {"min_auroc": 0.6, "answers": {"answer_false_episodes_per_day": 0}}
    eager = {"rule": {"against_af": -10, "stands_out": 0, "change_of_rhythm": 0.5}}
    lab.choose("strong", promotion=promotion, judge=eager)
    outcome, figures = lab.retrain(), decisions(store)[0].data.metrics
    assert "version 2 refused" in outcome and "answer_false_episodes_per_day" in outcome, figures
    assert figures["difference/f1"] > 0 and figures["p/f1"] < 0.05
    assert figures["difference/answer_false_episodes_per_day"] > 0 and champion(store) == 1
    lab.choose("strong", promotion=promotion, judge=True)
    assert "version 3 promoted" in lab.retrain()
