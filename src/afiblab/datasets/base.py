"""The contract of a data set: a dataclass of options that reads a folder into recordings."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import ClassVar

import numpy as np

from afiblab.recording import Kind, Recording, Rhythm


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

    def download(self) -> Download | None:
        """The public files that these options need, if there are any."""
        return None


def whole_recording(
    subject: str, record: str, kind: Kind, samples: np.ndarray, fs: float, rhythm: str
) -> Recording:
    """A waveform with one rhythm from start to end."""
    duration_s = len(samples) / fs
    rhythms = (Rhythm(0.0, duration_s, rhythm),)
    return Recording(
        subject, record, kind, duration_s, samples.astype(np.float32), float(fs), rhythms=rhythms
    )
