"""PTB-XL's twelve-lead ECGs at 100 Hz, in the publisher's own folds."""

import csv
import logging
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np

from afiblab.datasets.base import Download, Part, PartedDataset, whole_recording
from afiblab.datasets.folders import Folder, reading
from afiblab.datasets.physionet import physionet_download
from afiblab.errors import AfiblabError, unknown
from afiblab.recording import AF, Recording

_log = logging.getLogger(__name__)

_VERSION = "1.0.1"  # of the published results. Later versions can be read too.
_TABLE = "ptbxl_database.csv"
_COLUMNS = ("ecg_id", "patient_id", "age", "sex", "device", "scp_codes", "extra_beats", "strat_fold")
_LEADS = ("I", "II", "III", "AVR", "AVL", "AVF", "V1", "V2", "V3", "V4", "V5", "V6")
_FS, _LENGTH, _MISSING = 100, 1000, -32768
_OLDEST = 90.0  # version 1.0.3 writes 300 for anyone over 89
_SIGNAL_LINE = re.compile(r"^\S+ 16 1000(?:\.0)?\(0\)/mV 16 0 -?\d+ (-?\d+) 0 (\w+)\s*$", re.MULTILINE)
# A record has the first of these that one of its SCP codes names.
_RHYTHMS = (
    (AF, {"AFIB"}),
    ("flutter", {"AFLT"}),
    ("paced", {"PACE"}),
    ("bigeminy", {"BIGU"}),
    ("trigeminy", {"TRIGU"}),
    ("tachycardia", {"SVTAC", "PSVT"}),
    ("ectopy", {"PAC", "PVC", "PRC(S)"}),
    ("other", {"SVARR", "2AVB", "3AVB"}),
    ("tachycardia", {"STACH"}),
    ("bradycardia", {"SBRAD"}),
    ("normal", {"SR", "SARRH", "NORM"}),
)
# Records of version 1.0.1 that hold the same signal under two patient ids, and in two folds.
_TWINS = (
    *((139, 7781), (141, 2509), (142, 13803), (462, 13802), (2511, 7784)),
    *((3800, 3802), (5817, 9824), (9825, 11813), (11809, 15742), (11810, 15741)),
    (461, 9823),  # the same in nine of the twelve leads, in the folds that validate and test
)


class _Row(NamedTuple):
    patient: str
    fold: int
    rhythm: str
    traits: dict[str, str | float]


@dataclass(frozen=True, kw_only=True)
class Ptbxl(PartedDataset):
    title = "PTB-XL"
    credit = "P. Wagner, N. Strodthoff et al., with the cardiologists who labelled it; PhysioNet; CC BY 4.0"
    note = "PTB-XL holds 10 s ECGs, each with one label. By custom, fold 9 validates and fold 10 tests."

    folds: tuple[int, ...] | None = None  # None: all ten
    channel: str | int | None = None  # one lead, by name or number from 1; None: II, and the others beside it

    def __post_init__(self) -> None:
        if self.folds is not None and not (self.folds and set(self.folds) <= set(range(1, 11))):
            raise AfiblabError(f"folds must be some of 1 to 10, not {list(self.folds)}.")
        self._leads()

    def parts(self, folder: Path) -> Iterator[Part]:
        files = Folder(folder, skip=("records500",))
        (table,) = files.find(re.escape(_TABLE), _TABLE)
        rows = _read_table(files, table)
        records = {int(record.name[:5]): record for record in files.records(r"\d{5}_lr", "00001_lr")}
        if unlabelled := records.keys() - rows.keys():
            raise AfiblabError(f"{table}: there is no row for {records[min(unlabelled)].name}.")
        wanted = [number for number, row in rows.items() if self.folds is None or row.fold in self.folds]
        present = [number for number in wanted if number in records]
        if len(present) < len(wanted):
            _log.warning("%s: only %d of the %d records listed are there.", table, len(present), len(wanted))
        for number in present:
            yield Part(records[number].name, partial(self._read, files, records[number], rows[number]))

    def download(self) -> Download:
        signals = r"records100/\d{5}/\d{5}_lr\.(?:hea|dat)"
        return physionet_download("ptb-xl", re.escape(_TABLE), signals, version=_VERSION)

    def content_of(self, file: Path) -> bytes:
        """Of the table, only what is read from it counts, since a spreadsheet writes the rest anew."""
        if file.name != _TABLE:
            return super().content_of(file)
        return repr(
            [(number, *row) for number, row in _read_table(Folder(file.parent), file).items()]
        ).encode()

    def _leads(self) -> list[str]:
        if self.channel is None:
            return ["II", *(lead for lead in _LEADS if lead != "II")]
        for number, lead in enumerate(_LEADS, 1):
            if str(self.channel).upper() in (lead, str(number)):
                return [lead]
        raise AfiblabError(unknown("channel", self.channel, _LEADS))

    def _read(self, files: Folder, record: Path, row: _Row) -> list[Recording]:
        leads, (first, *others) = _read_leads(files, record), self._leads()
        return [
            replace(
                whole_recording(row.patient, record.name, "ecg", leads[first], _FS, row.rhythm),
                channel=first,
                other_channels={lead: leads[lead] for lead in others},
                millivolts=True,
                traits=row.traits,
                fold=row.fold,
            )
        ]


