"""Which channel to read, and what its name says about kind and unit."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from afiblab.errors import AfiblabError
from afiblab.readers.request import Request
from afiblab.recording import Kind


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
_MOST_LISTED = 40
_PREFERRED_KINDS: tuple[Kind, ...] = ("ecg", "ppg", "rr", "hr")
_MILLIVOLTS = {r"[uµμ]v|microvolts?": 1e-3, r"mv|millivolts?": 1.0, "nv": 1e-6, r"(?<! )v|volts?": 1e3}


class Choice(NamedTuple):
    position: int
    kind: Kind


def kind_of(name: str) -> Kind | None:
    for kind, pattern in _WORDS:
        if has_word(name, pattern):
            return kind
    return "ecg" if re.fullmatch(rf"({_LEAD})\s*([(\[].*)?", name.strip(), re.I) else None


def millivolts_per(unit: str) -> float:
    """1 where the unit is unknown, as for raw counts."""
    return next((scale for words, scale in _MILLIVOLTS.items() if has_word(unit, words)), 1.0)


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
