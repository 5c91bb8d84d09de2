"""What a reader is asked for."""

import csv
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from afiblab.errors import AfiblabError
from afiblab.recording import Kind


@dataclass(frozen=True)
class Request:
    path: Path
    signal: Kind | None = None
    fs: float | None = None
    channel: str | None = None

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
    """Readers give only the cause of a fault. This puts the file's name before it."""
    try:
        if "\0" in str(path):
            raise AfiblabError("no file's name can hold a NUL character.")
        yield
    except AfiblabError as error:
        raise AfiblabError(f"{path}: {error}") from None
    except OSError as error:
        other = f" {Path(error.filename).name}" if error.filename and Path(error.filename) != path else ""
        raise AfiblabError(f"{path}: cannot read{other or ' it'}: {error.strerror or error}.") from None
    except (zipfile.BadZipFile, zlib.error, EOFError):
        raise AfiblabError(f"{path}: the archive is damaged or cut short.") from None
    except UnicodeEncodeError:
        raise AfiblabError(f"{path}: its name holds a character that no file's name can.") from None
    except csv.Error as error:
        raise AfiblabError(f"{path}: it is not a table that can be read: {error}.") from None
