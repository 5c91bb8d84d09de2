import shutil
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from afiblab.pipeline.shipping import ship_study

import afiblab
from afiblab.bundle import Bundle
from afiblab.errors import AfiblabError
from afiblab.files import read_json, remove
from afiblab.recording_store import StoredRecordings
from afiblab.splits import Split
from afiblab.studies.shipping import ship_models
from afiblab.study import load_study
from tasks.stages import StudyGraph, resolve_study
from tests.lab.tiny_study import run_and_lock

STEPS = ("ingest", "prepare", "split", "cross_validate", "fit", "judge")
SETS = {
    name: {"source": "simulated", "kind": "rr", "subjects": 12, "minutes": 5, "seed": seed}
    for seed, name in enumerate(["sim", "other"])
}
SEARCH = {
    "trials": 8,
    "space": {"against_af": {"low": -2.0, "high": 2.0}},
    "goals": {"answer_duration_f1": 1},
}


def test_each_recording_gets_predicts_answer_from_a_bundle_that_never_saw_it(stages_of, run):
    judge = {"rule": {"against_af": 0.0}, "against": "rr-1"}
    stages = stages_of({"one": {"external": ["other"], "judge": judge}}, data=SETS)
    judged, results = run(stages, *STEPS), run(stages, "evaluate")
    answers, split = pd.read_parquet(results / "answers.parquet"), Split.load(Path("work/split/one.json"))
    assert len(answers) == 24 and answers["record"].is_unique and answers["verdict"].nunique() > 1
    for row in answers.itertuples():
        part = "final" if row.dataset == "other" else str(row.fold)
        assert row.person not in split.parts[part].train + split.parts[part].validation
        beats = StoredRecordings(Path("work/ingest", row.dataset))[row.record].times
        np.savetxt("beats.csv", np.diff(beats) * 1000, "%.6f", header="rr_ms", comments="")
        answer = afiblab.predict("beats.csv", model=judged / part / "bundle")
        assert answer.verdict == row.verdict

    scores = pd.read_csv(results / "scores.csv").set_index(["dataset", "metric"])
    own = answers[answers["dataset"] == "sim"]
    af, called = own["truth"] == "af", own["verdict"] == "af"
    f1 = scores.loc["sim", "verdict_f1"]
    assert f1["value"] == pytest.approx(2 * (af & called).sum() / (af.sum() + called.sum()), abs=1e-5)
    assert f1["low"] < f1["high"] and f1["protocol"] == "subject"
    assert ("other", "against_verdict_f1") in scores.index
    assert Bundle(judged / "final/bundle").manifest["rule"] == judge["rule"]


def test_a_rule_is_chosen_on_validation_subjects_alone(stages_of, run):
    stages = stages_of(
        {"one": {"judge": {"rule": {"against_af": 10}, "search": SEARCH}, "validation_share": 0.4}}
    )
    judged = run(stages, *STEPS)
    before = [read_json(judged / fold / "rule_search.json") for fold in "012"]
    assert Bundle(judged / "0/bundle").manifest["rule"] == before[0]["best"] != {}

    index = Path("work/ingest/sim/index.json")
    stored, tested = read_json(index), Split.load(Path("work/split/one.json")).parts["0"].test
    for recording in stored["recordings"].values():
        if f"simulated/{recording['subject']}" in tested:
            recording["rhythms"] = [
                [a, b, "normal" if name == "af" else "af"] for a, b, name in recording["rhythms"]
            ]
    afiblab.files.write_json(index, stored)
    run(stages, "judge")
    after = [read_json(judged / fold / "rule_search.json") for fold in "012"]
    assert after[0] == before[0] and after != before  # the other folds validate on some of them


def test_a_new_rule_fits_nothing_again(stages_of):
    one, other = (stages_of({"one": {"judge": {"rule": {"doubt": doubt}}}}) for doubt in (0, 1))
    assert [name for name in one if one[name].arguments != other[name].arguments] == ["judge-one", "evaluate"]


@pytest.mark.parametrize(
    ("judge", "message"),
    [
        ({"rule": {"dout": 1}}, "Did you mean 'doubt'"),
        ({"against": "rr-7"}, "unknown bundle 'rr-7'"),
        ({"search": SEARCH | {"goals": {"verdict_f2": 1}}}, "Did you mean 'verdict_f1'"),
        ({"search": SEARCH | {"limits": {"mitdb/inconclusive": 0.1}}}, "unknown set of the search 'mitdb'"),
        ({"search": {"space": {"threshold": {"low": 2.0, "high": 3.0}}}}, "threshold must be"),
        ({"search": {"space": {"leads": ["one", "all"]}}}, "cannot be searched"),
    ],
)
def test_a_bad_judge_is_refused_before_any_work(stages_of, judge, message):
    with pytest.raises(AfiblabError, match=f"^params.yaml: experiments.one: judge: .*{message}"):
        stages_of({"one": {"judge": judge}})


