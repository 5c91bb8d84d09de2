"""The contract of a data set: a dataclass of options that reads a folder into recordings."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import ClassVar

from afiblab.recording import Recording


@dataclass(frozen=True, kw_only=True)
class Dataset(ABC):
    title: ClassVar[str]
    credit: ClassVar[str]  # who recorded and labelled it, and the licence
    note: ClassVar[str] = ""  # what every result on it must say
    evaluate_only: ClassVar[bool] = False
    has_files: ClassVar[bool] = True  # false for a set that is generated

    @abstractmethod
    def read(self, folder: Path) -> Iterator[Recording]:
        """Recordings in a fixed order, with unique `record` names. A damaged file raises AfiblabError."""
