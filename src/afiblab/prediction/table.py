"""Many answers as one table: for the terminal, the report and a spreadsheet."""

import csv
from collections import Counter
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from afiblab.files import replacing
from afiblab.prediction import words
from afiblab.prediction.answer import Prediction, Refusal

HEADINGS = ("Recording", "Verdict", "Probability", "Burden", "Heart rate", "Length", "Findings")
_VERDICTS = {"af": "AF", "no_af": "no AF", "inconclusive": "inconclusive"}
_WITH_FINDING, _NOT_READ = "no AF, but a finding", "not read"
_MOST_ROWS = 100  # in a terminal
_CSV_COLUMNS = (
    *("file", "signal", "model", "verdict", "reason", "p_af", "duration_s", "analysed_s", "af_burden"),
    *("episodes", "heart_rate_bpm", "channels", "started", "findings", "remarks", "error", "unconfirmed"),
)
_COUNTED = ("episodes", "unconfirmed")


def row_of(answer: Prediction | Refusal) -> list[str]:
    """The cells under `HEADINGS`."""
    if isinstance(answer, Refusal):
        return [words.printable(answer.file), _NOT_READ, *[""] * (len(HEADINGS) - 2)]
    unconfirmed = [f"{len(answer.unconfirmed):,} unconfirmed"] if answer.unconfirmed else []
    return [
        words.printable(answer.file),
        _verdict(answer),
        "" if answer.p_af is None else words.per_cent(answer.p_af, certain=False),
        words.per_cent(answer.af_burden) if answer.af_burden else "",
        "" if answer.heart_rate_bpm is None else f"{answer.heart_rate_bpm:.0f}",
        words.lasting(answer.duration_s),
        ", ".join([*answer.findings, *unconfirmed]),
    ]


def _verdict(answer: Prediction | Refusal) -> str:
    if isinstance(answer, Refusal):
        return _NOT_READ
    return _WITH_FINDING if answer.verdict == "no_af" and answer.findings else _VERDICTS[answer.verdict]


def totals(answers: Sequence[Prediction | Refusal]) -> str:
    counts = Counter(map(_verdict, answers))
    order = ("AF", _WITH_FINDING, "no AF", "inconclusive", _NOT_READ)
    listed = "; ".join(f"{counts[name]:,} {name}" for name in order if counts[name])
    return f"{len(answers):,} recording{'s' * (len(answers) != 1)}: {listed}."


def closing_table(answers: Sequence[Prediction | Refusal]) -> str:
    """The file comes last, where a long name pushes no column aside."""
    rows = [[*row[1:], row[0]] for row in (HEADINGS, *map(row_of, answers[:_MOST_ROWS]))]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
    if len(answers) > _MOST_ROWS:
        lines.append(f"and {len(answers) - _MOST_ROWS:,} more, which --csv saves")
    return "\n".join([*lines, totals(answers)])


def write_answers(path: Path, answers: Sequence[Prediction | Refusal]) -> None:
    """A row for each, with the keys of its JSON. `episodes` and `unconfirmed` are counts."""
    write_csv(path, _CSV_COLUMNS, map(_cells, answers))


def append_answer(path: Path, answer: Prediction | Refusal) -> None:
    """One more row for a table that `write_answers` began. An older version's table keeps its own columns."""
    columns: Sequence[str] = _CSV_COLUMNS
    with suppress(FileNotFoundError), path.open(encoding="utf-8-sig", errors="replace", newline="") as file:
        header = file.readline().strip().split(",")
        columns = header if "file" in header else columns
    with path.open("a", encoding="utf-8", errors="replace", newline="") as file:
        csv.writer(file).writerow(_cells(answer, columns))


def _cells(answer: Prediction | Refusal, columns: Sequence[str] = _CSV_COLUMNS) -> list[Any]:
    row = answer.as_json()
    return [_cell(key, row.get(key)) for key in columns]


def _cell(key: str, value: Any) -> Any:
    if key == "file":
        return path_cell(value)
    if isinstance(value, list):
        value = len(value) if key in _COUNTED else (" " if key == "remarks" else ", ").join(value)
    return text_cell(value) if isinstance(value, str) else value


def write_csv(path: Path, header: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    with (
        replacing(path) as scratch,
        scratch.open("w", encoding="utf-8", errors="replace", newline="") as file,
    ):
        table = csv.writer(file)
        table.writerow(header)
        table.writerows(rows)


def text_cell(text: str, guard: str = "'") -> str:
    """So that no spreadsheet takes it for a formula."""
    return guard + text if text.startswith(("\t", "\r")) or text.lstrip().startswith(tuple("=+-@")) else text


def path_cell(path: str) -> str:
    """No formula, and still the same path."""
    return text_cell(path, "./")
