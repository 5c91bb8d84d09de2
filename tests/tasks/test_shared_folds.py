from pathlib import Path

import pandas as pd
import pytest

from afiblab.errors import AfiblabError
from afiblab.leakage import check_split
from afiblab.splits import DEVELOPMENT, FINAL, Split, make_split
from tasks.stages import resolve_study, study_stages

DATA = ("ingest", "prepare", "split")


def simulated(kind="rr", subjects=12, seed=0):
    return {"source": "simulated", "kind": kind, "subjects": subjects, "minutes": 3, "seed": seed}


def folds_of(name):
    split = Split.load(Path(f"work/split/{name}.json"))
    return {person: fold for fold in split.folds for person in split.parts[fold].test}


def people(count, **columns):
    names = [f"set/{number:02d}" for number in range(count)]
    table = {"person": names, "signal": names, "record": names, "label": ["af", "non_af"] * (count // 2)}
    return pd.DataFrame(table | columns).assign(overlap=False, dataset="set")


def test_the_same_people_share_folds_whatever_the_signal_and_view(stages_of, run):
    data = {"sim": simulated(), "pulses": simulated("ppg", 18)}
    views = {
        "beats": {"view": "interval_features"},
        "long": {"view": "interval_features", "window": "seconds"},
    }
    run(stages_of({"one": {}, "two": {"data": ["pulses"], "view": "long"}}, data=data, views=views), *DATA)
    assert folds_of("one").items() < folds_of("two").items() and len(folds_of("two")) == 18


def test_development_subjects_are_not_scored_by_a_later_experiment(stages_of, run):
    data = {"sim": simulated(subjects=16), "more": simulated(subjects=24)}
    search = {"search": {"mode": "development"}}
    run(stages_of({"one": search, "plain": {}, "wider": search | {"data": ["more"]}}, data=data), *DATA)
    assert folds_of("one") == folds_of("plain") and len(folds_of("one")) == 12
    assert folds_of("one").items() < folds_of("wider").items() and len(folds_of("wider")) == 12 + 6


def test_an_experiment_alone_has_the_stages_that_it_has_in_the_whole_study(stages_of):
    whole = stages_of({"one": {}, "two": {"model": "shannon_entropy"}})
    alone = [stage for stage in study_stages(resolve_study("demo"), ["two"]) if stage.subject]
    assert [stage.name for stage in alone] == [
        "ingest-sim",
        "prepare-sim-beats",
        "split-one",
        "cross_validate-two",
        "fit-two",
    ]
    assert all(stage == whole[stage.name] for stage in alone)


def test_unscored_subjects_train_and_develop_but_are_never_tested(stages_of, run):
    search = {"mode": "development", "development_share": 0}
    entry = {"data": ["sim", "extra"], "unscored": ["extra"], "search": search}
    split = Split.load(
        run(stages_of({"one": entry}, data={"sim": simulated(), "extra": simulated(seed=1)}), *DATA)
    )
    developed = split.parts[DEVELOPMENT].train + split.parts[DEVELOPMENT].validation
    assert len(developed) == 12 and all("sim1" in person for person in developed)
    assert len(folds_of("one")) == 12 and not set(developed) & folds_of("one").keys()
    assert set(developed) < {*split.parts["0"].train, *split.parts["0"].validation}


def test_a_stable_split_is_fitted_once_and_scored_by_that_fit(stages_of, run):
    stages = stages_of(
        {"one": {"split": "stable", "validation_share": 0.3, "search": {"trials": 2}}},
        data={"sim": simulated(subjects=30)},
    )
    assert "cross_validate-one" not in stages
    table = pd.read_parquet(run(stages, *DATA, "search", "fit", "evaluate") / "predictions.parquet")
    assert set(table["person"]) == folds_of("one").keys() and set(table["protocol"]) == {"subject"}


@pytest.mark.parametrize("seed", range(5))
def test_identical_signals_under_two_ids_stay_on_one_side(seed):
    table = people(20)
    table.loc[[7, 12], "signal"] = table["signal"][3]
    split = make_split(table, "subject", seed=seed, folds=5)
    check_split(split, table)
    assert sorted(person for fold in split.folds for person in split.parts[fold].test) == list(
        table["person"]
    )


def test_a_publishers_last_fold_tests_the_final_model_and_trains_none():
    own, others = people(20, publisher_fold=[1, 2, 3, 4] * 5), people(32)[20:]
    own.loc[0, "signal"] = own["signal"][3]  # a twin of a test record
    split = make_split(pd.concat([own, others]), "subject", seed=0, folds=3, by_publisher=True)
    test = {"set/00", *own["person"][own["publisher_fold"] == 4]}
    assert set(split.parts[FINAL].test) == test
    for sides in split.parts.values():
        assert test.isdisjoint(sides.train + sides.validation)
        assert set(own["person"][own["publisher_fold"] == 3]) <= set(sides.validation)
    assert sorted(person for fold in split.folds for person in split.parts[fold].test) == list(
        others["person"]
    )
    with pytest.raises(AfiblabError, match="folds of its own"):
        make_split(others, "subject", seed=0, by_publisher=True)


def test_pulses_simulated_from_a_sets_beats_are_that_sets_people(stages_of, run, real_data):
    Path("data/raw").mkdir(parents=True)
    Path("data/raw/mitdb").symlink_to(real_data("mitdb"))
    data = {
        "beats": {"source": "mitdb", "signals": False},
        "pulses": {"source": "rhythm_ppg", "folder": "mitdb", "beats_of": "mitdb", "clips": 1},
    }
    views = {"beats": {"view": "interval_features", "beats": 10}}
    stages = stages_of({"one": {"data": ["beats"], "external": ["pulses"]}}, data=data, views=views)
    with pytest.raises(AfiblabError, match=r"leakage: subject mitdb/.* is in both training and the external"):
        run(stages, *DATA)
