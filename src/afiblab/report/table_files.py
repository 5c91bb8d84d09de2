"""Saves the report's tables for a paper: each as CSV, and as LaTeX for the package booktabs."""

import re
from collections.abc import Iterable
from pathlib import Path

import pandas as pd

from afiblab.evaluation.tables import write_csv
from afiblab.files import replacing
from afiblab.report.blocks import Section
from afiblab.report.tables import Cell, Table

_NUMBER = r"[+-]?[\d,]*\d(?:\.\d+)?(?:e[+-]\d+)?"
_INTERVAL = re.compile(rf"({_NUMBER}) (?:–|to) ({_NUMBER})")
_DIFFERENCE = re.compile(r"([+-]\d+\.\d+), (.+)")
_LATEX = str.maketrans(
    {mark: f"\\{mark}" for mark in "&%$#_{}"}
    | {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}", "|": r"\textbar{}"}
    | {"<": r"\textless{}", ">": r"\textgreater{}", "[": "{[}", "]": "{]}", "*": "{*}", "–": "--"}
    | {"≥": r"$\geq$", "≤": r"$\leq$", "±": r"$\pm$", "×": r"$\times$", "−": "$-$"}
)


def write_tables(sections: Iterable[Section], folder: Path) -> None:
    """As SECTION/TITLE.csv and .tex, with a number where that name is taken."""
    with replacing(folder) as scratch:
        scratch.mkdir()
        for section in sections:
            for table in (block for block in section.blocks if isinstance(block, Table) and block.headings):
                stem = first = scratch / _slug(section.title) / _slug(table.title)
                number = 1
                while stem.with_suffix(".csv").exists():
                    number += 1
                    stem = first.with_name(f"{first.name}-{number}")
                write_csv(as_frame(table), stem.with_suffix(".csv"))
                stem.with_suffix(".tex").write_text(as_latex(table, section.title), "utf-8", newline="")


def as_frame(table: Table) -> pd.DataFrame:
    """A cell's interval gets the columns `HEADING low` and `HEADING high`, and other small print `note`."""
    columns: dict[str, list[object]] = {}
    for heading in table.headings:
        parts = [_parts(row.get(heading, Cell(""))) for row in table.rows]
        for name, values in zip(("", " low", " high", " note"), zip(*parts, strict=True), strict=True):
            if any(values):
                columns[heading + name] = _typed(values)
    return pd.DataFrame(columns, dtype=object)


def _parts(cell: Cell) -> tuple[str, str, str, str]:
    text, note = found.groups() if (found := _DIFFERENCE.fullmatch(cell.text)) else (cell.text, "")
    if interval := _INTERVAL.fullmatch(cell.small):
        return text, interval[1], interval[2], note
    return text, "", "", "; ".join(filter(None, [note, cell.small]))


def _typed(values: tuple[str, ...]) -> list[object]:
    """Numbers lose their thousands' marks. Whole ones stay text, since `007` may be a name."""
    if not all(re.fullmatch(_NUMBER, value) for value in values if value):
        return list(values)
    plain = [value.replace(",", "") for value in values]
    return [float(value) if "." in value else value for value in plain]


def as_latex(table: Table, section_title: str) -> str:
    def line(cells: Iterable[str]) -> str:
        return " & ".join(map(_escaped, cells)) + r" \\"

    def text(cell: Cell) -> str:
        return f"{cell.text} ({cell.small})" if cell.text and cell.small else cell.text or "–"

    headings, title = table.headings, ": ".join(filter(None, [section_title, table.title]))
    lines = [
        r"\begin{table}",
        r"\centering",
        rf"\caption{{{_escaped(f'{title}. {table.caption}')}}}",
        rf"\begin{{tabular}}{{{'l' * len(headings)}}}",
        r"\toprule",
        line(headings),
        r"\midrule",
        *(line(text(row.get(heading, Cell(""))) for heading in headings) for row in table.rows),
        r"\bottomrule",
        r"\end{tabular}",
        r"\end{table}",
    ]
    return "\n".join(lines) + "\n"


def _escaped(text: str) -> str:
    return " ".join(text.split()).translate(_LATEX)


def _slug(title: str) -> str:
    return "-".join(re.findall(r"[a-z0-9_]+", title.lower()))[:80] or "table"
