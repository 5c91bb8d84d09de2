"""Numbers, clock times and dates, as people's locales write them."""

import re
from collections.abc import Sequence
from datetime import UTC, date, datetime, timedelta, timezone

import numpy as np

from afiblab.errors import AfiblabError

_MISSING = {
    "",
    "nan",
    "-nan",
    "na",
    "n/a",
    "#n/a",
    "#nv",
    "#div/0!",
    "#value!",
    "#num!",
    "#ref!",
    "null",
    "none",
    "-",
    "--",
    "?",
    "!",  # the usual Arduino sketch, while a lead is off
    ".",
    "\\n",
}
_PLAIN = str.maketrans(
    {
        "−": "-",
        "–": "-",
        "－": "-",
        "．": ".",
        "\xa0": None,
        "\u202f": None,
        "\u2009": None,
        "'": None,
        "’": None,
    }
)
_GROUPED = {
    ".": re.compile(r"[-+]?[1-9]\d{0,2}([, ]\d{3})+(\.\d*)?"),
    ",": re.compile(r"[-+]?[1-9]\d{0,2}([. ]\d{3})+(,\d*)?"),
}
_LONGEST_VALUE = 64  # characters
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_DATE = r"\d{1,4}[-/.]\d\d?[-/.]\d{1,4}|\d\d?[- ][a-z]{3,9}[- ]\d{2,4}|[a-z]{3,9}\.? \d\d?,? \d{4}"
_MOMENT = re.compile(
    rf"\[?(?P<date>{_DATE})?[,T\s]*"
    r"(?:(?P<a>\d+):(?P<b>\d\d)(?::(?P<c>\d\d))?(?:[.,:](?P<fraction>\d+))?\s*(?:(?P<half>[ap])\.?m\.?)?"
    rf"\s*(?:Z|UTC|GMT)?(?:(?P<sign>[-+])(?P<zh>\d\d):?(?P<zm>\d\d)?)?)?(?: (?P<after>{_DATE}))?\]?",
    re.IGNORECASE,
)


def is_missing(cell: str) -> bool:
    return cell.lower() in _MISSING


def to_number(cell: str, decimal: str = ".") -> float | None:
    """NaN for a missing value, and None for a cell that is no number."""
    if is_missing(cell):
        return np.nan
    if len(cell) > _LONGEST_VALUE:
        return None
    if not cell.isascii() or "'" in cell:
        cell = cell.translate(_PLAIN)
    other = "," if decimal == "." else "."
    if (other in cell or " " in cell) and _GROUPED[decimal].fullmatch(cell):
        cell = cell.replace(other, "").replace(" ", "")
    elif other in cell or "_" in cell:
        return None
    try:
        return float(cell.replace(",", "."))
    except ValueError:
        return None


def is_number(cell: str) -> bool:
    return not is_missing(cell) and (to_number(cell) is not None or to_number(cell, ",") is not None)


def is_moment(cell: str) -> bool:
    match = _MOMENT.fullmatch(cell[:_LONGEST_VALUE])
    return bool(match and (match["date"] or match["a"]))


def decimal_mark(columns: list[list[str]]) -> str:
    """The mark that reads most cells. Where both read all, 1,250 is a decimal unless it stands beside 980."""
    cells = [cell for column in columns for cell in column]
    points, commas = (sum(to_number(cell, mark) is not None for cell in cells) for mark in ".,")
    if points != commas:
        return "." if points > commas else ","
    for column in columns:
        if marked := [cell for cell in column if "," in cell or "." in cell]:
            hundreds = any(re.fullmatch(r"-?\d{3}", cell) for cell in column)
            thousands = hundreds and not any(re.match(r"-?\d{3}", cell) for cell in marked)
            return "," if ("," in marked[0]) != thousands else "."
    return "."


