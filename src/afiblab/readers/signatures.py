"""How each format's first bytes look. Apart from the readers, so that recognising a format loads none."""

import re
from pathlib import Path
from typing import NamedTuple

from afiblab.errors import AfiblabError
from afiblab.readers.text import HEAD_BYTES, decode

APPLE_HEALTH_ROOT = "HealthData"
TCX_ROOT = "TrainingCenterDatabase"
UNISENS_FILE = "unisens.xml"
BIOPAC_STEP = re.compile(r"(\d+(?:[.,]\d+)?(?:e[-+]?\d+)?)[\s,;|\"]*([mµu]?)sec/sample", re.IGNORECASE)
FITBIT_HEART_FILE = re.compile(r"heart_rate-\d{4}-\d\d-\d\d.*\.json", re.IGNORECASE)
FITBIT_STEPS_FILE = re.compile(r"steps-\d{4}-\d\d-\d\d.*\.json", re.IGNORECASE)
GOOGLE_HEART_FILE = re.compile(r"heart_rate_\d{4}-\d\d-\d\d.*\.csv", re.IGNORECASE)
GOOGLE_STEPS_FILE = re.compile(r"steps_\d{4}-\d\d-\d\d.*\.csv", re.IGNORECASE)
WATCH_MODEL = re.compile(r"watch\d+[,;.]\d", re.IGNORECASE)
HERTZ = re.compile(r"\d[\s\"]*(hertz|hz|herts|herc|hérc|гц|герц|赫|ヘルツ|헤르츠)", re.IGNORECASE)
_MICROVOLTS = re.compile(r"[,;\t|][\s\"]*(\S{0,2}[µμu?�]v|мкв|微伏)[\s\",;|]*$", re.IGNORECASE)
_FIRST_TAG = re.compile(r"<!--.*?(?:-->|\Z)|<(?:[\w.-]{1,40}:)?([A-Za-z_][\w.-]*)[\s/>]", re.DOTALL)
_E4_START = re.compile(r"\d{10}(?:[.,]\d+)?(?!\d)|\d{4}-\d\d-\d\d[ T]\d\d:\d\d:\d\d(?:\.\d+)?")
_E4_RATE = re.compile(r"(64|32|4|1)([.,]0+)?(?:[,;\t| ]+32([.,]0+)?)*")
_HEADER_LINES = 40


class E4Head(NamedTuple):
    lines: int
    start: str
    rate: float | None  # None for beats


def wfdb_header_of(path: Path) -> Path | None:
    """The header of the record that a path names: by its header, its signal file or its bare name."""
    if path.suffix.lower() == ".hea":
        return path
    if path.suffix.lower() in (".dat", ".mat") and path.with_suffix(".hea").is_file():
        return path.with_suffix(".hea")
    bare = Path(f"{path}.hea")
    return bare if not path.exists() and bare.is_file() else None


def bids_sidecar_of(path: Path) -> Path | None:
    """The JSON file that names a BIDS table's columns. One that serves many tables may lie above them."""
    if not (table := re.fullmatch(r"(.+)\.tsv(\.gz)?", path.name, re.IGNORECASE)):
        return None
    own, entities = path.with_name(f"{table[1]}.json"), set(table[1].split("_"))
    if own.is_file() and table[1].endswith("_physio"):
        return own
    if own.is_file():
        with own.open("rb") as file:
            return own if b"Columns" in file.read(HEAD_BYTES).replace(b"\0", b"") else None
    for folder in path.absolute().parents[:4] if table[1].endswith("_physio") else ():
        if found := [file for file in folder.glob("*physio.json") if set(file.stem.split("_")) <= entities]:
            return max(found, key=lambda file: len(file.name))
    return None


def is_edf(head: bytes) -> bool:
    versions = (b"0       ", b"\xffBIOSEMI")
    return head.startswith(versions) and head[252:256].strip().isdigit() and b"\n" not in head[168:256]


