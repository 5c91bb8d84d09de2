import os
import time
from pathlib import Path

import pytest

from afiblab.errors import AfiblabError
from afiblab.studies import raw_data
from tasks.stages import resolve_study


@pytest.fixture
def bring(stages_of):
    stages_of({"one": {"data": ["cohort"]}})
    Path("given/cohort").mkdir(parents=True)
    for name in ("a.csv", "b.csv"):
        Path("given/cohort", name).write_text("given")
    return lambda: raw_data.gather(resolve_study("demo"), ["cohort"], Path("given"))


def contents(folder):
    return {file.name: file.read_text() for file in Path(folder).rglob("*.csv")}


def test_what_dvc_has_not_seen_is_kept_when_the_copy_is_renewed(bring):
    (copy,) = bring()
    (copy / "a.csv").write_text("edited in the lab")
    (copy / "c.csv").write_text("added in the lab")
    bring()
    assert contents(copy) == contents("given")
    assert contents("data/displaced") == {"a.csv": "edited in the lab", "c.csv": "added in the lab"}


def test_a_versioned_file_that_left_the_cohort_leaves_the_copy(bring):
    (copy,) = bring()
    copy.with_suffix(".dvc").touch()
    os.utime(copy.with_suffix(".dvc"), (time.time() + 5,) * 2)
    Path("given/cohort/b.csv").unlink()
    bring()
    assert contents("data") == {"a.csv": "given"}


def test_a_cohort_that_has_vanished_is_not_taken_for_an_unchanged_one(bring):
    bring()
    Path("given/cohort").rename("elsewhere")
    with pytest.raises(AfiblabError, match="no folder given/cohort"):
        bring()
