"""What a reader is asked for."""

import csv
import gzip
import io
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO, NamedTuple

from afiblab.errors import AfiblabError
from afiblab.readers import limits
from afiblab.recording import Kind

# A reader remarks this wherever a file should tell its start. It is dropped if the start turns out known.
NO_START = "Its start date is missing, ambiguous or unreadable, so times count from the recording's start."


class Member(NamedTuple):
    """A file in an archive or a folder. Its name may be a person's, and stays out of messages."""

    name: str
    size: int | None  # None where only reading it all tells
    open: Callable[[], IO[bytes]]


@dataclass(frozen=True)
class Request:
    path: Path
    signal: Kind | None = None
    fs: float | None = None
    channel: str | None = None
    member: Member | None = None  # what to read, where `path` is an archive
    remarks: list[str] = field(default_factory=list, compare=False)

    @property
    def name(self) -> str:
        return (self.member or self.path).name

    @property
    def ending(self) -> str:
        return Path(self.name).suffix.lower()

    def open(self) -> IO[bytes]:
        return self.member.open() if self.member else self.path.open("rb")

    def size(self) -> int:
        if not self.member:
            return self.path.stat().st_size
        if self.member.size is not None:
            return self.member.size
        with self.open() as file:
            return file.seek(0, io.SEEK_END)

    def require_size_within(self, limit: int) -> None:
        limits.require_within(self.size(), limit, "bytes for this format")

    def remark(self, sentence: str) -> None:
        """Tells the user of something that was left out or assumed."""
        if sentence not in self.remarks:
            self.remarks.append(sentence)

    def kind_among(self, *held: Kind) -> Kind:
        """The kind asked for, or else the first that the file holds."""
        if not held:
            raise AfiblabError("it holds no heart rate and no beats.")
        if self.signal and self.signal not in held:
            raise AfiblabError(f"it holds {' and '.join(held)}, not {self.signal}. Change or drop --signal.")
        return self.signal or held[0]

    def rate(self, stated: float | None) -> float:
        """The sampling rate in Hz, from the file or the flag. Where both give one, they must agree."""
        if stated and self.fs and abs(self.fs / stated - 1) > 0.02:
            raise AfiblabError(f"its sampling rate is {stated:g} Hz, but --fs says {self.fs:g}. Drop --fs.")
        if rate := stated or self.fs:
            return float(rate)
        raise AfiblabError("it does not tell its sampling rate. Give it in Hz with --fs.")


@contextmanager
def naming(path: Path) -> Iterator[None]:
    """Readers give only the cause of an error. This puts the file's name before it."""
    try:
        if "\0" in str(path):
            raise AfiblabError("no file's name can hold a NUL character.")
        yield
    except AfiblabError as error:
        raise AfiblabError(f"{path}: {error}") from None
    except (zipfile.BadZipFile, gzip.BadGzipFile, zlib.error, EOFError):
        raise AfiblabError(f"{path}: the archive is damaged or cut short.") from None
    except OSError as error:
        other = f" {Path(error.filename).name}" if error.filename and Path(error.filename) != path else ""
        raise AfiblabError(f"{path}: cannot read{other or ' it'}: {error.strerror or error}.") from None
    except UnicodeEncodeError:
        raise AfiblabError(f"{path}: its name holds a character that no file's name can.") from None
    except csv.Error as error:
        raise AfiblabError(f"{path}: it is not a table that can be read: {error}.") from None
