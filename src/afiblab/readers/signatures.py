"""How each format's first bytes look. Kept apart from the readers, so that telling a format loads none."""

import re
from pathlib import Path

from afiblab.readers.text import decode

APPLE_HEALTH_ROOT = "HealthData"
TCX_ROOT = "TrainingCenterDatabase"
FITBIT_HEART_FILE = re.compile(r"heart_rate-\d{4}-\d\d-\d\d.*\.json", re.IGNORECASE)
FITBIT_STEPS_FILE = re.compile(r"steps-\d{4}-\d\d-\d\d.*\.json", re.IGNORECASE)
WATCH_MODEL = re.compile(r"watch\d+[,;.]\d", re.IGNORECASE)
HERTZ = re.compile(r"\d[\s\"]*(hertz|hz|herts|herc|hérc|гц|герц|赫|ヘルツ|헤르츠)", re.IGNORECASE)
_MICROVOLTS = re.compile(r"[,;\t|][\s\"]*(\S{0,2}[µμu?�]v|мкв|微伏)[\s\",;|]*$", re.IGNORECASE)
_FIRST_TAG = re.compile(r"<!--.*?(?:-->|\Z)|<(?:[\w.-]{1,40}:)?([A-Za-z_][\w.-]*)[\s/>]", re.DOTALL)
_HEADER_LINES = 40


def wfdb_header_of(path: Path) -> Path | None:
    """The header of the record that a path names: by its header, its signal file or its bare name."""
    if path.suffix.lower() == ".hea":
        return path
    if path.suffix.lower() in (".dat", ".mat") and path.with_suffix(".hea").is_file():
        return path.with_suffix(".hea")
    bare = Path(f"{path}.hea")
    return bare if not path.exists() and bare.is_file() else None


def is_edf(head: bytes) -> bool:
    versions = (b"0       ", b"\xffBIOSEMI")
    return head.startswith(versions) and head[252:256].strip().isdigit() and b"\n" not in head[168:256]


def is_fit(head: bytes) -> bool:
    return head[8:12] == b".FIT"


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


def root_name(head: bytes) -> str | None:
    text = decode(head)
    root = root_tag(text) if text.lstrip().startswith("<") else None
    return root[1] if root else None


def root_tag(text: str) -> re.Match[str] | None:
    return next((tag for tag in _FIRST_TAG.finditer(text) if tag[1]), None)
