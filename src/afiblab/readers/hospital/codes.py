"""Names of leads and times, as the hospital standards code them."""

import re
from datetime import datetime, timedelta, timezone

from afiblab.readers.about import moment_of

# SCP-ECG's numbers, which DICOM and ISO 11073 share.
LEADS_BY_NUMBER = dict(enumerate(("I", "II", "V1", "V2", "V3", "V4", "V5", "V6", "V7"), 1))
LEADS_BY_NUMBER |= dict(
    enumerate(("V2R", "V3R", "V4R", "V5R", "V6R", "V7R", "X", "Y", "Z", "CC5", "CM5"), 10)
)
LEADS_BY_NUMBER |= dict(enumerate(("III", "aVR", "aVL", "aVF", "-aVR", "V8", "V9"), 61))
_KNOWN = {name.upper(): name for name in (*LEADS_BY_NUMBER.values(), "ES", "AS", "AI", "MLII", "MCL1")}
_COMPACT = re.compile(r"(\d{4})(\d\d)(\d\d)(?:(\d\d)(\d\d)(\d\d)?(\.\d{1,9})?)?(?:([-+])([01]\d)([0-5]\d))?")


def lead_name(text: str) -> str:
    """The lead that a label such as "MDC_ECG_LEAD_AVR" or "Lead I (Einthoven)" names, or nothing."""
    return next((_KNOWN[word] for word in re.split(r"[\s_(),]+", text[:100].upper()) if word in _KNOWN), "")


def compact_moment(text: str, needs_time: bool = True) -> datetime | None:
    """From YYYYMMDDhhmmss.fff+zzzz, as HL7 and DICOM write it."""
    if not (found := _COMPACT.fullmatch(text.strip())) or (needs_time and not found[4]):
        return None
    *parts, fraction, sign, hours, minutes = found.groups("0")
    zone = timezone(int(f"{sign}1") * timedelta(hours=int(hours), minutes=int(minutes))) if found[8] else None
    moment = moment_of(*parts, int(float(fraction) * 1e6))
    return moment and moment.replace(tzinfo=zone)