def _read_table(files: Folder, path: Path) -> dict[int, _Row]:
    rows = {}
    with reading(path, "table of labels"), path.open(encoding="utf-8-sig", newline="") as file:
        table = csv.DictReader(file, restval="")
        if missing := [name for name in _COLUMNS if name not in (table.fieldnames or ())]:
            raise ValueError(f"it has no column {missing[0]}")
        for cells in table:
            try:
                rows[int(cells["ecg_id"])] = _row(cells)
            except ValueError as error:
                raise ValueError(f"line {table.line_num}: {error}") from error
        files.verify(path)
    return _with_twins_joined(dict(sorted(rows.items())))


def _row(cells: dict[str, str]) -> _Row:
    codes = set(re.findall(r"'([^']+)'\s*:", cells["scp_codes"]))  # most AFIB has a likelihood of 0
    if not codes:
        raise ValueError("it has no SCP code")
    if cells["extra_beats"].strip():
        codes.add("PRC(S)")
    rhythm = next((name for name, of_rhythm in _RHYTHMS if codes & of_rhythm), "non_af")
    traits: dict[str, str | float] = {}
    if cells["sex"]:
        traits["sex"] = "female" if float(cells["sex"]) else "male"
    if cells["age"]:
        traits["age"] = min(float(cells["age"]), _OLDEST)
    if device := " ".join(cells["device"].split()):
        traits["device"] = device
    return _Row(str(int(float(cells["patient_id"]))), int(cells["strat_fold"]), rhythm, traits)


def _with_twins_joined(rows: dict[int, _Row]) -> dict[int, _Row]:
    """The two patients become the one in the later fold, so that the folds that are held out lose nobody."""
    joined = {}
    for pair in _TWINS:
        if all(number in rows for number in pair):
            earlier, later = sorted((rows[number] for number in pair), key=lambda row: row.fold)
            joined[earlier.patient] = {"patient": later.patient, "fold": later.fold}
    return {number: row._replace(**joined.get(row.patient, {})) for number, row in rows.items()}  # type: ignore[arg-type]


def _read_leads(files: Folder, record: Path) -> dict[str, np.ndarray]:
    """In mV. The headers all have one form, and the wfdb package takes minutes over them."""
    header, signal = record.with_suffix(".hea"), record.with_suffix(".dat")
    with reading(header, "header"):
        text = header.read_text(encoding="ascii")
        lines = _SIGNAL_LINE.findall(text)
        names = tuple(name.upper() for _, name in lines)
        if names != _LEADS or text.split()[1:4] != ["12", str(_FS), str(_LENGTH)]:
            raise ValueError("it does not describe 10 s of twelve leads in microvolts at 100 Hz")
        files.verify(header)
    with reading(signal, "signal file"):
        content = signal.read_bytes()
        if len(content) != (expected := 2 * _LENGTH * len(_LEADS)):
            raise ValueError(f"it has {len(content):,} bytes, not the {expected:,} that its header gives")
        microvolts = np.frombuffer(content, "<i2").reshape(_LENGTH, -1).T.astype(np.int32, order="C")
        if np.any((microvolts.sum(axis=1) - [int(stated) for stated, _ in lines]) % 2**16):
            raise ValueError("its checksum differs from the one in its header")
        files.verify(signal)
    millivolts = np.where(microvolts == _MISSING, np.nan, microvolts / 1000).astype(np.float32)
    return dict(zip(_LEADS, millivolts, strict=True))
