"""What a file says about its signal. Never a name, a birth date or a patient's number."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import UTC, date, datetime, timedelta

UNIX_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_SEXES = {"f": "female", "female": "female", "m": "male", "male": "male"}


@dataclass(frozen=True)
class About:
    channels: tuple[str, ...] = ()  # the chosen one first
    millivolts: bool = False
    start: datetime | None = None
    traits: Mapping[str, str | float] = field(default_factory=dict)
    spot_checks: bool = False  # short ECGs that were each taken on their own


def later(start: datetime | None, seconds: float) -> datetime | None:
    try:
        return start and start + timedelta(seconds=float(seconds))
    except (OverflowError, ValueError):
        return None


def iso_text(start: datetime | None) -> str | None:
    if start is None or not 1900 < start.year < 2200:
        return None
    return start.isoformat(timespec="milliseconds" if start.microsecond >= 1000 else "seconds")


def moment_of(*parts: str | int) -> datetime | None:
    """From year, month, day, hour and so on. None if there is no such time."""
    try:
        return datetime(*map(int, parts))  # type: ignore[arg-type]
    except (ValueError, TypeError, OverflowError):
        return None


def iso_moment(text: str) -> datetime | None:
    try:
        return datetime.fromisoformat(re.sub(r" (?=[-+]\d)", "", text.strip()))
    except ValueError:
        return None


def epoch_like(text: str) -> datetime:
    """The start of 1970 on the clock of an ISO time: in its zone, or in none if it has none."""
    moment = iso_moment(text)
    return UNIX_EPOCH.astimezone(moment.tzinfo) if moment and moment.tzinfo else datetime(1970, 1, 1)


def years_between(born: date | None, day: date | None) -> int | None:
    return day.year - born.year - ((day.month, day.day) < (born.month, born.day)) if born and day else None


def traits_of(sex: str = "", age: str | int | None = None, device: str = "") -> dict[str, str | float]:
    """`age` is in years. `device` must come from a field for the model, which no user fills in."""
    traits: dict[str, str | float] = {}
    if known := _SEXES.get(sex.strip().lower()):
        traits["sex"] = known
    if re.fullmatch(r"[0-9]{1,3}", years := str(age).strip()) and int(years) < 125:
        traits["age"] = int(years)
    if (model := device.strip()[:40]) and model.isprintable():
        traits["device"] = model
    return traits
