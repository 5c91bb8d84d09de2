"""SCP-ECG's Huffman codes. Bad data raises a ValueError or a LookupError."""

import struct
from typing import NamedTuple

_DEFAULT = 19999  # stands for the number of tables
_LONGEST_PREFIX = 32


class Code(NamedTuple):
    value: int
    more_bits: int = 0  # that hold the value instead
    switches: bool = False  # the value is the number of the table to go on with


def read_tables(section: bytes) -> list[dict[str, Code]]:
    """Each table gives the code for a prefix of bits."""
    (count,), tables, position = struct.unpack_from("<H", section), [], 2
    if count == _DEFAULT:
        small = {
            "1" * n + "0" + bit: Code(sign * n) for n in range(1, 9) for bit, sign in (("0", 1), ("1", -1))
        }
        return [{"0": Code(0), **small, "1111111110": Code(0, 8), "1111111111": Code(0, 16)}]
    section = section[: 2**20]
    for _ in range(count):
        end = position + 2 + 9 * struct.unpack_from("<H", section, position)[0]
        tables.append(
            {
                f"{bits:032b}"[::-1][:prefix]: Code(value, max(0, total - prefix), mode == 0)
                for prefix, total, mode, value, bits in struct.iter_unpack(
                    "<BBBhI", section[position + 2 : end]
                )
            }
        )
        position = end
    return tables


def decode(data: bytes, count: int, tables: list[dict[str, Code]]) -> list[int]:
    bits, table, position = "".join(f"{byte:08b}" for byte in data), tables[0], 0
    values: list[int] = []
    while len(values) < count:
        end = position + 1
        while (code := table.get(bits[position:end])) is None and end < position + _LONGEST_PREFIX:
            end += 1
        if code is None or end + code.more_bits > len(bits):
            raise ValueError
        position = end + code.more_bits
        if code.switches:
            table = tables[code.value - 1]
        elif code.more_bits:
            values.append(int(bits[end:position], 2) - (int(bits[end]) << code.more_bits))
        else:
            values.append(code.value)
    return values
