"""Recognises a file's format from its content, and hands it to that format's reader.

Readers are named by strings and loaded on first use. So a study depends only on the readers of its own
files, and a cold start loads one reader. Each is a function of a request and the open file.
"""

import re
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from typing import Any

from afiblab.errors import AfiblabError
from afiblab.readers import limits, signatures
from afiblab.readers.request import NO_START, Request, naming
from afiblab.readers.text import HEAD_BYTES, decode, is_binary
from afiblab.readers.waveform import Waveform
from afiblab.recording import Recording

ENDINGS = (
    *(".hea", ".edf", ".bdf", ".csv", ".tsv", ".txt", ".json", ".xml", ".zip", ".fit", ".tcx", ".hrm"),
    *(".gz", ".gpx", ".atc", ".ecg", ".dcm", ".scp", ".npy", ".npz", ".mat", ".parquet"),
    *(".xlsx", ".xlsm", ".xls", ".wav", ".acq"),
)
_ARCHIVE, _WFDB = "archive:read", "wfdb_record:read"
# Formats that have a field for the start.
_DATED = ("edf", "hospital", "apple_ecg", "polar", "devices.kardia", "devices.opensignals")
_BY_BYTES: dict[str, Callable[[bytes], bool]] = {
    "edf:read": signatures.is_edf,
    "fit:read": signatures.is_fit,
    "devices.kardia:read": lambda head: head.startswith(b"ALIVE\0"),
    "hospital.dicom:read": lambda head: head[128:132] == b"DICM",
    "hospital.ishne:read": lambda head: head.startswith(b"ISHNE1.0"),
    "hospital.scp:read": signatures.is_scp,
    "arrays.numpy_files:read": lambda head: head.startswith(b"\x93NUMPY"),
    "arrays.matlab:read": lambda head: head.startswith(b"MATLAB") and head[126:128] in (b"IM", b"MI"),
    "arrays.parquet:read": signatures.is_parquet,
    "laboratory.wav:read": lambda head: head[:4] in (b"RIFF", b"RF64") and head[8:12] == b"WAVE",
}
_BY_XML_ROOT = {
    signatures.APPLE_HEALTH_ROOT: "apple_health:read",
    signatures.TCX_ROOT: "tcx:read",
    "unisens": "laboratory.unisens:read",
    "gpx": "devices.gpx:read",
    "RestingECG": "hospital.muse:read",
    "AnnotatedECG": "hospital.aecg:read",
    "restingecgdata": "hospital.philips:read",
}
_BY_LINES: dict[str, Callable[[list[str]], bool]] = {
    "devices.opensignals:read": signatures.is_opensignals,
    "laboratory.text_exports:read_labchart": signatures.is_labchart,
    "laboratory.text_exports:read_biopac": signatures.is_biopac,
    "devices.samsung:read": signatures.is_samsung,
    "devices.withings:read_ecgs": lambda lines: signatures.has_columns(
        lines, "frequency", "wearposition", "signal"
    ),
    "devices.withings:read_heart_rate": signatures.is_withings_series,
    "devices.fitbit_ecg:read": lambda lines: signatures.has_columns(lines, "waveform_samples"),
    "e4:read": lambda lines: bool(signatures.e4_head(lines)),
    "apple_ecg:read": signatures.is_apple_ecg,
    "fitbit:read_table": lambda lines: signatures.has_columns(lines, "id", "time", "value"),
}
_ADVICE = {
    (".xlsb", ".ods", ".numbers"): "this kind of spreadsheet cannot be read. Save it as .xlsx or CSV.",
    (".adicht",): "it is LabChart's own file. Export it as LabChart Text or as MATLAB.",
    (".pdf", ".png", ".jpg", ".jpeg"): "it is a picture, not a signal. Export the samples as CSV.",
    (".tgz", ".tar", ".7z", ".rar", ".bz2", ".xz"): "it is packed, and not as a zip or gzip file. Unpack it.",
}


