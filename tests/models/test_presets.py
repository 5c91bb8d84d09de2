import re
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


def test_the_families_study_searches_each_family_and_sets_the_papers_settings_beside_it(monkeypatch):
    monkeypatch.chdir(CHECKOUT)
    study = resolve_study("families")
    experiments, stages = study.settings.experiments, {stage.name for stage in study_stages(study)}
    for family in FAMILIES[:4]:
        searched, paper = experiments[family], experiments[f"{family}_paper"]
        assert searched.search.trials >= 20 and searched.search.mode == "development"
        assert (paper.preset, paper.data, paper.folds) == ("paper", searched.data, 10)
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
