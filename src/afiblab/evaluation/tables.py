"""CSV files that are the same on every run, and whose text no spreadsheet takes for a formula."""

import csv
from pathlib import Path

import pandas as pd

from afiblab.errors import AfiblabError
from afiblab.files import replacing

# A leading apostrophe is itself guarded, so that reading undoes writing exactly.
_RISKY = r"[=+\-@\t\r\n']"
_NAMES = ("experiment", "model", "dataset", "subject", "record", "protocol", "labels", "metric")


def write_csv(table: pd.DataFrame, path: Path) -> None:
    """Numbers keep six significant digits. Text that begins with = + - or @ gets a leading apostrophe."""
    guarded = _replace_in_text(table, f"^({_RISKY})", r"'\1")
    form = {"index": False, "float_format": "%.6g", "lineterminator": "\n"}
    text = guarded.to_csv(**form)
    if "\r" in text:  # Python leaves a lone carriage return unquoted, and readers start a new row at it
        text = guarded.to_csv(**form, quoting=csv.QUOTE_ALL)
    with replacing(path) as scratch:
        scratch.write_text(text, encoding="utf-8", newline="")


def read_csv(path: Path) -> pd.DataFrame:
    """Only empty cells are missing, and names stay text: subject `007` is not 7, and `NA` is a name."""
    try:
        table = pd.read_csv(path, dtype=dict.fromkeys(_NAMES, str), keep_default_na=False, na_values=[""])
    except (OSError, ValueError) as error:
        raise AfiblabError(f"{path}: cannot be read as a table: {error}") from error
    return _replace_in_text(table, f"^'({_RISKY})", r"\1")


def _replace_in_text(table: pd.DataFrame, pattern: str, replacement: str) -> pd.DataFrame:
    table = table.astype(dict.fromkeys(table.select_dtypes("category").columns, object))
    headings = table.columns.astype(str).str.replace(pattern, replacement, regex=True)
    return table.replace(pattern, replacement, regex=True).set_axis(headings, axis="columns")
