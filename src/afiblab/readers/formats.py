"""Tells a file's format, and hands it to that format's reader."""

from afiblab.readers import table, wfdb_record
from afiblab.readers.columns import Table
from afiblab.readers.request import Request
from afiblab.readers.waveform import Waveform
from afiblab.recording import Recording


def read_any(request: Request) -> Waveform | Recording:
    if header := wfdb_record.header_of(request.path):
        return wfdb_record.read(request, header)
    return table.read(request, Table.open(request.path))
