"""Bundles rely on these outputs for good: give a changed view a new name, and leave the old one as it is.

`python tests/views/test_fixed_answers.py` records the answers of views that have none yet.
"""

import json
from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np
import pytest

from afiblab.datasets.simulated import Simulated
from afiblab.settings import find_class
from afiblab.views import VIEWS
from afiblab.views.ecg_beats import EcgBeats

ANSWERS = Path(__file__).with_name("fixed_answers.json")
MINUTES = {"ecg": 2, "ppg": 2, "rr": 22, "hr": 22}
PROJECTIONS = 6


@cache
def simulated(kind, minutes=None):
    return next(Simulated(kind=kind, minutes=minutes or MINUTES[kind]).read(Path()))


def projected(values):
    """A few weighted means, in units of each column's size, so that no column hides behind another."""
    values = np.nan_to_num(np.asarray(values, float), nan=-1).reshape(-1, np.shape(values)[-1])
    sizes = np.sqrt((values**2).mean(axis=0)) + 1e-3
    waves = np.sin(np.outer(np.arange(1, PROJECTIONS + 1), np.arange(values.size) ** 1.5))
    return [*(waves @ (values / sizes).ravel() / np.sqrt(values.size)), np.log(sizes).mean()]


def answer(name):
    view = find_class(name, VIEWS, "view")()
    cut = view.cut(simulated(view.kinds[0]))
    columns = {key: projected(rows[:, None]) for key, rows in cut.columns.items() if rows.dtype.kind in "fb"}
    return {"shape": cut.x.shape, "x": projected(cut.x), "times_s": [*cut.start_s, *cut.end_s], **columns}


@pytest.mark.parametrize("name", VIEWS)
def test_a_view_gives_the_answer_that_it_always_gave(name):
    fixed, found = json.loads(ANSWERS.read_text())[name], answer(name)
    assert found["shape"][0] > 0
    for key, values in fixed.items():
        assert list(found[key]) == pytest.approx(values, abs=2e-3), key


def test_a_small_change_would_show():
    x = EcgBeats().cut(simulated("ecg")).x.astype(float)
    assert projected(x * 1.01) != pytest.approx(projected(x), abs=2e-3)


def leads(minutes):
    plain = simulated("ecg", minutes)
    broken = np.where(np.arange(len(plain.samples)) // 700 == 2, np.nan, plain.samples[::-1])
    return [replace(plain, samples=s) for s in (plain.samples, 0 * plain.samples, broken, -plain.samples)]


@pytest.mark.parametrize("minutes", [0.2, 2])
def test_leads_cut_together_are_as_each_alone(minutes):
    for lead, cut in zip(leads(minutes), EcgBeats().cut_leads(leads(minutes)), strict=True):
        alone = EcgBeats().cut(lead)
        np.testing.assert_allclose(cut.x, alone.x, atol=5e-3)
        assert np.array_equal(cut.end_s, alone.end_s)
        assert np.array_equal(cut.columns["readable"], alone.columns["readable"])


def test_other_leads_are_only_trained_on():
    first, *others = leads(0.2)
    recording = replace(first, other_channels={str(n): lead.samples for n, lead in enumerate(others)})
    cut = EcgBeats(other_leads=3).cut(recording)
    assert cut.overlap.tolist() == [False, True, True, True]
    assert np.array_equal(cut.x[:1], EcgBeats().cut(recording).x)


if __name__ == "__main__":
    known = json.loads(ANSWERS.read_text()) if ANSWERS.exists() else {}
    for name in (name for name in VIEWS if name not in known):
        known[name] = {key: np.round(values, 4).tolist() for key, values in answer(name).items()}
    lines = ",\n".join(f" {json.dumps(name)}: {json.dumps(values)}" for name, values in known.items())
    ANSWERS.write_text(f"{{\n{lines}\n}}\n")