def is_fit(head: bytes) -> bool:
    return head[8:12] == b".FIT"


def is_scp(head: bytes) -> bool:
    """The first section has the number 0, and its first entry points at itself."""
    return head[16:22] == b"SCPECG" or (head[8:10] + head[22:24] + head[28:32] == b"\0\0\0\0\7\0\0\0")


def is_parquet(head: bytes) -> bool:
    return head.startswith(b"PAR1") and not head[4:5].isalnum()


def is_packed(head: bytes) -> bool:
    return head.startswith((b"PK\x03\x04", b"PK\x05\x06", b"\x1f\x8b"))


def is_polar_hrm(lines: list[str]) -> bool:
    return any(line.strip().lower() == "[params]" for line in lines[:10])


def is_apple_ecg(lines: list[str]) -> bool:
    header = [line[:200] for line in lines[:_HEADER_LINES]]
    device, hertz, microvolts = (any(map(sign.search, header)) for sign in (WATCH_MODEL, HERTZ, _MICROVOLTS))
    spelled_out = any("hertz" in line.lower() for line in header)  # other tables write Hz
    return (device and (hertz or microvolts)) or (spelled_out and microvolts)


def has_columns(lines: list[str], *names: str) -> bool:
    """Whether one of the first lines holds all these words."""
    return any(set(names) <= set(re.findall(r"\w+", line[:2000].lower())) for line in lines[:_HEADER_LINES])


def column_key(name: str) -> str:
    """A column's name as readers know it. Samsung puts its table's name before each."""
    return "_".join(re.findall(r"[^\W_]+", name[:200].rpartition(".")[2].lower()))


def is_withings_series(lines: list[str]) -> bool:
    listed = any(re.search(r"\[[\d, ]+\]", line[:2000]) for line in lines)
    return listed and has_columns(lines, "start", "duration", "value")


def is_samsung(lines: list[str]) -> bool:
    return any("com.samsung." in line[:2000].lower() for line in lines[:_HEADER_LINES])


def is_opensignals(lines: list[str]) -> bool:
    return any("opensignals text file" in line[:200].lower() for line in lines[:10])


def is_labchart(lines: list[str]) -> bool:
    keys = {
        found[1] for line in lines[:_HEADER_LINES] if (found := re.match(r"\W*(\w+)=", line[:40].lower()))
    }
    return {"interval", "channeltitle"} <= keys


def is_biopac(lines: list[str]) -> bool:
    return any(BIOPAC_STEP.search(line[:200]) for line in lines[:_HEADER_LINES])


def e4_head(lines: list[str]) -> E4Head | None:
    """The start, and after it either IBI or the same start again, or a line with one of the E4's rates."""
    bare = [re.sub(r"[\"']", "", line[:200]).strip(",;\t| \xa0") for line in lines[:_HEADER_LINES]]
    rows = [(number, line) for number, line in enumerate(bare, 1) if line[:1].isdigit()]
    if not rows or not (start := _E4_START.match(rows[0][1])):
        return None
    rest = rows[0][1][start.end() :].strip(",;\t| \xa0")
    if rest.lower() == "ibi" or rest == start[0]:
        return E4Head(rows[0][0], start[0], None)
    rate = (
        _E4_RATE.fullmatch(rows[1][1]) if len(rows) > 1 and (not rest or rest.startswith(start[0])) else None
    )
    # Below a date, a bare 64 is as likely the first of some heart rates.
    return E4Head(rows[1][0], start[0], float(rate[1])) if rate and (rate[2] or ":" not in start[0]) else None


def root_name(head: bytes) -> str | None:
    try:
        text = decode(head)
    except AfiblabError:
        return None
    root = root_tag(text) if text.lstrip().startswith("<") else None
    return root[1] if root else None


def root_tag(text: str) -> re.Match[str] | None:
    return next((tag for tag in _FIRST_TAG.finditer(text) if tag[1]), None)
