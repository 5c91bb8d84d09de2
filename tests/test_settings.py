from dataclasses import dataclass

import pytest

from afiblab.datasets import DATASETS, Dataset
from afiblab.datasets.cohort import Cohort
from afiblab.errors import AfiblabError
from afiblab.settings import build, find_class
from afiblab.views import VIEWS
from models import MODELS, PRETRAININGS


class Plain:
    pass


class Undecorated(Cohort):
    table: str = "labels.csv"


@dataclass(frozen=True, kw_only=True)
class Untyped(Cohort):
    table = "labels.csv"


@dataclass(frozen=True, kw_only=True)
class Untitled(Dataset):
    def read(self, folder):
        return iter(())


@dataclass(frozen=True, kw_only=True)
class Unread(Dataset):
    title = credit = "given"


@pytest.mark.parametrize(
    ("cls", "message"),
    [
        (Plain, "Plain needs the decorator @dataclass"),
        (Undecorated, "Undecorated needs the decorator @dataclass"),
        (Untyped, "Untyped.table is ignored without a type"),
        (Untitled, "Untitled must set title and credit"),
        (Unread, "Unread must define read"),
    ],
)
def test_a_slip_in_a_class_is_named(cls, message):
    with pytest.raises(AfiblabError, match=message):
        build(cls, {})


@pytest.mark.parametrize("known", [DATASETS, VIEWS, MODELS, PRETRAININGS])
def test_every_shipped_class_is_built(known):
    for name in known:
        cls = find_class(name, known, "class")
        needed = {"build": "models.mine:Net"} if known[name].startswith("models.wrappers") else {}
        assert isinstance(build(cls, {"kind": "rr"} if name == "simulated" else needed), cls)


def test_a_dotted_name_is_shown_the_form_of_an_import_string():
    with pytest.raises(AfiblabError, match=r"models\.file:Class"):
        find_class("models.tiny.Tiny", MODELS, "model")
