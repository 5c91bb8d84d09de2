from pathlib import Path

import pytest
from ruamel.yaml import YAML

from afiblab.bundle import Bundle
from afiblab.engine.lab import JOBS
from afiblab.errors import AfiblabError
from afiblab.files import hash_path, read_json, remove
from tasks.stages import resolve_study

DATA = ("ingest", "prepare", "split")


def searched(**search):
    settings = {"trials": 6, "mode": "development"} | search
    return {"one": {"model": "interval_boosting", "params": {"trees": 8}, "search": settings}}


def trials_of(folder):
    return read_json(folder / "development/search.json")["trials"]


def test_a_space_narrows_pins_and_adds_parameters(stages_of, run):
    space = {"learning_rate": {"low": 0.2, "high": 0.3}, "leaves": 5, "trees": [3, 4]}
    stages = stages_of(searched(space=space))
    trials = trials_of(run(stages, *DATA, "search"))
    assert all(0.2 <= trial["params"]["learning_rate"] <= 0.3 for trial in trials)
    assert {trial["params"]["trees"] for trial in trials} == {3, 4}
    assert trials[0]["params"].keys() > {"learning_rate", "trees"}  # the rest of the model's own space
    used = Bundle(run(stages, "fit") / "final/bundle").manifest["model"]["params"]
    assert used["leaves"] == 5 and used["trees"] in (3, 4)


def test_a_trials_shorter_schedule_does_not_reach_the_fit(stages_of, run):
    space = {"learning_rate": [0.1, 0.2]}
    stages = stages_of(
        searched(
            trials=2,
            space=space,
            whole_space=True,
            params={"trees": 2},
            metric="auroc",
            development_share=0.6,
        )
    )
    trials = trials_of(run(stages, *DATA, "search"))
    assert all(trial["params"].keys() == {"learning_rate"} and 0 <= trial["value"] < 0.5 for trial in trials)
    assert Bundle(run(stages, "fit") / "final/bundle").manifest["model"]["params"]["trees"] == 8


def test_a_search_is_the_same_with_any_number_of_workers(stages_of, run, monkeypatch):
    stages = stages_of(searched(trials=4, at_once=2))
    alone = hash_path(run(stages, *DATA, "search"))
    remove(JOBS)
    monkeypatch.setenv("AFIBLAB_WORKERS", "2")
    assert hash_path(run(stages, "search")) == alone


@pytest.mark.parametrize(
    ("search", "message"),
    [
        ({"space": {"tres": [1, 2]}}, "search: unknown parameter 'tres'. Did you mean 'trees'"),
        ({"space": {"trees": ["many", "few"]}}, "search: trees: .*given '(many|few)'"),
        ({"space": {"trees": {"low": 5, "high": 2}}}, "lies above high"),
        ({"space": {"trees": {"low": 0, "high": 2, "log": True}}}, "log needs a low above 0"),
        ({"space": {"trees": []}}, "at least one value"),
        ({"whole_space": True}, "nothing to search"),
        ({"metric": "auroq"}, "Did you mean 'auroc'"),
        ({"development_share": 0}, "no development subjects"),
    ],
)
def test_a_bad_search_is_refused_before_any_work(stages_of, search, message):
    with pytest.raises(AfiblabError, match=f"^params.yaml: experiments.one.*{message}"):
        stages_of(searched(**search))


def test_params_lie_on_top_of_a_preset(stages_of):
    Path("models/presets").mkdir(parents=True)
    Path("models/presets/interval_boosting.yaml").write_text("tiny: {trees: 3, leaves: 4}")
    entry = {"model": "interval_boosting", "preset": "tiny", "params": {"leaves": 6}}
    params = stages_of({"one": entry})["fit-one"].arguments["recipe"].model.params
    assert (params["trees"], params["leaves"]) == (3, 6)
    with pytest.raises(AfiblabError, match=r"unknown preset 'tinny'. Did you mean 'tiny'"):
        stages_of({"one": entry | {"preset": "tinny"}})


def test_what_a_search_found_is_a_preset_for_the_next_study(stages_of, run):
    stages = stages_of(searched(trials=2))
    found = read_json(run(stages, *DATA, "search") / "development/search.json")["best"]
    run(stages, "cross_validate", "fit", "evaluate")
    study = YAML().load(Path("params.yaml"))
    study["experiments"] = {
        "two": {"data": ["sim"], "view": "beats", "model": "interval_boosting", "preset": "demo/one"}
    }
    Path("studies/next").mkdir(parents=True)
    YAML().dump(study, Path("studies/next/params.yaml"))
    following = resolve_study("next")
    assert (found | {"trees": 8}).items() <= following.models["two"].params.items()
    assert following.watched == {Path("results/study.json")}


def test_a_search_can_choose_on_answers(stages_of, run):
    Path("tasks").symlink_to(Path(__file__).parents[2] / "tasks")
    # With leaves that large, no tree can split, and every answer is the same.
    space = {"min_leaf_windows": [2, 10_000]}
    experiments = searched(
        metric="answer_duration_f1", space=space, whole_space=True, development_share=0.6, at_once=6
    )
    experiments["one"]["params"] = {"trees": 40}
    stages = stages_of(experiments)
    found = read_json(run(stages, *DATA, "search_answers") / "development/search.json")
    losses = {trial["params"]["min_leaf_windows"]: trial["value"] for trial in found["trials"]}
    assert found["best"] == {"min_leaf_windows": 2} and losses[2] < losses[10_000]
    assert "afiblab.prediction.rule" in stages["search_answers-one"].code
    assert "afiblab.prediction.rule" not in stages_of(searched())["search-one"].code
