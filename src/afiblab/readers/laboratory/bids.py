"""BIDS physiology: a table without a header, whose columns and rate a JSON file names."""

import json
import math
from dataclasses import replace
from typing import IO

from afiblab.errors import AfiblabError
from afiblab.readers import table as tables
from afiblab.readers.columns import Table
from afiblab.readers.request import Request
from afiblab.readers.signatures import bids_sidecar_of
from afiblab.readers.text import whole_text
from afiblab.readers.waveform import Waveform
from afiblab.recording import Recording


def read(request: Request, _: IO[bytes]) -> Waveform | Recording:
    sidecar = bids_sidecar_of(request.path)
    assert sidecar
    try:
        with sidecar.open("rb") as file:
            content = json.loads(whole_text(file))
        fs = float(content["SamplingFrequency"])
        units = {name: about.get("Units") for name, about in content.items() if isinstance(about, dict)}
        names = [name + (f" ({units[name]})" if units.get(name) else "") for name in content["Columns"]]
        if not 0 < fs < math.inf:
            raise ValueError
    except (ValueError, KeyError, TypeError, OverflowError, RecursionError):
        raise AfiblabError(f"{sidecar.name} must be JSON that gives Columns and SamplingFrequency.") from None
    table = Table.of(request)
    if (width := max(table.layout.sample) + 1) != len(names):
        raise AfiblabError(f"it has {width} columns, but {sidecar.name} names {len(names)}.")
    table = replace(table, layout=replace(table.layout, names=names))
    return tables.read(replace(request, fs=request.rate(fs)), table)
