"""Brief episodes with known edges: a piece of AF, joined into minutes of rhythm without it."""

from collections.abc import Iterator
from dataclasses import dataclass, fields, replace
from pathlib import Path
from typing import Any, Literal

import numpy as np

from afiblab.datasets.afdb import Afdb
from afiblab.datasets.base import Dataset, Download
from afiblab.datasets.cpsc2021 import Cpsc2021
from afiblab.datasets.ltafdb import Ltafdb
from afiblab.datasets.ltafdb_part import LtafdbPart
from afiblab.datasets.mimic_perform_af import MimicPerformAf
from afiblab.datasets.mitdb import Mitdb
from afiblab.datasets.splicing import Material, splice
from afiblab.errors import AfiblabError, require_positive
from afiblab.files import seed_from
from afiblab.recording import Recording

_SOURCES: dict[str, type[Dataset]] = {
    "mitdb": Mitdb,
    "ltafdb": Ltafdb,
    "ltafdb_part": LtafdbPart,
    "afdb": Afdb,
    "cpsc2021": Cpsc2021,
    "mimic_perform_af": MimicPerformAf,
}
_PASSED_ON = ("subjects", "part", "signals", "signal", "channel", "all_leads")
_OF_ANOTHER = (
    "Derived data: each recording is one patient's rhythm without AF, with 35 to 60 s of another patient's "
    "AF spliced in and scaled to the same QRS height, so the beats change shape at its edges."
)


@dataclass(frozen=True, kw_only=True)
class Spliced(Dataset):
    title = "Spliced episodes of AF"
    credit = "Joined by afiblab from another set's recordings, whose terms apply"
    note = (
        "Derived data: each recording is a subject's AF-free rhythm, with 35 to 60 s of their AF joined in."
    )

    # Give that set's folder as `folder`.
    of: Literal["mitdb", "ltafdb", "ltafdb_part", "afdb", "cpsc2021", "mimic_perform_af"] = "mitdb"
    episodes: int = 5  # recordings from each record that has enough of both rhythms
    af_from: Literal["same_subject", "another_subject"] = "same_subject"
    seed: int = 0

    # The source's own options. None leaves its default.
    subjects: tuple[str | int, ...] | None = None
    part: Literal["training", "held_out"] | None = None
    signals: bool | None = None
    signal: Literal["ecg"] | None = None
    channel: str | int | None = None
    all_leads: bool | None = None

    def __post_init__(self) -> None:
        require_positive(self, "episodes")
        if self.of == "mimic_perform_af" and (self.signal, self.af_from) != ("ecg", "another_subject"):
            raise AfiblabError(
                "each patient of mimic_perform_af has one rhythm, and only ECG can be spliced. "
                "Set `signal: ecg` and `af_from: another_subject`."
            )
        self._source()

    @property
    def database(self) -> str:
        """The name of the source's folder."""
        return getattr(_SOURCES[self.of], "database", self.of)

    def describe(self) -> dict[str, Any]:
        source = self._source().describe()
        return source | {
            "title": f"{source['title']}, with spliced episodes of AF",
            "credit": f"{source['credit']}. Spliced by afiblab",
            "note": _OF_ANOTHER if self.af_from == "another_subject" else self.note,
        }

    def download(self) -> Download | None:
        return self._source().download()

    def read(self, folder: Path) -> Iterator[Recording]:
        made = False
        for host, donors in self._hosts(folder):
            source = host.recording
            for number in range(1, self.episodes + 1):
                # By name, so that a record gives the same whichever others are read.
                rng = np.random.default_rng(seed_from(self.seed, f"{source.record}/{number}"))
                if spliced := splice(host, donors[rng.integers(len(donors))], rng):
                    made, person = True, source.person or f"{self.of}/{source.subject}"
                    yield replace(spliced, record=f"{source.record}-spliced{number}", person=person)
        if not made:
            raise AfiblabError(
                f"{folder}: no record of {self.of} has enough time with and without AF to splice."
            )

    def _hosts(self, folder: Path) -> Iterator[tuple[Material, list[Material]]]:
        """Each record, with those that may give it their AF."""
        materials = map(Material, self._source().read(folder))
        if self.af_from == "same_subject":
            yield from ((one, [one]) for one in materials)
            return
        everyone = list(materials)
        for host in everyone:
            others = (one for one in everyone if one.recording.subject != host.recording.subject)
            if donors := [one for one in others if one.can_give_af_to(host)]:
                yield host, donors

    def _source(self) -> Dataset:
        cls = _SOURCES[self.of]
        options = {name: getattr(self, name) for name in _PASSED_ON if getattr(self, name) is not None}
        if stray := options.keys() - {field.name for field in fields(cls)}:
            raise AfiblabError(f"{self.of} has no option {min(stray)}.")
        return cls(**options)
