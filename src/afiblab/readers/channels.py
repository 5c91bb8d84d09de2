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
# The first match counts: "ECG HR" is a heart rate, and "Pulse wave" is not.
_WORDS: tuple[tuple[Kind | None, str], ...] = (
    (None, r"quality|status|flag|confidence|resp\w*|breaths?|rpm|hrv|variability|peaks?|annotations?|off"),
    ("rr", r"rri?|r-r|ibi|nni?|ppi|(pp|beat|interbeat)[ _-]?intervals?|rr[ _-]?intervall?[es]?"),
    ("hr", r"hr|bpm|heart[ _-]?rate|pulse[ _-]?rate|beats per minute|herzfrequenz|hf|fc|hartslag|пульс"),
    ("ecg", r"e[ck]g|electrocardiogram|экг|lead|ableitung"),
    ("ppg", r"ppg|pleth\w*|photopleth\w*|bvp|pulse[ _-]?wave\w*"),
    ("hr", r"pulse?"),
)
_CHANNEL_WORD = re.compile(r"ch|channel|raw|filtered|heart|rate|wave|intervals?|signal|ms|c[mcs]|mc?l?", re.I)
_MOST_LISTED = 40
_PREFERRED_KINDS: tuple[Kind, ...] = ("ecg", "ppg", "rr", "hr")
_MILLIVOLTS = {r"[uµμ]v|microvolts?": 1e-3, r"mv|millivolts?": 1.0, "nv": 1e-6, r"(?<! )v|volts?": 1e3}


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
    kept = list(filter(same_rate, others))
    if len(kept) < len(others):
        request.remark("ECG leads of another rate or length were not read. --channel picks one.")
    if len(kept) >= limits.LEADS:
        request.remark(
            f"Only {limits.LEADS} of its {len(kept) + 1} leads were read. --channel picks another."
        )
    return [choice.position, *kept][: limits.LEADS]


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
    return bare if kind_of(name) and all(known) and len(re.findall(r"\d", bare)) < 3 else ""


def choose_channel(request: Request, names: dict[int, str], shown: Sequence[str] | None = None) -> Choice:
    """Picks among `names`, which are keyed by position from 0. `shown` replaces them in messages."""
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
    return Choice(position, kind)


def _named(channel: str, names: dict[int, str]) -> list[int]:
    wanted = channel.strip().casefold()
    exact = [i for i, name in names.items() if name.casefold() == wanted]
    without_unit = [i for i, name in names.items() if re.split(r"\s*[(\[]", name)[0].casefold() == wanted]
    return exact or without_unit or [i for i in names if str(i + 1) == wanted]
