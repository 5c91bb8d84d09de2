"""Fills the docs' scores from the committed results: `python docs/tables.py`.

Between `<!-- scores: NAME -->` and `<!-- end -->`, a page gets the text of docs/tables/NAME.txt, a table or
a sentence. There, `{STUDY/EXPERIMENT/SET/METRIC}` is a score with its interval. The set can be left out where
there is only one. After a colon, `value` leaves the interval out, `%` gives a percentage, `subjects` their
number, and `paper` the published figure.
"""

import json
import re
from functools import cache
from pathlib import Path

import pandas as pd

from afiblab.evaluation.tables import read_csv

ROOT = Path(__file__).parents[1]
_BLOCK = re.compile(r"(<!-- scores: ([\w-]+) -->\n).*?(<!-- end -->)", re.DOTALL)
_SCORE = re.compile(r"\{([\w./+-]+)(?::(value|%|subjects|paper))?\}")


def pages() -> list[Path]:
    return [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]


def filled(page: str) -> str:
    def block(found: re.Match[str]) -> str:
        template = (ROOT / "docs/tables" / f"{found[2]}.txt").read_text(encoding="utf-8").strip()
        return f"{found[1]}{_SCORE.sub(lambda score: _cell(*score.groups()), template)}\n{found[3]}"

    return _BLOCK.sub(block, page)


def _cell(address: str, form: str | None) -> str:
    study, experiment, *dataset, metric = address.split("/")
    if form == "paper":
        record = json.loads((ROOT / "studies" / study / "results/study.json").read_text(encoding="utf-8"))
        return f"{record['experiments'][experiment]['paper'][metric]:g}"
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


if __name__ == "__main__":
    for path in pages():
        path.write_text(filled(path.read_text(encoding="utf-8")), encoding="utf-8")
