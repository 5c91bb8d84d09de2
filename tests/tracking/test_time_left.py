from afiblab.engine.stage import Stage
from afiblab.services import stage_pages


def test_a_study_has_no_less_left_than_its_running_stage(monkeypatch):
    monkeypatch.setattr(stage_pages, "_QUIET_S", 0)
    quick, slow = (Stage("cross_validate", name, {}) for name in ("quick", "slow"))
    progress = stage_pages.PhaseProgress([quick, slow])
    progress.note(quick, "done in 1 s")
    line = progress.note(slow, "1 of 10 folds (10%), running 1; about 2.5 h left")
    assert line == "1 of 2 stages; about 2.5 h left"
