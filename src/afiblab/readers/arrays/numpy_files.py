"""NumPy's .npy and .npz. Only plain numbers are read: nothing is ever unpickled."""

import io
import math
import warnings
from typing import IO

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.readers import limits
from afiblab.readers.arrays.array_table import read_variables
from afiblab.readers.members import opened
from afiblab.readers.request import Member, Request
from afiblab.readers.text import whole_bytes
from afiblab.readers.waveform import Waveform
from afiblab.recording import Recording


def read(request: Request, file: IO[bytes]) -> Waveform | Recording:
    request.require_size_within(limits.ARRAY_FILE_BYTES)
    if (variables := _variables("", file)) is None:
        raise AfiblabError("it holds Python objects, which are not safe to load. Save an array of numbers.")
    return read_variables(request, variables)


def read_archive(request: Request, members: list[Member]) -> Waveform | Recording:
    limits.require_within(len(members), limits.COLUMNS, "arrays")
    limits.require_within(
        sum(member.size or 0 for member in members), limits.ARRAY_FILE_BYTES, "bytes for this format"
    )
    variables: dict[str, np.ndarray] = {}
    for member, file in zip(members, opened(members), strict=True):
        if (found := _variables(member.name.removesuffix(".npy"), file)) is None:
            request.remark("Its Python objects were not read, as they are not safe to load.")
        variables |= found or {}
    return read_variables(request, variables)


def _variables(name: str, file: IO[bytes]) -> dict[str, np.ndarray] | None:
    """The array, or each of its named fields. None for pickled objects.

    `np.load` would set aside all the memory that the header asks for, before it reads a byte.
    """
    file = io.BytesIO(data := whole_bytes(file, limits.ARRAY_FILE_BYTES))
    try:
        with warnings.catch_warnings(action="ignore"):
            first = np.lib.format.read_magic(file) == (1, 0)
            header = np.lib.format.read_array_header_1_0 if first else np.lib.format.read_array_header_2_0
            shape, fortran, dtype = header(file)
    except Exception:  # the header is Python source, which fails in many ways
        raise AfiblabError("its NumPy header is damaged or cut short.") from None
    if dtype.hasobject:
        return None
    try:
        if min(shape, default=0) < 0:
            raise ValueError
        array = np.frombuffer(data, dtype, math.prod(shape), file.tell()).reshape(
            shape, order="F" if fortran else "C"
        )
    except (ValueError, OverflowError, TypeError):
        raise AfiblabError("its array is damaged or cut short.") from None
    return {field: array[field] for field in dtype.names} if dtype.names else {name: array}
