from pathlib import Path

import pytest

from afiblab.pipeline.search_space import sample_space
from afiblab.settings import build, find_class, with_fields
from afiblab.study import read_yaml
from models import MODELS, PRETRAININGS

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
