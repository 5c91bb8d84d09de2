from dataclasses import asdict

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from afiblab.errors import AfiblabError
from afiblab.files import write_json
from afiblab.leakage import check_disjoint, check_split
from afiblab.splits import DEVELOPMENT, FINAL, Split, make_split


def cohort(subjects=40, with_af=20, seed=0):
    """Subjects of unequal size. Every second window is an overlapping extra."""
    number = np.repeat(np.arange(subjects), np.random.default_rng(seed).integers(10, 60, subjects))
    names = [f"s{value:03d}" for value in number]
    return pd.DataFrame(
        {
            "dataset": "set",
            "record": names,
            "person": names,
            "signal": names,
            "label": np.where(number < with_af, "af", "non_af"),
            "overlap": np.arange(len(number)) % 2 == 1,
            "store": 0,
            "row": np.arange(len(number)),
        }
    )


@given(st.integers(12, 40), st.integers(3, 9), st.integers(0, 100))
def test_everyone_is_scored_once_by_a_model_that_never_saw_them(subjects, with_af, seed):
    table = cohort(subjects, with_af, seed)
    split = make_split(table, "subject", seed=seed)
    everyone = sorted(table["person"].unique())
    assert sorted(name for fold in split.folds for name in split.parts[fold].test) == everyone
    for sides in split.parts.values():
        assert sorted(sides.train + sides.validation + sides.test) == everyone
    assert all(split.parts[fold].test for fold in split.folds)


def test_folds_are_balanced_by_label_and_size():
    table = cohort(100, 30)
    split = make_split(table, "subject", seed=0)
    tests = [table[table["person"].isin(split.parts[fold].test)] for fold in split.folds]
    assert [len(test) for test in tests] == pytest.approx([len(table) / 10] * 10, rel=0.15)
    assert {test[test["label"] == "af"]["person"].nunique() for test in tests} == {3}


def test_with_few_af_subjects_training_and_validation_still_have_one():
    table = cohort(30, 3)
    split = make_split(table, "subject", seed=0)
    has_af = {
        part: [(table["label"][mask] == "af").any() for mask in split.masks(table, part)]
        for part in split.parts
    }
    assert all(train and validation for train, validation, _ in has_af.values())
    assert sum(test for *_, test in has_af.values()) == 3


def test_the_resplit_keeps_overlapping_windows_for_training_alone():
    table = cohort(100, 50)
    split = make_split(table, "subject", seed=0, folds="resplit")
    assert [len(side) for side in vars(split.parts["0"]).values()] == pytest.approx([70, 15, 15], abs=2)
    assert [table["overlap"][mask].any() for mask in split.masks(table, "0")] == [True, False, False]


def test_development_subjects_are_never_scored():
    split = make_split(cohort(), "subject", seed=0, development_share=0.25)
    searched = set(split.parts[DEVELOPMENT].train + split.parts[DEVELOPMENT].validation)
    scored = {name for fold in split.folds for name in split.parts[fold].test}
    assert len(searched) == pytest.approx(10, abs=1)
    assert len(searched) + len(scored) == len(searched | scored) == 40


def test_external_has_only_the_final_fit():
    assert list(make_split(cohort(), "external", seed=0).parts) == [FINAL]


def test_folds_by_window_do_share_subjects():
    table = cohort()
    train, _, test = make_split(table, "window", seed=0).masks(table, "0")
    assert set(table["person"][train]) >= set(table["person"][test])
    assert not (train & test).any()


def test_the_seed_decides_the_split_and_a_file_keeps_it(tmp_path):
    split = make_split(cohort(), "subject", seed=1)
    split.save(tmp_path / "split.json")
    assert Split.load(tmp_path / "split.json") == make_split(cohort(), "subject", seed=1)
    assert split != make_split(cohort(), "subject", seed=2)


def test_too_few_subjects_are_refused():
    with pytest.raises(AfiblabError, match=r"10 folds .* there are 6"):
        make_split(cohort(6, 3), "subject", seed=0)


@pytest.mark.parametrize("side", ["train", "validation"])
def test_the_guard_stops_a_subject_on_two_sides(side):
    table = cohort()
    split = make_split(table, "subject", seed=0)
    check_split(split, table)
    leaked = split.parts["3"].test[0]
    getattr(split.parts["3"], side).append(leaked)
    with pytest.raises(AfiblabError, match=f"subject {leaked} is in both .* the test of fold 3"):
        check_split(split, table)


def test_the_guard_stops_one_signal_under_two_names():
    table = cohort(4, 2).replace({"signal": {"s003": "s000"}})
    sides = {"training": table[table["label"] == "af"], "the test": table[table["label"] != "af"]}
    with pytest.raises(AfiblabError, match=r"record s000 .* record s003 .* same signal"):
        check_disjoint(sides)


def test_a_split_takes_a_line_for_each_subject_and_format_1_still_opens(tmp_path):
    split = make_split(cohort(), "subject", seed=1)
    split.save(tmp_path / "new.json")
    people = {person for sides in split.parts.values() for person in sides.train + sides.test}
    assert all((tmp_path / "new.json").read_text().count(f'"{person}"') == 1 for person in people)
    write_json(tmp_path / "old.json", {"format": 1, "protocol": "subject", "parts": asdict(split)["parts"]})
    assert Split.load(tmp_path / "old.json") == Split.load(tmp_path / "new.json") == split
    assert split != make_split(cohort(), "subject", seed=2)
