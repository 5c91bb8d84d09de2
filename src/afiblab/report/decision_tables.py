"""The decisions of promotion that were made on set-aside subjects, as study.json records them."""

from typing import Any

import numpy as np

from afiblab.report.blocks import Block, Section, number
from afiblab.report.tables import Cell, Table
from afiblab.report.titles import ANSWER_TITLES


def decisions_section(experiments: dict[str, dict[str, Any]]) -> Section:
    tables: list[Block] = [
        _table(name, about["promotion"]) for name, about in experiments.items() if "promotion" in about
    ]
    note = (
        "Each decision rests on subjects who were set aside for it, and whom the experiment neither trained "
        "on nor tested. Differences are paired by subject, with 95% intervals."
    )
    return Section("Promotion", tables, [note])


def _table(name: str, decision: dict[str, Any]) -> Table:
    rule, figures = decision["rule"], decision["figures"]
    gain = f"improve by more than {rule['min_gain']:g}" if rule["min_gain"] else "improve"
    chance = f", with p at most {rule['alpha']:g}" if rule["alpha"] < 1 else ""
    conditions = [(rule["metric"], f"must {gain}{chance}")]
    conditions += [(key, f"may get worse by {margin:g}") for key, margin in rule["answers"].items()]

    def shown(figure: str, metric: str) -> str:
        return number(figures.get(f"{figure}/{metric}", np.nan))

    rows = [
        {
            "Metric": Cell(_title(metric), condition),
            "Challenger": Cell(shown("challenger", metric) or "undefined"),
            "Rival": Cell(shown("champion", metric) or "undefined"),
            "Difference": Cell(
                shown("difference", metric),
                shown("low", metric) and f"{shown('low', metric)} to {shown('high', metric)}",
            ),
            "p": Cell(shown("p", metric)),
        }
        for metric, condition in conditions
    ]
    outcome, reason = "promoted" if decision["promote"] else "not promoted", decision["reason"]
    return Table(
        f"{name} against {decision['against']}: {outcome}", rows, f"{reason[0].upper()}{reason[1:]}."
    )


def _title(name: str) -> str:
    dataset, _, metric = name.rpartition("/")
    return ANSWER_TITLES.get(metric, metric) + (dataset and f", on {dataset}")
