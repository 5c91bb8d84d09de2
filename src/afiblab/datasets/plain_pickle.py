"""Reads a pickled NumPy table of text, numbers and timestamps without running anything that it names.

Each admitted name gets an inert stand-in. Not even NumPy's own constructors are handed the file's bytes.
"""

import pickle
from datetime import datetime
from typing import IO, Any

import numpy as np

_TICKS_A_SECOND = {7: 1, 8: 10**3, 9: 10**6, 10: 10**9}  # by NumPy's code for the unit


class _Inert:
    def __init__(self, *arguments: Any) -> None:
        self.arguments = arguments

    def __setstate__(self, state: Any) -> None:
        self.state = state


def _timestamp(ticks: int, _freq: Any = None, _zone: Any = None, unit: int = 10) -> float:
    return ticks / _TICKS_A_SECOND[unit]


def _datetime(packed: bytes, _zone: Any = None) -> str:
    return datetime(packed).isoformat()  # type: ignore[call-arg, arg-type]


def _scalar(dtype: _Inert, content: bytes) -> Any:
    # frombuffer refuses to make objects.
    return np.frombuffer(content, dtype.state[1] + dtype.arguments[0]).item()


_STAND_INS = {
    ("numpy", "_reconstruct"): _Inert,
    ("numpy", "ndarray"): _Inert,
    ("numpy", "dtype"): _Inert,
    ("numpy", "scalar"): _scalar,
    ("pandas", "Timestamp"): _timestamp,
    ("pandas", "_unpickle_timestamp"): _timestamp,
    ("datetime", "datetime"): _datetime,
    ("datetime", "timezone"): _Inert,
    ("datetime", "timedelta"): _Inert,
    ("pytz", "_UTC"): _Inert,
    ("pytz", "_p"): _Inert,
    ("_codecs", "encode"): lambda text, _encoding: text.encode("latin-1"),  # bytes in protocol 2
}


class _Unpickler(pickle.Unpickler):
    def find_class(self, module: str, name: str) -> Any:
        stand_in: Any = _STAND_INS.get((module.partition(".")[0], name))
        if stand_in is None:
            raise ValueError(f"it pickles {module}.{name}, and only arrays, text and timestamps are admitted")
        return lambda *arguments: stand_in(
            *arguments
        )  # a fresh function, as a pickle can alter what it is given


def load_cells(file: IO[bytes]) -> list[Any]:
    """The array's cells, row after row. A pandas timestamp becomes seconds since 1970."""
    return _Unpickler(file).load().state[-1]
