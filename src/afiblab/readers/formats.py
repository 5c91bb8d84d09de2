"""Tells a file's format from its content, and hands it to that format's reader."""

import re
from typing import IO

from afiblab.errors import AfiblabError
from afiblab.readers import (
    apple_ecg,
    apple_health,
    archive,
    edf,
    fit,
    fitbit,
    limits,
    polar,
    table,
    tcx,
    wfdb_record,
    xml_stream,
)
from afiblab.readers.columns import Table
from afiblab.readers.request import Request
from afiblab.readers.text import HEAD_BYTES, decode, is_binary
from afiblab.readers.waveform import Waveform
from afiblab.recording import Recording

_ADVICE = {
    (".xlsx", ".xls", ".ods", ".numbers"): "it is a spreadsheet. Save the sheet as CSV.",
    (
        ".pdf",
        ".png",
        ".jpg",
        ".jpeg",
    ): "it is a picture, not a signal. Export the samples as CSV.",
    (
        ".gz",
        ".tgz",
        ".tar",
        ".7z",
        ".rar",
        ".bz2",
        ".xz",
    ): "it is packed, and not as a zip. Unpack it.",
}


def read_any(request: Request) -> Waveform | Recording:
    path = request.path
    if path.is_dir():
        return archive.read_folder(request)
    if header := wfdb_record.header_of(path):
        return wfdb_record.read(request, header)
    limits.require_within(path.stat().st_size, limits.STREAMED_FILE_BYTES, "bytes")
    if not path.is_file():
        raise AfiblabError("it is a pipe or a device. Save its content as a file.")
    for endings, advice in _ADVICE.items():
        if path.suffix.lower() in endings:
            raise AfiblabError(advice)
    with path.open("rb") as file:
        head = file.read(HEAD_BYTES)
        file.seek(0)
        if edf.matches(head):
            return edf.read(request)
        if fit.matches(head):
            return fit.read(request, file)
        if head.startswith((b"PK\x03\x04", b"PK\x05\x06")):
            return archive.read_zip(request)
        return _read_text(request, file, head)


def _read_text(request: Request, file: IO[bytes], head: bytes) -> Waveform | Recording:
    text = decode(head).lstrip()
    if not text:
        raise AfiblabError("it is empty.")
    if text.startswith("<"):
        root = xml_stream.root_name(head)
        if root not in (apple_health.ROOT, tcx.ROOT):
            raise AfiblabError(
                "it is XML, but neither TCX nor the HealthData file of an Apple Health export."
            )
        return (tcx if root == tcx.ROOT else apple_health).read(request, file)
    if is_binary(text):
        if request.path.suffix.lower() in (".dat", ".mat"):
            raise AfiblabError(f"it needs its WFDB header, {request.path.stem}.hea, beside it.")
        if (header := request.path.with_suffix(".hea")).is_file():
            raise AfiblabError(f"WFDB annotations are not read. Give the record's header, {header.name}.")
        raise AfiblabError("it is damaged, or in none of the formats that can be read.")
    lines = text.split("\n", 100)[:100]
    if polar.matches(lines):
        return polar.read(request, file)
    is_json = request.path.suffix.lower() == ".json" or re.match(r"\{|\[\s*[][{]", text)
    if is_json and not re.match(r"\[\s*-?\d", text):  # a plain list of numbers reads as a table
        return fitbit.read_json(request, [file])
    if apple_ecg.matches(lines):
        return apple_ecg.read(request)
    opened = Table.open(request.path)
    return (
        fitbit.read_fitabase(request, opened) if fitbit.is_fitabase(opened) else table.read(request, opened)
    )
