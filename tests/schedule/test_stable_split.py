import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pydantic import ValidationError

from afiblab.errors import AfiblabError
from afiblab.files import read_json
from afiblab.leakage import check_split, people_who_shaped
from afiblab.splits import FINAL, Split, make_split, stable_split
from afiblab.study import Experiment


def cohort(numbers, with_af=2):
    names = [f"set/{number}" for number in numbers]
    labels = ["af" if number % with_af == 0 else "non_af" for number in numbers]
    columns = dict.fromkeys(["record", "person", "signal"], names)
    return pd.DataFrame({**columns, "dataset": "set", "label": labels, "overlap": False})


def split_of(table, seed=0, **more):
    return stable_split(table, seed=seed, held_out_share=0.25, validation_share=0.2, **more)


def sides(split):
    return {person: side for side, people in vars(split.parts["0"]).items() for person in people}


@given(st.integers(0, 1000), st.sets(st.integers(0, 400), max_size=50), st.integers(2, 9))
def test_nobody_changes_side_when_subjects_come_and_go_or_labels_and_records_change(seed, others, with_af):
    before = sides(split_of(cohort(range(150)), seed))
    later = cohort([*range(50, 150), *others, *range(60, 90)], with_af).sample(frac=1, random_state=0)
    after = sides(split_of(later, seed))
    assert all(after[person] == before[person] for person in after.keys() & before.keys())


def test_the_sides_are_the_same_in_every_release():
    fold = split_of(cohort(range(16))).parts["0"]
    assert (fold.test, fold.validation) == (
        ["set/13", "set/3", "set/5", "set/7", "set/8"],
        ["set/10", "set/14", "set/15"],
    )


def test_the_shares_are_met_and_no_fit_or_search_sees_the_held_out():
    table = cohort(range(2000))
    split = split_of(table, development=True)
    check_split(split, table)
    assert [len(side) for side in vars(split.parts["0"]).values()] == pytest.approx(
        [1200, 300, 500], rel=0.12
    )
    for part in split.parts.values():
        assert set(split.parts["0"].test).isdisjoint(part.train + part.validation)
    assert sides(split) != sides(split_of(table, seed=1))


def test_a_record_that_was_given_to_another_subject_is_still_known(tmp_path):
    table = cohort(range(40))
    split_of(table).save(tmp_path / "split.json")
    split = Split.load(tmp_path / "split.json")
    trained, held_out = split.parts[FINAL].train[0], split.parts["0"].test
    corrected = table.replace({"person": {trained: held_out[0]}})
    assert people_who_shaped(split, corrected) & set(held_out) == {held_out[0]}


def test_other_splits_store_no_signals(tmp_path):
    make_split(cohort(range(40)), "subject", seed=0).save(tmp_path / "split.json")
    assert "signals" not in read_json(tmp_path / "split.json")


def test_an_empty_side_is_refused():
    with pytest.raises(AfiblabError, match="too few subjects for a stable split: none of the 2"):
        split_of(cohort(range(2)))


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"promotion": {"metric": "auroc"}}, "promotion needs `split: stable`"),
        ({"split": "stable", "protocol": "window"}, "protocol window does not"),
        ({"split": "stable", "promotion": {"alfa": 0.1}}, "Did you mean 'alpha'"),
    ],
)
def test_settings_that_contradict_each_other_are_refused(settings, cause):
    with pytest.raises(ValidationError, match=cause):
        Experiment.model_validate({"data": ["a"], "view": "v", "model": "m"} | settings)


def test_pretraining_may_not_see_the_held_out(new_lab):
    lab = new_lab()
    (lab.folder / "params.yaml").write_text("""
views: {slices: {view: ecg_slices}}
pretraining: {early: {model: deepheartbeat_autoencoder, data: [cohort], view: slices}}
experiments: {af: {data: [cohort], view: slices, model: deepheartbeat, pretraining: early, split: stable}}
""")
    with pytest.raises(AfiblabError, match="holds out subjects of cohort, whom early would see"):
        lab.decide()