def read_any(request: Request) -> Waveform | Recording:
    reader = reader_of(request)
    if reader == _ARCHIVE:
        return load(reader)(request)
    if reader == _WFDB:
        return load(reader)(request, signatures.wfdb_header_of(request.path))
    if reader.startswith(_DATED):
        request.remark(NO_START)
    with request.open() as file:
        return load(reader)(request, file)


def reader_modules(path: Path | str) -> set[str]:
    """The reader modules that reading this file would load by name. Those that they import are left out.

    Only heads are read. A file that is missing or damaged gives the modules that would find that out.
    """
    request, readers = Request(Path(path)), []
    with suppress(AfiblabError), naming(request.path):
        readers.append(reader_of(request))
        if readers == [_ARCHIVE]:
            readers += load("archive:readers_inside")(request)
    return {_module_of(reader) for reader in readers}


def load(reader: str) -> Callable[..., Any]:
    return getattr(import_module(_module_of(reader)), reader.partition(":")[2])


def reader_of(request: Request) -> str:
    """As MODULE:FUNCTION within this package."""
    path = request.path
    if not request.member:
        if path.is_dir():
            return _ARCHIVE
        if signatures.wfdb_header_of(path):
            return _WFDB
        limits.require_within(request.size(), limits.STREAMED_FILE_BYTES, "bytes")
        if not path.is_file():
            raise AfiblabError("it is a pipe or a device. Save its content as a file.")
    for endings, advice in _ADVICE.items():
        if request.ending in endings:
            raise AfiblabError(advice)
    with request.open() as file:
        head = file.read(HEAD_BYTES)
    if request.ending == ".acq" and b"\0" in head[:6]:  # it starts with small numbers, and no signature
        return "laboratory.acq:read"
    if signatures.is_packed(head):
        if request.ending in (".xlsx", ".xlsm", ".xls") and head.startswith(b"PK"):
            return "laboratory.workbook:read"
        if request.member:
            raise AfiblabError("it holds another archive. Unpack it.")
        return _ARCHIVE
    return next((reader for reader, fits in _BY_BYTES.items() if fits(head)), None) or _of_text(request, head)


def _of_text(request: Request, head: bytes) -> str:
    try:
        text = decode(head).lstrip()
    except AfiblabError:
        raise AfiblabError(_why_unknown(request, head)) from None
    if not text:
        raise AfiblabError("it is empty.")
    if text.startswith("<"):
        if reader := _BY_XML_ROOT.get(signatures.root_name(head) or ""):
            return reader
        raise AfiblabError(
            "it is XML, but not MUSE, aECG, Philips, Unisens, TCX, GPX or the HealthData of Apple Health."
        )
    if is_binary(text):
        raise AfiblabError(_why_unknown(request, head))
    if signatures.bids_sidecar_of(request.path):
        return "laboratory.bids:read"
    lines = text.split("\n", 100)[:100]
    if signatures.is_polar_hrm(lines):
        return "polar:read"
    is_json = request.ending == ".json" or re.match(r"\{|\[\s*[][{]", text)
    if is_json and not re.match(r"\[\s*-?\d", text):  # a plain list of numbers reads as a table
        return "fitbit:read_one_json"
    return next((reader for reader, fits in _BY_LINES.items() if fits(lines)), "table:read_file")


def _why_unknown(request: Request, head: bytes) -> str:
    if request.ending in (".dat", ".mat"):
        otherwise = " If it is from MATLAB, save it with -v7." if request.ending == ".mat" else ""
        return f"it needs its WFDB header, {request.path.stem}.hea, beside it.{otherwise}"
    if (header := request.path.with_suffix(".hea")).is_file():
        return f"WFDB annotations are not read. Give the record's header, {header.name}."
    if request.path.with_name(signatures.UNISENS_FILE).is_file():
        return f"it is a part of a Unisens recording. Give the {signatures.UNISENS_FILE} beside it."
    if head.startswith(b"\xd0\xcf\x11\xe0"):  # Office's older container
        return "it is an old Excel workbook, or one with a password. Save it as .xlsx or CSV, without one."
    return "it is damaged, or in none of the formats that can be read."


def _module_of(reader: str) -> str:
    return f"afiblab.readers.{reader.partition(':')[0]}"
