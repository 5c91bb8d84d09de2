import re
from dataclasses import asdict
from pathlib import Path

import pytest

from afiblab.engine.lab import study_folder
from afiblab.legacy.folded_studies import todays_experiments
from afiblab.settings import build, find_class, with_fields
from afiblab.study import read_yaml
from afiblab.training.search_space import sample_space
from models import MODELS, PRETRAININGS
from tasks.stages import resolve_study, study_stages

CHECKOUT = Path(__file__).parents[2]
FAMILIES = ["deepbeat", "bayesbeat", "deepheartbeat", "cardiogram", *PRETRAININGS]


@pytest.mark.parametrize("name", [*FAMILIES, "vgg16", "resnext", "simple_network"])
def test_every_preset_builds_and_can_be_searched(name):
    cls = find_class(name, MODELS | PRETRAININGS, "model")
    presets = read_yaml(CHECKOUT / f"models/presets/{name}.yaml")
    assert {"paper", "small"} <= presets.keys()
    for params in presets.values():
        first, second = (
            build(cls, with_fields(params, found)) for found in sample_space({}, cls.search_space, 2)
        )
        assert build(cls, params) != first != second


def test_the_families_study_searches_each_family(monkeypatch):
    monkeypatch.chdir(CHECKOUT)
    study = resolve_study("families")
    experiments, stages = study.settings.experiments, {stage.name for stage in study_stages(study)}
    for family in FAMILIES[:4]:
        searched = experiments[family]
        assert searched.search.trials >= 20 and searched.search.mode == "development"
        assert searched.folds == 10
        assert {f"{step}-{family}" for step in ("search", "cross_validate", "judge", "keep")} <= stages
    assert not any("cinc2015" in one.scored + one.external for one in experiments.values())


def test_deepheartbeats_supplementary_tables_are_whole(monkeypatch):
    monkeypatch.chdir(CHECKOUT)
    study = resolve_study("full")
    found = {
        (one.data[0], one.pretraining, study.models[key].params["aggregation"])
        for key, one in study.settings.experiments.items()
        if one.model == "deepheartbeat" and re.fullmatch(r"[a-z]+_d\d+", one.pretraining)
    }
    assert len(found) == 3 * 24


def test_the_name_encoders_stands_for_its_experiments_in_full(monkeypatch, tmp_path):
    monkeypatch.chdir(CHECKOUT)
    study = resolve_study("encoders")
    own = [study.settings.experiments[name] for name in todays_experiments("encoders", None)]
    assert study.name == "full"
    assert len({(one.data[0], one.pretraining, one.params.get("aggregation")) for one in own}) == 2 * 24
    assert todays_experiments("encoders", ["cinc_pace_d32_mean"]) == ["cinc_normal_pace_mean"]

    (tmp_path / "studies/encoders").mkdir(parents=True)
    (tmp_path / "studies/encoders/params.yaml").touch()
    monkeypatch.chdir(tmp_path)
    assert study_folder("encoders").name == "encoders"
    assert todays_experiments("encoders", None) is None


# Only the way of training may differ from the paper's. The head's sizes of DeepHeartBeat were not published.
TRAINING = {
    *("epochs", "steps_per_epoch", "windows_per_epoch", "batch_size", "patience", "keep_best"),
    *("optimiser", "learning_rate", "schedule", "decay", "clip_norm", "bn_momentum"),
    *("averaging_start", "level_start", "balanced", "noisy_share"),
    *("augmentation", "stretch", "retime", "rate_jitter"),
}


@pytest.mark.parametrize("name", ["deepbeat", "bayesbeat", "pace_mean", "cardiogram_workout"])
def test_the_study_papers_leaves_each_architecture_and_loss_as_published(monkeypatch, name):
    monkeypatch.chdir(CHECKOUT)
    study = resolve_study("papers")
    experiment = study.settings.experiments[name]
    entries = {name: experiment}
    if experiment.pretraining:
        entries[experiment.pretraining] = study.settings.pretraining[experiment.pretraining]
    for key, entry in entries.items():
        model = study.models[key]
        paper = build(model.cls, read_yaml(CHECKOUT / f"models/presets/{entry.model}.yaml")["paper"])
        changed = {field for field, value in asdict(model.create()).items() if value != asdict(paper)[field]}
        assert changed and changed <= TRAINING
