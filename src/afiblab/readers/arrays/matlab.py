"""MATLAB's .mat: arrays of numbers and their titles, also within structs.

Versions 5 to 7 are parsed here, because a damaged file can crash the process that SciPy reads it in.
"""

import math
import struct
import zlib
from collections.abc import Iterator
from typing import IO, Any

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.readers import limits
from afiblab.readers.arrays.array_table import read_variables
from afiblab.readers.arrays.labchart import read_labchart_variables
from afiblab.readers.request import Request
from afiblab.readers.text import whole_bytes
from afiblab.readers.waveform import Waveform
from afiblab.recording import Recording

_TYPES = {1: "i1", 2: "u1", 3: "i2", 4: "u2", 5: "i4", 6: "u4", 7: "f4", 9: "f8", 12: "i8", 13: "u8"}
_MATRIX, _COMPRESSED = 14, 15  # types of element
_STRUCT, _TEXT, _NUMERIC = 2, 4, range(6, 16)  # classes of array
_UTF8, _UNICODE = 16, {17: 4, 18: 6}  # UTF-16 and UTF-32, and the numbers of their size
_LONGEST_TEXT = 2**16
_COMPLEX_OR_LOGICAL = 0xA00
_UNREAD = "Its cells, tables, objects and arrays of structs were not read."


def read(request: Request, file: IO[bytes]) -> Waveform | Recording:
    content = _Content(request)
    if file.read(10) == b"MATLAB 7.3":
        content.read_hdf5(file)
    else:
        file.seek(0)
        request.require_size_within(limits.ARRAY_FILE_BYTES)
        try:
            content.read(whole_bytes(file, limits.ARRAY_FILE_BYTES))
        except (struct.error, zlib.error, ValueError, LookupError, StopIteration, OverflowError):
            raise AfiblabError("its MATLAB data is damaged or cut short.") from None
    if {"data", "datastart", "dataend"} <= content.variables.keys():
        return read_labchart_variables(request, content.variables)
    return read_variables(request, content.variables)


class _Content:
    def __init__(self, request: Request) -> None:
        self.variables: dict[str, np.ndarray] = {}
        self._request, self._order, self._bytes, self._count = request, "<", 0, 0

    def read(self, data: bytes) -> None:
        self._order = {b"IM": "<", b"MI": ">"}[data[126:128]]
        for kind, element in self._elements(memoryview(data)[128:]):
            if kind == _COMPRESSED:
                kind, element = next(self._elements(self._unpacked(element)))
            if kind == _MATRIX:
                self._take_matrix(element, None, 0)

    def read_hdf5(self, file: IO[bytes]) -> None:
        try:
            import h5py
        except ImportError:
            raise AfiblabError("it is MATLAB 7.3. Save it with -v7, or install h5py.") from None

        def take(path: str, item: Any) -> None:
            limits.require_within(path.count("/"), limits.NESTING, "levels of nesting")
            if path.startswith("#"):
                self._request.remark(_UNREAD)
            elif isinstance(item, h5py.Dataset) and item.dtype.kind in "iuf":
                if item.external or item.is_virtual:
                    raise AfiblabError("it keeps its samples in other files, which are not followed.")
                kind = item.attrs.get("MATLAB_class")
                if kind != b"logical" and "MATLAB_empty" not in item.attrs:
                    self._spend(max(item.nbytes, math.prod(item.chunks or ()) * item.dtype.itemsize))
                    array = np.asarray(item[()]).T
                    self._keep(path.rpartition("/")[2], _rows_of_text(array) if kind == b"char" else array)

        try:
            with h5py.File(file) as content:
                content.visititems(take)  # follows no link to another file
        except AfiblabError:
            raise
        except Exception:  # h5py raises many types on damaged bytes
            raise AfiblabError("its MATLAB data is damaged or cut short.") from None

    def _spend(self, size: int) -> None:
        self._bytes += size
        limits.require_within(self._bytes, limits.ARRAY_FILE_BYTES, "bytes for this format")
        limits.require_unpacked_within(self._bytes, self._request.size())

    def _keep(self, name: str, array: np.ndarray) -> None:
        self.variables[f"{name} {len(self.variables) + 1}" if name in self.variables else name] = array
        limits.require_within(len(self.variables), limits.COLUMNS, "arrays")

    def _unpacked(self, packed: memoryview) -> memoryview:
        stream, data = zlib.decompressobj(), bytearray()
        for start in range(0, len(packed), 2**14):  # so much grows to 16 MB at most
            data += (piece := stream.decompress(packed[start : start + 2**14]))
            self._spend(len(piece))
        if not stream.eof:
            raise ValueError
        return memoryview(data)

    def _elements(self, data: memoryview) -> Iterator[tuple[int, memoryview]]:
        position = 0
        while position < len(data):
            self._count += 1
            limits.require_within(self._count, limits.ARCHIVE_MEMBERS, "MATLAB elements")
            kind, size = struct.unpack_from(f"{self._order}II", data, position)
            start = position + 8
            if kind >> 16:  # up to four bytes share their tag's eight
                kind, size, start = kind & 0xFFFF, min(4, kind >> 16), position + 4
            if start + size > len(data):
                raise ValueError
            yield kind, data[start : start + size]
            position = start + size + (0 if kind == _COMPRESSED else -(start + size - position) % 8)

    def _take_matrix(self, data: memoryview, field: str | None, depth: int) -> None:
        limits.require_within(depth, limits.NESTING, "levels of nesting")
        if not len(data):
            return
        parts = self._elements(data)
        flags = int(self._numbers(*next(parts))[0])
        if flags & 0xFF not in (_STRUCT, _TEXT, *_NUMERIC) or flags & _COMPLEX_OR_LOGICAL:
            self._request.remark(_UNREAD)
            return
        shape, name = [int(side) for side in self._numbers(*next(parts))[:33]], _name(next(parts)[1])
        if flags & 0xFF == _TEXT:
            kind, text = next(parts, (_UTF8, memoryview(b"")))
            if kind == _UTF8:
                codes = np.array([*map(ord, bytes(text[:_LONGEST_TEXT]).decode(errors="replace"))], int)
            else:
                codes = self._numbers(_UNICODE.get(kind, kind), text)
            if len(codes) == math.prod(shape):
                self._keep(field or name, _rows_of_text(codes.reshape(shape, order="F")))
        elif flags & 0xFF != _STRUCT:
            if name or field:  # one without a name holds the insides of objects
                self._keep(field or name, self._numbers(*next(parts)).reshape(shape, order="F"))
        elif math.prod(shape) != 1:
            self._request.remark(_UNREAD)
        else:
            width, fields = int(self._numbers(*next(parts))[0]), next(parts)[1]
            for start in range(0, len(fields), width):
                self._take_matrix(next(parts)[1], _name(fields[start : start + width]), depth + 1)

    def _numbers(self, kind: int, data: memoryview) -> np.ndarray:
        return np.frombuffer(data, self._order + _TYPES[kind])


def _name(data: memoryview) -> str:
    return bytes(data[:64]).partition(b"\0")[0].decode("latin-1")


def _rows_of_text(codes: np.ndarray) -> np.ndarray:
    """Only titles and units are wanted, so a long text counts as empty."""
    rows = codes if codes.ndim == 2 and 0 < codes.size <= _LONGEST_TEXT and codes.dtype.kind in "iu" else ()
    return np.array(["".join(chr(code) for code in row.tolist() if 0 < code < 0xD800) for row in rows], str)
