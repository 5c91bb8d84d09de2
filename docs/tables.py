"""Fills the generated blocks of the pages. `python -m docs` does so for all of them.

Between `<!-- generated: NAME -->` and `<!-- end -->`, a page gets what the function `GENERATED[NAME]`
returns.

Between `<!-- scores: NAME -->` and `<!-- end -->`, it gets the text of docs/tables/NAME.txt, with these
filled in:

- `{STUDY/EXPERIMENT/SET/METRIC}` is a committed score with its interval. The set can be left out where
  there is only one. After a colon, `value` leaves the interval out, `%` gives a percentage, `subjects`
  their number, and `paper` the published figure.
- `{STUDY/EXPERIMENT/promotion/challenger}`, or `champion`, is the metric that decided a promotion.
- `{@...}` is a model's size or budget, as docs/sizes.py explains.
"""

import re
from collections.abc import Callable
from functools import cache
from pathlib import Path

import pandas as pd

from afiblab.evaluation.tables import read_csv
from docs import currency, reference, sizes

ROOT = Path(__file__).parents[1]
GENERATED: dict[str, Callable[[], str]] = {
    "api": reference.python_api,
    "commands": reference.commands,
    "currency": currency.published_results,
    "keys": reference.study_keys,
    "views": reference.views,
}
_BLOCK = re.compile(r"<!-- (scores|generated): ([\w-]+) -->\n.*?<!-- end -->", re.DOTALL)
_SCORE = re.compile(r"\{([\w./+-]+)(?::(value|%|subjects|paper))?\}")


def pages() -> list[Path]:
    return [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]


def filled(page: str) -> str:
    def block(found: re.Match[str]) -> str:
        kind, name = found.groups()
        text = GENERATED[name]() if kind == "generated" else _from_template(name)
        # Without the blank lines, the site's Markdown takes a comment for a row of the table beside it.
        return f"<!-- {kind}: {name} -->\n\n{text.strip()}\n\n<!-- end -->"

    return _BLOCK.sub(block, page)


def _from_template(name: str) -> str:
    template = (ROOT / "docs/tables" / f"{name}.txt").read_text(encoding="utf-8")
    return _SCORE.sub(lambda score: _cell(*score.groups()), sizes.filled(template))


def _cell(address: str, form: str | None) -> str:
    study, experiment, *dataset, metric = address.split("/")
    if form == "paper":
        return f"{sizes.published(study)['experiments'][experiment]['paper'][metric]:g}"
    if dataset == ["promotion"]:
        decision = sizes.published(study)["experiments"][experiment]["promotion"]
        return format(decision["figures"][f"{metric}/{decision['rule']['metric']}"], ".3f")
    scores = _scores(study)
    rows = scores[(scores["experiment"] == experiment) & (scores["metric"] == metric)]
    rows = rows[rows["dataset"].isin(dataset or rows["dataset"])].dropna(subset="value")
    if len(rows) != 1:
        raise SystemExit(f"{address}: {len(rows)} scores match, not one.")
    value, low, high, subjects = rows.iloc[0][["value", "low", "high", "n_subjects"]]
    if form == "subjects":
        return f"{subjects:,}"
    if form == "%":
        return f"{value:.1%}" if 0 < value < 0.1 else f"{value:.0%}"
    digits = 3 if abs(value) <= 1 else 1
    shown = f"{value:,.{digits}f}"
    digits = min(digits, 2)
    return shown if form or pd.isna(low) else f"{shown} ({low:.{digits}f}-{high:.{digits}f})"


@cache
def _scores(study: str) -> pd.DataFrame:
    return read_csv(ROOT / "studies" / study / "results/scores.csv")
