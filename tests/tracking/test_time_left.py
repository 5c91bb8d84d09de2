from types import SimpleNamespace

import pytest

from afiblab.engine import progress
from afiblab.engine.stage import Stage
from afiblab.services import stage_pages


@pytest.fixture(autouse=True)
def talkative(monkeypatch):
    monkeypatch.setattr(stage_pages, "_QUIET_S", 0)


def test_a_study_has_no_less_left_than_its_running_stage():
    quick, slow = (Stage("cross_validate", name, {}) for name in ("quick", "slow"))
    phase = stage_pages.PhaseProgress([quick, slow], at_once=2)
    phase.note(quick, "done in 1 s")
    line = phase.note(slow, "1 of 10 folds (10%), running 1; about 2.5 h left")
    assert line == "1 of 2 stages; about 2.5 h left"


def test_a_long_pretraining_does_not_set_the_pace_of_the_fits():
    pretrain, fit, folds = (Stage(step, "one", {}) for step in ("pretrain", "fit", "cross_validate"))
    phase = stage_pages.PhaseProgress([pretrain, fit, folds])
    line = phase.note(pretrain, "0 of 1 fits (20%), running pretrained; about 50 min left")
    assert line == "0 of 3 stages; about 50 min left, and then those not yet timed"
    phase.note(pretrain, "done in 3600 s")
    assert phase.note(fit, "done in 120 s") == "2 of 3 stages; about 20 min left"


@pytest.mark.parametrize(
    ("epochs_ended_s", "now_s", "left"),
    [
        ([240, 480], 480, "; about 32 min left"),
        ([240, 480], 660, "; about 29 min left"),
        ([0, 0, 0, 0, 240], 240, "; about 20 min left"),
        ([0, 0, 0, 0], 120, "(epoch 4 done)"),
    ],
    ids=["at an epoch's end", "within an epoch", "resumed", "just resumed"],
)
def test_ten_epochs_of_four_minutes(tmp_path, monkeypatch, epochs_ended_s, now_s, left):
    monkeypatch.setattr(progress, "_running", lambda jobs: {"final": epochs_ended_s})
    monkeypatch.setattr(progress, "time", SimpleNamespace(time=lambda: now_s))
    job = SimpleNamespace(folder=tmp_path / "unfinished", label={"epochs": 10})
    assert progress.JobProgress().describe("fits", {"final": job}, 0, 0, now_s).endswith(left)
