"""The parts of a study's page. They hold plain text only, which the templates escape."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from afiblab.evaluation.differences import interval_text
from afiblab.evaluation.metrics import is_af
from afiblab.evaluation.resampling import Estimate
from afiblab.files import hash_values
from afiblab.report.canvas import to_png
from afiblab.report.tables import Cell, Table
from afiblab.report.titles import METRIC_TITLES, PROTOCOLS, UNCERTAINTY_TITLES


class Picture:
    def __init__(self, name: str, figure: Figure, caption: str) -> None:
        self.name, self.caption, self.png = name, caption, to_png(figure)


Block = Table | Picture


@dataclass(frozen=True)
class Section:
    title: str
    blocks: list[Block]
    notes: list[str] = field(default_factory=list)
    folder: str = "_study"  # of its figures
    anchor: str = ""


@dataclass(frozen=True, eq=False)
class Run:
    """One experiment on one data set."""

    experiment: str
    dataset: str
    protocol: str
    predictions: pd.DataFrame  # of the first seed, from which figures are drawn
    scores: dict[str, Estimate]
    about: dict[str, Any]  # the experiment's entry in study.json
    settings: dict[str, Any]  # and in params.yaml
    seeds: pd.DataFrame | None = None  # the predictions of all seeds, where there are several
    answers: pd.DataFrame | None = None

    @property
    def every_seed(self) -> pd.DataFrame:
        return self.predictions if self.seeds is None else self.seeds

    @property
    def seed_count(self) -> int:
        return 1 if self.seeds is None else self.seeds["seed"].nunique()

    @property
    def model(self) -> str:
        return str(self.predictions["model"].iloc[0])

    @property
    def protocol_text(self) -> str:
        return PROTOCOLS.get(self.protocol, self.protocol) + f", {self.seed_count} seeds" * (
            self.seed_count > 1
        )

    @cached_property
    def af(self) -> np.ndarray:
        return is_af(self.predictions)

    @cached_property
    def p_af(self) -> np.ndarray:
        return self.predictions["p_af"].to_numpy(float)

    @property
    def labels(self) -> str:
        return str(self.predictions["labels"].iloc[0])

    @property
    def has_both_classes(self) -> bool:
        return bool(self.af.any() and not self.af.all())

    @property
    def paper(self) -> dict[str, float]:
        """A paper's figures belong beside an experiment's first scored set, not beside every external one."""
        scored = self.settings.get("external" if self.settings.get("protocol") == "external" else "data")
        return self.about.get("paper", {}) if not scored or scored[0] == self.dataset else {}

    @property
    def headline(self) -> str:
        return "f1" if self.af.any() else "fpr"

    @property
    def uncertainties(self) -> list[str]:
        """The measures of uncertainty by which this run's abstention was scored."""
        return [name for name in UNCERTAINTY_TITLES if self.after(f"{self.headline}_{name}_top_")]

    @property
    def anchor(self) -> str:
        return "run-" + hash_values(self.experiment, self.dataset, self.protocol)

    def name_cell(self) -> Cell:
        return Cell(self.experiment, self.settings.get("budget", ""), self.anchor)

    def score(self, metric: str) -> Estimate:
        return self.scores.get(metric, Estimate(np.nan))

    def cell(self, metric: str) -> Cell:
        return estimate_cell(self.score(metric))

    def cells(self, *metrics: str, suffix: str = "") -> dict[str, Cell]:
        return {METRIC_TITLES[metric]: self.cell(metric + suffix) for metric in metrics}

    def after(self, prefix: str) -> dict[str, Estimate]:
        """The scores whose names begin with `prefix`, by the rest of their names."""
        return {
            name.removeprefix(prefix): found for name, found in self.scores.items() if name.startswith(prefix)
        }


def rhythm_name(rhythm: str) -> str:
    return {"af": "AF", "non_af": "not AF"}.get(rhythm, rhythm)


def in_one_line(notes: Iterable[str]) -> str:
    return "; ".join(note.rstrip(".") for note in notes)


def number(value: float) -> str:
    if np.isnan(value):
        return ""
    return f"{value:.3f}" if abs(value) < 10 else f"{value:,.1f}" if abs(value) < 1e5 else f"{value:.0e}"


def estimate_cell(found: Estimate) -> Cell:
    return Cell(
        number(found.value), "" if np.isnan(found.low) else f"{number(found.low)} – {number(found.high)}"
    )


def difference_cell(row: Any) -> Cell:
    """The cell for a row of `differences.corrected`."""
    if np.isnan(row.difference):
        return Cell("")
    verdict = "differs" if row.differ else "could be luck"
    return Cell(f"{row.difference:+.3f}, {verdict}", interval_text(row))


def file_name(name: str) -> str:
    """The name itself where that is safe on any system; otherwise its safe letters and a hash."""
    if re.fullmatch(r"\w[\w.-]{0,99}", name, re.ASCII):
        return name
    return re.sub(r"\W", "_", name[:40], flags=re.ASCII) + "-" + hash_values(name)[:6]
