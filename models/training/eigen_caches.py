"""Tells Eigen, inside TensorFlow, the same cache sizes on every processor.

Eigen cuts a matrix product into blocks that fit the caches, so their sizes decide the order of its sums.
TensorFlow has no switch for them. So this finds Eigen's variable in the symbols of TensorFlow's libraries,
and writes what `Eigen::setCpuCacheSizes` would.
"""

import ctypes
import logging
import mmap
import os
from functools import cache
from pathlib import Path

import numpy as np
import tensorflow as tf

PORTABLE_SIZES = (32 << 10, 512 << 10, 32 << 20)  # a Zen 3's L1, L2 and L3, in bytes

_LIBRARIES = ("libtensorflow_cc.so.2", "libtensorflow_framework.so.2")  # each has its own Eigen
_VARIABLE = b"ZN5Eigen8internal20manage_caching_sizesENS_6ActionEPlS2_S2_E12m_cacheSizes"
_SIZES, _GUARD = b"_Z" + _VARIABLE, b"_ZGV" + _VARIABLE  # a set guard keeps Eigen from asking the processor

# ELF64 records. NumPy searches the million symbols at once, where an ELF library parses them one by one.
_HEADER = np.dtype({"names": ["sections", "count"], "formats": ["<u8", "<u2"], "offsets": [40, 60]})
_SECTION = np.dtype(
    [
        ("name", "<u4"),
        ("type", "<u4"),
        ("", "V16"),
        ("at", "<u8"),
        ("size", "<u8"),
        ("link", "<u4"),
        ("", "V20"),
    ]
)
_SYMBOL = np.dtype([("name", "<u4"), ("", "V4"), ("address", "<u8"), ("size", "<u8")])
_SYMBOL_TABLE = 2
_RTLD_DI_LINKMAP = 2


def set_cache_sizes(sizes: tuple[int, int, int] = PORTABLE_SIZES) -> None:
    """For the rest of the process. Call it while TensorFlow computes nothing."""
    for sizes_at, guard_at in _addresses():
        (ctypes.c_int64 * 3).from_address(sizes_at)[:] = list(sizes)
        ctypes.c_int64.from_address(guard_at).value = 1


@cache
def _addresses() -> list[tuple[int, int]]:
    """Of the sizes and their guard, in each library."""
    try:
        return [_addresses_in(Path(tf.sysconfig.get_lib(), name)) for name in _LIBRARIES]
    except (OSError, ValueError):
        logging.getLogger("afiblab").warning(
            "this build of TensorFlow hides Eigen's cache sizes, so another processor may give other bytes."
        )
        return []


def _addresses_in(path: Path) -> tuple[int, int]:
    sizes, guard = _address_of(_SIZES, 24, path), _address_of(_GUARD, 8, path)
    loaded_at = _load_address(path)
    return loaded_at + sizes, loaded_at + guard


def _load_address(path: Path) -> int:
    """The first field of glibc's `link_map`."""
    library, link_map = ctypes.CDLL(str(path), os.RTLD_NOLOAD), ctypes.POINTER(ctypes.c_size_t)()
    ctypes.CDLL("libdl.so.2").dlinfo(
        ctypes.c_void_p(library._handle), _RTLD_DI_LINKMAP, ctypes.byref(link_map)
    )
    return int(link_map[0])


def _address_of(symbol: bytes, size: int, path: Path) -> int:
    """Raises ValueError unless the library has exactly one variable of that name and size."""
    with path.open("rb") as file:
        elf = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
    (header,) = np.frombuffer(elf, _HEADER, 1)
    sections = np.frombuffer(elf, _SECTION, header["count"], header["sections"])
    (table,) = sections[sections["type"] == _SYMBOL_TABLE]
    start, length = (int(sections[table["link"]][field]) for field in ("at", "size"))
    name = elf.find(b"\0" + symbol + b"\0", start, start + length) + 1 - start
    symbols = np.frombuffer(elf, _SYMBOL, table["size"] // _SYMBOL.itemsize, table["at"])
    (address,) = symbols["address"][(symbols["name"] == name) & (symbols["size"] == size)]
    return int(address)
