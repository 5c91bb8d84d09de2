import re
from pathlib import Path

import pytest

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


@pytest.mark.parametrize(("name", "cells"), [("encoders", 2 * 24), ("full", 3 * 24)])
def test_deepheartbeats_supplementary_tables_are_whole(monkeypatch, name, cells):
    monkeypatch.chdir(CHECKOUT)
    study = resolve_study(name)
    found = {
        (one.data[0], one.pretraining, study.models[key].params["aggregation"])
        for key, one in study.settings.experiments.items()
        if one.model == "deepheartbeat" and re.fullmatch(r"[a-z]+_d\d+", one.pretraining)
    }
    assert len(found) == cells
