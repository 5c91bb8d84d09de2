"""The contract of a data set: a dataclass of options that reads a folder into recordings."""

import traceback
from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise
from pathlib import Path
from typing import Any, ClassVar, NamedTuple, get_args

import numpy as np

from afiblab.errors import AfiblabError, unknown
from afiblab.recording import RHYTHMS, Kind, Recording, Rhythm, Segments


@dataclass(frozen=True)
class Download:
    """A set's public files. Those that end in .zip are unpacked."""

    address: str  # of the publisher's folder, ending in a slash
    files: tuple[str, ...]  # paths in that folder
    listed: bool = False  # the folder has SHA256SUMS.txt, and `files` are regular expressions over its paths


@dataclass(frozen=True, kw_only=True)
class Dataset(ABC):
    title: ClassVar[str]
    credit: ClassVar[str]  # who recorded and labelled it, and the licence
    how_to_get: ClassVar[str] = "bring the files yourself"  # for a set with no public download
    note: ClassVar[str] = ""  # what every result on it must say
    evaluate_only: ClassVar[bool] = False
    has_files: ClassVar[bool] = True  # false for a set that is generated

    @abstractmethod
    def read(self, folder: Path) -> Iterator[Recording]:
        """Recordings in a fixed order, with unique `record` names. A damaged file raises AfiblabError."""

    def describe(self) -> dict[str, Any]:
        """What results say of the set. A derived set's depends on its options."""
        return {key: getattr(self, key) for key in ("title", "credit", "note", "evaluate_only")}

    def download(self) -> Download | None:
        """The public files that these options need, if there are any."""
        return None

    def content_of(self, file: Path) -> bytes:
        """What a record's fingerprint is taken of. It should be the same for every faithful copy."""
        content = file.read_bytes()
        return content.replace(b"\r\n", b"\n") if file.suffix in (".hea", ".csv", ".txt") else content

    def loaded_modules(self, folder: Path) -> set[str]:
        """The modules that `read` loads by name for these files, which no search of its imports can find."""
        return set()

    def read_checked(self, folder: Path) -> Iterator[Recording]:
        """`read`, with a message for a reader that fails, or gives what later steps would misread."""
        reader, place = f"{type(self).__name__}.read({folder})", "before its first record"
        try:
            for recording in self.read(folder):
                if not isinstance(recording, Recording):
                    raise AfiblabError(f"{reader} must yield Recordings, not {type(recording).__name__}.")
                if problem := _problem(recording):
                    raise AfiblabError(f"{reader}: record {recording.record}: {problem}")
                place = f"after record {recording.record}"
                yield recording
        except (AfiblabError, OSError):
            raise
        except Exception as error:
            trace = "".join(traceback.format_exception(error)).rstrip()
            raise AfiblabError(f"{reader} failed {place}.\n{trace}") from error


class Part(NamedTuple):
    """A record or a file that can be read without the others."""

    name: str
    read: Callable[[], Iterable[Recording]]


@dataclass(frozen=True, kw_only=True)
class PartedDataset(Dataset):
    """A set whose parts can be read side by side, and where one that is damaged need not stop the rest."""

    @abstractmethod
    def parts(self, folder: Path) -> Iterator[Part]:
        """In a fixed order. Listing them reads no signal."""

    def read(self, folder: Path) -> Iterator[Recording]:
        for part in self.parts(folder):
            yield from part.read()


def chosen_subjects(folder: Path, wanted: Collection[str | int] | None, present: Collection[str]) -> set[str]:
    """YAML reads a name such as 08 as a number, so a number stands for the name with that value."""
    by_number: dict[str | int, str] = {int(name): name for name in present if name.isdecimal()}
    names = [by_number.get(subject, str(subject)) for subject in wanted or ()]
    for subject in names:
        if subject not in present:
            raise AfiblabError(f"{folder}: {unknown('subject', subject, present)}")
    return set(present if wanted is None else names)


def _problem(recording: Recording) -> str | None:
    if not (isinstance(recording.subject, str) and isinstance(recording.record, str)):
        return "its subject and record must be text."
    if recording.kind not in get_args(Kind):
        return unknown("kind", recording.kind, get_args(Kind))
    needs = {"rr": ["times"], "hr": ["samples", "times"]}.get(recording.kind, ["samples", "fs"])
    if any(getattr(recording, name) is None for name in needs):
        return f"kind {recording.kind} needs {' and '.join(needs)}."
    if recording.samples is not None and np.ndim(recording.samples) != 1:
        return f"samples must be one channel, not of shape {np.shape(recording.samples)}."
    for name, lead in recording.other_channels.items():
        if recording.samples is None or np.shape(lead) != np.shape(recording.samples):
            return f"its channel {name} must be as long as its samples."
    for *_, name in recording.rhythms:
        if name not in RHYTHMS:
            return unknown("rhythm", name, RHYTHMS)
    if any(later[0] < earlier[0] for earlier, later in pairwise(recording.rhythms)):
        return "its rhythms must be in order of time."
    return None


def whole_recording(
    subject: str, record: str, kind: Kind, samples: np.ndarray, fs: float, rhythm: str
) -> Recording:
    """A waveform with one rhythm from start to end."""
    duration_s = len(samples) / fs
    rhythms = (Rhythm(0.0, duration_s, rhythm),)
    return Recording(
        subject, record, kind, duration_s, np.array(samples, np.float32), float(fs), rhythms=rhythms
    )


def segmented_ppg(
    subject: str, record: str, rows: np.ndarray, names: Sequence[str], segments: Segments
) -> Recording:
    """Rows of PPG laid end to end, each with the name of its rhythm."""
    rhythms, done = [], 0
    for name, run in groupby(names):
        start, done = done, done + len(list(run))
        rhythms.append(Rhythm(start * segments.length_s, done * segments.length_s, name))
    return Recording(
        subject,
        record,
        "ppg",
        len(rows) * segments.length_s,
        np.asarray(rows, np.float32).ravel(),
        rows.shape[1] / segments.length_s,
        rhythms=tuple(rhythms),
        segments=segments,
    )