def test_further_seeds_are_scored_and_leave_the_first_as_it_was(stages_of, run):
    entry = {"model": "interval_boosting", "params": {"trees": 4}, "judge": True}
    single = pd.read_parquet(run(stages_of({"one": entry}), *STEPS, "evaluate") / "predictions.parquet")
    results = run(stages_of({"one": entry | {"seeds": 2}}), *STEPS, "evaluate")
    table = pd.read_parquet(results / "predictions.parquet")
    first, second = (
        table[table["seed"] == seed].drop(columns="seed").reset_index(drop=True) for seed in (0, 1)
    )
    pd.testing.assert_frame_equal(first, single)
    assert second["record"].equals(first["record"]) and second["fold"].equals(first["fold"])
    lineages = [
        Bundle(Path("work/cross_validate/one", fit, "bundle")).manifest["lineage"] for fit in ("0", "0-seed1")
    ]
    assert lineages[0]["seed"] != lineages[1]["seed"]
    assert pd.read_parquet(results / "answers.parquet")["seed"].value_counts().to_dict() == {0: 12, 1: 12}


def test_kept_experiments_give_the_same_scores_without_any_work(stages_of, run):
    experiments = {"one": {"judge": True}, "two": {"model": "shannon_entropy"}}
    scores = run(stages_of(experiments, keep=True), *STEPS, "keep", "evaluate") / "scores.csv"
    whole = scores.read_text()
    assert not list(Path("finished").rglob("*.onnx"))
    published, whole_bundle = (Path(top, "final/bundle") for top in ("finished/one/judged", "work/judge/one"))
    assert read_json(published / "manifest.json") == Bundle(whole_bundle).manifest
    with pytest.raises(AfiblabError, match="only the weights' hash"):
        Bundle(published)
    for folder in ("work", "results", ".jobs"):
        remove(Path(folder))

    def conclude():
        run(
            {stage.name: stage for stage in StudyGraph(resolve_study("demo")).closing_of_published()},
            "evaluate",
        )

    conclude()
    assert scores.read_text() == whole and read_json(Path("results/study.json"))["data"]["sim"]["hash"]
    stages_of(experiments | {"two": {"model": "shannon_entropy", "folds": 4}}, keep=True)
    conclude()
    assert set(pd.read_csv(scores)["experiment"]) == {"one"}  # the other was made by other parameters


def test_only_a_model_that_beats_the_shipped_one_takes_its_place(stages_of, run):
    def ship(rule, **against):
        entry = {"protocol": "external", "external": ["other"], "judge": {"rule": rule, **against}}
        entry |= {
            "ship": {"name": "mine", "limits": ["Simulated."]},
            "promotion": {"metric": "verdict_f1", "alpha": 1},
        }
        stages_of({"one": entry}, data=SETS, keep=True)
        run_and_lock("demo")
        (outcome,) = ship_models("demo", Path("shipped"))
        return outcome, Bundle("shipped/mine").manifest["rule"]

    deaf, alert = {"against_af": 10}, {"against_af": 0, "stands_out": 0}
    assert "shipped as shipped/mine: there was no model to beat" in ship(deaf)[0]
    outcome, rule = ship(alert)
    assert "not shipped: it has not met shipped/mine" in outcome and rule == deaf
    shutil.copytree("shipped", "others")
    (outcome,) = ship_study(load_study(Path("params.yaml")), Path(), Path("others"), replace=True)
    assert "without a contest" in outcome and Bundle("others/mine").manifest["rule"] == alert
    shutil.copytree("shipped/mine", "first")
    assert ship(alert, against="first")[1] == alert
    card = Path("shipped/mine/README.md").read_text()
    f1 = pd.read_csv("results/scores.csv").set_index("metric")["value"]["verdict_f1"]
    assert f"| other | external | 12 | {f1:.3f} (" in card and "- Simulated." in card
    shutil.copytree("shipped/mine", "second")
    outcome, rule = ship(deaf, against="second")
    assert "no gain" in outcome and "The test sets decided" in outcome and rule == alert