class Clock:
    """Turns the dates and times of one column into seconds from its first midnight, block by block."""

    def __init__(self, month_first: bool = False, hours_first: bool = False) -> None:
        self._month_first = month_first
        self._hours_first = hours_first  # whether 22:05 is five past ten, or minutes and seconds
        self._dates: dict[str, int] = {}
        self._last = np.nan
        self._wraps_s = 0.0
        self._first_day: date | None = None
        self._zone_s: int | None = None

    @property
    def zero(self) -> datetime | None:
        """The moment that the seconds count from. None without a date, or if it could be read two ways."""
        if not self._first_day or not 1900 < self._first_day.year < 2200:
            return None
        midnight = datetime.combine(self._first_day, datetime.min.time())
        if self._zone_s is None or abs(self._zone_s) >= 86400:
            return midnight
        return midnight.replace(tzinfo=UTC).astimezone(timezone(timedelta(seconds=self._zone_s)))

    def seconds(self, cells: Sequence[str]) -> np.ndarray:
        """NaN for a cell that is no time."""
        seconds, dates, period = np.full(len(cells), np.nan), [""] * len(cells), 86400
        for i, cell in enumerate(cells):
            match = _MOMENT.fullmatch(cell[:_LONGEST_VALUE])
            if not match or not (match["a"] or match["date"]):
                continue
            day, a, b, c, fraction, half, sign, zone_h, zone_m, after = match.groups()
            dates[i] = day or after or ""
            if c is None and not half and (fraction or not (dates[i] or self._hours_first)):
                a, b, c, period = "0", a, b, 3600
            hours = float(a or 0) % 12 + 12 * (half in "pP") if half else float(a or 0)
            zone = int(f"{sign}1") * (int(zone_h) * 3600 + int(zone_m or 0) * 60) if sign else 0
            if self._zone_s is None and (sign or cell.upper().endswith(("Z", "UTC", "GMT"))):
                self._zone_s = zone
            seconds[i] = hours * 3600 + float(b or 0) * 60 + float(f"{c or 0}.{fraction or 0}") - zone
        if not any(dates):
            return self._unwrapped(seconds, period)
        self._learn(dates)
        return seconds + 86400 * np.array([self._dates.get(day, np.nan) for day in dates])

    def _unwrapped(self, seconds: np.ndarray, period: int) -> np.ndarray:
        known = np.flatnonzero(np.isfinite(seconds))
        if len(known):
            wraps = self._wraps_s + period * np.cumsum(
                np.diff(seconds[known], prepend=self._last) < -period / 2
            )
            self._last, self._wraps_s = seconds[known[-1]], wraps[-1]
            seconds[known] += wraps
        return seconds

    def _learn(self, dates: list[str]) -> None:
        if all(day in self._dates or not day for day in dates):
            return
        seen = [day for day in dict.fromkeys([*self._dates, *dates]) if day]
        readings, first_days = [], []
        for month_first in (self._month_first, not self._month_first):
            try:
                days = [_to_date(day, month_first) for day in seen]
            except (ValueError, OverflowError):
                continue
            readings.append([(day - days[0]).days for day in days])
            first_days.append(days[0])
        if not readings:
            raise AfiblabError("its dates are not all valid. Write them as 2024-03-13.")
        if readings[0] != readings[-1] and not self._month_first:
            first_days = [day for day, days in zip(first_days, readings, strict=True) if _is_unbroken(days)]
            readings = [days for days in readings if _is_unbroken(days)]
        if not readings:
            raise AfiblabError("its dates could be day first or month first. Write them as 2024-03-13.")
        self._dates = dict(zip(seen, readings[0], strict=True))
        self._first_day = first_days[0] if self._month_first or len(set(first_days)) == 1 else None


def _is_unbroken(days: list[int]) -> bool:
    return bool(np.diff(sorted(days)).max() <= 1)


def _to_date(text: str, month_first: bool) -> date:
    numbers = re.findall(r"\d+", text)
    if word := re.search(r"[a-z]{3}", text.lower()):
        day, month, year = int(numbers[0]), _MONTHS.index(word[0]) + 1, int(numbers[1])
    elif len(numbers[0]) == 4:
        year, month, day = map(int, numbers)
    elif month_first and "." not in text:
        month, day, year = map(int, numbers)
    else:
        day, month, year = map(int, numbers)
    return date(year + 2000 if year < 100 else year, month, day)


def epoch_s(text: str) -> float:
    """Seconds since 1970 of an ISO date and time, taken as UTC where it has no zone."""
    moment = datetime.fromisoformat(text.strip().replace(" +", "+").replace(" -", "-"))
    return (moment if moment.tzinfo else moment.replace(tzinfo=UTC)).timestamp()
