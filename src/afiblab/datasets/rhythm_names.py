"""The names and codes that people write for rhythms."""

import re
import unicodedata
from collections.abc import Collection
from functools import lru_cache

from afiblab.recording import AF, RHYTHMS

_SPELLINGS = dict.fromkeys(RHYTHMS, ()) | {
    AF: ("afib", "atrial fibrillation"),
    "non_af": ("no af", "not af", "non afib", "no afib"),
    "normal": ("sinus", "sinus rhythm", "normal sinus rhythm", "sr", "nsr"),
    "flutter": ("afl", "atrial flutter"),
    "ectopy": ("pac", "pvc"),
    "tachycardia": ("svt",),
    "ventricular": ("vt",),
    "noise": ("noisy",),
}
# These name a rhythm only in a column of labels. Among free annotations, N or 1 may be a sleep stage.
_SHORTHAND = {
    AF: ("a", "1", "1.0", "yes", "true"),
    "non_af": ("0", "0.0", "no", "false"),
    "normal": ("n",),
    "other": ("o",),
    "noise": ("~",),
}
# SNOMED CT codes of the PhysioNet Challenges of 2020 and 2021. The first rhythm that a record has counts.
_SNOMED = {
    AF: {164889003, 195080001, 314208002, 426749004},
    "flutter": {164890007},
    "": {282825002},  # paroxysmal AF is a diagnosis, which says nothing of the recorded time
    "paced": {10370003, 251266004, 251268003},
    "ventricular": {49260003, 61277005, 81898007, 111288001, 164895002, 164896001, 425856008},
    "bigeminy": {11157007, 251168009, 251173003},
    "trigeminy": {251180001},
    "ectopy": {17338001, 63593006, 164884008, 251164006, 251170000, 251182009, 284470004, 427172004},
    "tachycardia": {67198005, 233897008, 251166008, 426648003, 426761007, 427084000, 713422000},
    "bradycardia": {426177001, 426627000},
    "normal": {426783006, 427393009},
}


@lru_cache(1024)
def plain(text: str) -> str:
    """Without case, or the blanks and dashes between words."""
    return re.sub(r"(?<=[a-z])[\s_\-‐‑–]+(?=[a-z(])", "", unicodedata.normalize("NFKC", text).casefold())


def by_spelling(spellings: dict[str, tuple[str, ...]]) -> dict[str, str]:
    return {plain(spelling): name for name, others in spellings.items() for spelling in (name, *others)}


_OF_WORDS = by_spelling(_SPELLINGS)
_OF_LABELS = _OF_WORDS | by_spelling(_SHORTHAND)


def rhythm_of_label(cell: str) -> str | None:
    return _OF_LABELS.get(plain(cell.removeprefix("(")))


def rhythm_of_words(text: str) -> str | None:
    return _OF_WORDS.get(plain(text))


def rhythm_of_snomed(codes: Collection[int]) -> str:
    """Empty where the codes do not tell whether the record holds AF."""
    return next(
        (name for name, own in _SNOMED.items() if not own.isdisjoint(codes)), "non_af" if codes else ""
    )
