"""Which channel to read, and what its name says about kind and unit."""

import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import NamedTuple

from afiblab.errors import AfiblabError
from afiblab.readers import limits
from afiblab.readers.request import Request
from afiblab.recording import Kind


@lru_cache(4096)
def has_word(name: str, pattern: str) -> bool:
    """Whether a name holds one of the words, in any case, with no letter on either side."""
    name = name[:200]
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", name)
    return any(re.search(rf"(?<![^\W\d_])({pattern})(?![^\W\d_])", text, re.I) for text in (name, spaced))


_LEAD = r"(ml)?i{1,3}|av[rlf]|(mc?l?|c[mcs]|v)[1-9]|v|mcl"
_ECG = r"e[ck]g(i{1,3}|av[rlf]|[lr][al]?|v)?"  # sleep systems join the lead or the electrode to it
_NO_HEART_SIGNAL = (
    r"quality|status|flag|confidence|resp\w*|breaths?|rpm|hrv|variability|peaks?|annotations?|off"
    r"|phase|onsets?|offsets?|accel\w*|gyro\w*|battery|imped\w*|is ?valid"
)
# The first match counts: "ECG HR" is a heart rate, and "Pulse wave" is not.
_WORDS: tuple[tuple[Kind | None, str], ...] = (
    (None, _NO_HEART_SIGNAL),
    ("rr", r"rri?|r-r|ibi|nni?|ppi|(pp|beat|interbeat)[ _-]?intervals?|rr[ _-]?intervall?[es]?"),
    ("hr", r"hr|bpm|(heart|pulse|e[ck]g|ppg)[ _-]?rate|beats per minute|herzfrequenz|hf|fc|hartslag|пульс"),
    ("ecg", rf"{_ECG}|electrocardiogram|экг|lead|ableitung"),
    ("ppg", r"ppg|pleth\w*|photopleth\w*|bvp|pulse[ _-]?wave\w*"),
    ("hr", r"pulse?"),
)
_EITHER_WAVEFORM = r"cardiac|cardio|heart"
# Unlike the words above, these do not outrank a heart signal's: some systems put EEG before every name.
_OTHER_SENSORS = (
    r"e[eo]g|thor\w*|abd\w*|rsp|belt|\w*flow|snor\w*|s[pa]o|acc\w?|mag\w*|temp\w*|eda|gsr|pos\w*|ambient"
    r"|trigger|marker|events?|steps?|speed|cadence|[xyz](?!\d)"
)
_SLOWEST_WAVEFORM_HZ = 20
PASSED_OVER = "A fast channel that might be an ECG or a pulse wave was not read"
_CHANNEL_WORD = re.compile(
    r"ch|channel|raw|clean|filtered|heart|cardiac|rate|wave|intervals?|signal|ms|c[mcs]|mc?l?|[lr][al]?", re.I
)
_MOST_LISTED = 40
_PREFERRED_KINDS: tuple[Kind, ...] = ("ecg", "ppg", "rr", "hr")
_MILLIVOLTS = {r"[uµμ\ufffd]v|microvolts?": 1e-3, r"mv|millivolts?": 1.0, "nv": 1e-6, r"(?<! )v|volts?": 1e3}


class Choice(NamedTuple):
    position: int
    kind: Kind


@lru_cache(1024)
def kind_of(name: str) -> Kind | None:
    for kind, pattern in _WORDS:
        if has_word(name, pattern):
            return kind
    return "ecg" if re.fullmatch(rf"({_LEAD})\s*([(\[].*)?", name.strip(), re.I) else None


@lru_cache(1024)
def millivolts_per(unit: str) -> float:
    """1 where the unit is unknown, as for raw counts."""
    return next((scale for words, scale in _MILLIVOLTS.items() if has_word(unit, words)), 1.0)


@lru_cache(1024)
def is_voltage(unit: str) -> bool:
    return any(has_word(unit, words) for words in _MILLIVOLTS)


def with_other_leads(
    request: Request, names: dict[int, str], choice: Choice, same_rate: Callable[[int], bool] = lambda _: True
) -> list[int]:
    """The chosen position, and then the other ECG leads' unless a channel was asked for."""
    if choice.kind != "ecg" or request.channel is not None:
        return [choice.position]
    others = [i for i, name in names.items() if i != choice.position and kind_of(name) == "ecg"]
    alike = list(filter(same_rate, others))
    if len(alike) < len(others):
        request.remark("ECG leads of another rate or length were not read. --channel picks one.")
    if len(alike) >= limits.LEADS:
        request.remark(
            f"Only {limits.LEADS} of its {len(alike) + 1} leads were read. --channel picks another."
        )
    return [choice.position, *alike][: limits.LEADS]


