from importlib import import_module
from pathlib import Path

import pytest
from ruamel.yaml import YAML

from tasks.stages import resolve_study, study_stages


@pytest.fixture
def stages_of(tmp_path, monkeypatch):
    """Works in an empty folder, and gives the stages of a small study with these experiments, by name."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("AFIBLAB_WORKERS", "1")

    def plan(experiments, **sections):
        study = {
            "data": {"sim": {"source": "simulated", "kind": "rr", "subjects": 12, "minutes": 5}},
            "views": {"beats": {"view": "interval_features"}},
            "experiments": {
                name: {"data": ["sim"], "view": "beats", "model": "rmssd", "folds": 3} | entry
                for name, entry in experiments.items()
            },
        }
        YAML().dump(study | sections, Path("params.yaml"))
        return {stage.name: stage for stage in study_stages(resolve_study("demo"))}

    return plan


@pytest.fixture
def run():
    """Runs the stages of these steps in this process, and gives the last one's output."""

    def run_steps(stages, *steps):
        for stage in (stage for stage in stages.values() if stage.step in steps):
            import_module(f"tasks.{stage.step}").run(**stage.arguments)
            out = stage.arguments["out"]
        return out

    return run_steps
