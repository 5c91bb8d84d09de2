"""Columns of numbers as a table, so that their kind, time and rate are found as a CSV file's are."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.readers import limits
from afiblab.readers import table as tables
from afiblab.readers.cells import Clock
from afiblab.readers.channels import PASSED_OVER, kind_of, may_be_heart_signal
from afiblab.readers.columns import Rows, Table
from afiblab.readers.layout import Layout
from afiblab.readers.request import Request
from afiblab.readers.timing import stated_unit
from afiblab.readers.waveform import Waveform
from afiblab.recording import Recording

Batches = Callable[[], Iterator[Sequence[np.ndarray]]]  # a run of rows at a time, as columns

BATCH_ROWS = 2**16
_SAMPLE_ROWS = 300
_RATE_NAME = re.compile(
    r"fs|sr|srate|sfreq|freq|frequency|rate|sampl(e|ing)_?(rate|freq\w*)(_hz)?", re.IGNORECASE
)
_TITLES = r"labels?|titles?|columns|channels|ch(annel)?_?names"


@dataclass(frozen=True)
class _ArrayTable(Table):
    batches: Batches = lambda: iter(())

    def blocks(
        self, numbers: Sequence[int], moment: Sequence[int] = (), clock: Clock | None = None
    ) -> Iterator[Rows]:
        position = 1
        for columns in self.batches():
            with np.errstate(all="ignore"):
                values = np.column_stack([columns[i].astype(float) for i in numbers])
                values[~(np.abs(values) < 1e30)] = np.nan
            yield Rows(position + np.arange(len(values)), values)
            position += len(values)


def read_columns(
    request: Request, names: Sequence[str], batches: Batches, fs: float | None = None
) -> Waveform | Recording:
    first = next(batches(), ())
    if not len(first) or not len(first[0]):
        raise AfiblabError("it holds no array of numbers.")
    limits.require_within(len(first), limits.COLUMNS, "columns")
    sample = {i: [str(value) for value in column[:_SAMPLE_ROWS].tolist()] for i, column in enumerate(first)}
    layout = Layout([], None, list(names), sample, ".", False, fs and round(fs, 6))
    return tables.read(request, _ArrayTable(request.path, layout, batches=batches))


def read_variables(request: Request, variables: dict[str, np.ndarray]) -> Waveform | Recording:
    """Arrays of one length are the columns, and a list of titles may name them. A number may be the rate."""
    numeric = {name: array.squeeze() for name, array in variables.items() if array.dtype.kind in "iuf"}
    rates = {
        array.item() for name, array in numeric.items() if array.size == 1 and _RATE_NAME.fullmatch(name)
    }
    rates |= _rate_from_step(variables)
    if len(rates) > 1 or not all(0 < rate < 1e9 for rate in rates):
        raise AfiblabError(
            "it states several sampling rates, or an impossible one. Save one signal with its rate."
        )
    arrays = {
        name: upright(array) for name, array in numeric.items() if array.ndim in (1, 2) and array.size > 1
    }
    if not arrays:
        raise AfiblabError("it holds no array of numbers with one or two dimensions.")
    length = len(arrays[max(arrays, key=lambda name: (*_wanted(request, name), len(arrays[name])))])
    chosen = {name: array for name, array in arrays.items() if len(array) == length}
    if others := sum(array.size > 1 for array in numeric.values()) - len(chosen):
        request.remark(
            f"Arrays of another length or shape were not read: {others}. --channel picks one by name."
        )
    limits.require_within(sum(array.shape[1] for array in chosen.values()), limits.COLUMNS, "columns")
    names = [
        column for name, array in chosen.items() for column in _column_names(variables, name, array.shape[1])
    ]
    fs = next(iter(rates), None)
    if (rate := fs or request.fs) and rate >= limits.LOWEST_RATE_HZ:
        limits.require_waveform_within(length, rate)
    longer = [
        name for name, array in arrays.items() if len(array) > 10 * length and may_be_heart_signal(name)
    ]
    if longer and not request.signal and request.channel is None and "ecg" not in map(kind_of, names):
        request.remark(f"{PASSED_OVER}. To read it, give its name with --channel, and --signal ecg or ppg.")

    def batches() -> Iterator[list[np.ndarray]]:
        for start in range(0, length, BATCH_ROWS):
            yield [column for array in chosen.values() for column in array[start : start + BATCH_ROWS].T]

    return read_columns(request, names, batches, fs)


def texts_of(variables: dict[str, np.ndarray], name: str) -> list[str]:
    """The rows of the first text whose name matches this pattern."""
    texts = (
        array for key, array in variables.items() if array.dtype.kind == "U" and re.fullmatch(name, key, re.I)
    )
    return [text.strip("\0 ") for text in next(texts, np.empty(0)).ravel()[: limits.COLUMNS].tolist()]


def _column_names(variables: dict[str, np.ndarray], name: str, width: int) -> list[str]:
    titles, units = texts_of(variables, _TITLES), texts_of(variables, "units?")
    if len(titles) == width and (width > 1 or may_be_heart_signal(name)):
        return [f"{a} ({b})" for a, b in zip(titles, units, strict=True)] if len(units) == width else titles
    return [name if width == 1 or not name else f"{name} {i + 1}" for i in range(width)]


def _rate_from_step(variables: dict[str, np.ndarray]) -> set[float]:
    """Biopac states the time between samples, and its unit."""
    step, units = variables.get("isi", np.empty(0)), texts_of(variables, "isi_units")
    if step.size != 1 or step.dtype.kind not in "iuf" or not units or not (unit_s := stated_unit(units[0])):
        return set()
    return {1 / seconds if (seconds := step.item() * unit_s) else 0}


def upright(array: np.ndarray) -> np.ndarray:
    """With a row for each time, which runs along the longer side."""
    matrix = array.reshape(len(array), -1)
    return matrix if len(matrix) >= matrix.shape[1] else matrix.T


def _wanted(request: Request, name: str) -> tuple[bool, ...]:
    asked = (request.channel or "").casefold()
    by_name = asked == name.casefold() or asked.startswith(f"{name.casefold()} ")
    return by_name, *(
        kind is not None and kind_of(name) == kind for kind in (request.signal, "ecg", "ppg", "rr", "hr")
    )