def distinct_names(names: dict[int, str], positions: Sequence[int]) -> tuple[str, ...]:
    """What to call these channels. One without a name of its own goes by its number."""
    given = ["".join(filter(str.isprintable, names[i][:40])).strip() for i in positions]
    named = [
        name if name and given.count(name) == 1 else f"{name or 'channel'} {i + 1}"
        for i, name in zip(positions, given, strict=True)
    ]
    return tuple(named if len(set(named)) == len(named) else (f"channel {i + 1}" for i in positions))


def impersonal(name: str) -> str:
    """A column's name without its unit, or nothing if it has a word that could be about the patient."""
    bare = re.split(r"\s*[(\[]", name[:200])[0].strip()
    words = re.findall(r"[^\W\d_]+|\d{3,}", bare)
    known = (kind_of(word) or is_voltage(word) or _CHANNEL_WORD.fullmatch(word) for word in words)
    return (
        bare
        if all(known)
        and (kind_of(name) or has_word(name, _EITHER_WAVEFORM))
        and len(re.findall(r"\d", bare)) < 3
        else ""
    )


def remark_passed_over(request: Request, names: dict[int, str], rate_of: Callable[[int], float]) -> None:
    """For when a poorer signal than an ECG was chosen, by names alone."""
    if request.signal or request.channel is not None:
        return
    fast = [
        str(i + 1)
        for i, name in names.items()
        if may_be_heart_signal(name) and rate_of(i) >= _SLOWEST_WAVEFORM_HZ
    ]
    if fast:
        listing = " or ".join(fast[:_MOST_LISTED])
        request.remark(f"{PASSED_OVER}. To read it, give --channel {listing}, and --signal ecg or ppg.")


def may_be_heart_signal(name: str) -> bool:
    """Whether the name tells neither a kind of heart signal nor anything else."""
    return not kind_of(name) and not has_word(name, f"{_NO_HEART_SIGNAL}|{_OTHER_SENSORS}")


def choose_channel(
    request: Request,
    names: dict[int, str],
    shown: Sequence[str] | None = None,
    rate_of: Callable[[int], float] = lambda _: 0,
) -> Choice:
    """Picks among `names`, which are keyed by position from 0. `shown` replaces them in messages.

    `rate_of` gives a channel's rate in Hz, so that no waveform is passed over in silence.
    """
    if not names:
        raise AfiblabError("it holds no signal.")
    labels = zip(names, shown or names.values(), strict=True)
    listed = [f"{i + 1} ({label})" if label else f"{i + 1}" for i, label in labels]
    listing = ", ".join(
        listed if len(listed) <= _MOST_LISTED else [*listed[:_MOST_LISTED], "...", listed[-1]]
    )
    kinds = {i: kind_of(name) for i, name in names.items()}
    if request.channel is not None:
        candidates = _named(request.channel, names)
        if not candidates:
            raise AfiblabError(f"it has no channel {request.channel!r}. --channel takes one of: {listing}.")
    else:
        wanted = request.signal or next((k for k in _PREFERRED_KINDS if k in kinds.values()), None)
        candidates = [i for i in names if wanted and kinds[i] == wanted]
        candidates.sort(key=lambda i: not (wanted == "ecg" and has_word(names[i], "(ml)?ii")))
        if not candidates and wanted in ("ecg", "ppg", None):
            candidates = [i for i in names if not kinds[i] and has_word(names[i], _EITHER_WAVEFORM)]
        if not candidates and len(names) > 1:
            flags = "--channel" if request.signal else "--channel, and its kind with --signal"
            raise AfiblabError(
                f"no channel is named as {wanted or 'a heart signal'}. Pick one of {listing} with {flags}."
            )
    position = (candidates or list(names))[0]
    named = kinds[position]
    kind = request.signal or named
    if kind is None:
        raise AfiblabError("it does not tell what it holds. Give --signal ecg, ppg, rr or hr.")
    if named and named != kind and request.channel is None:
        raise AfiblabError(
            f"it holds {named}, not {kind}. Drop --signal, or insist with --channel {position + 1}."
        )
    if kind != "ecg":
        remark_passed_over(request, names, rate_of)
    return Choice(position, kind)


def _named(channel: str, names: dict[int, str]) -> list[int]:
    wanted = channel.strip().casefold()
    exact = [i for i, name in names.items() if name.casefold() == wanted]
    without_unit = [i for i, name in names.items() if re.split(r"\s*[(\[]", name)[0].casefold() == wanted]
    return exact or without_unit or [i for i in names if str(i + 1) == wanted]
