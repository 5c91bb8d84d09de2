"""Lists of the records that a study uses, so that a publisher's whole download gives the same result.

A list is a CSV file for one folder of data. Each row is a record: the path of its files without their
suffixes, those suffixes, and a fingerprint of their contents.
"""

import csv
import hashlib
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from afiblab.datasets.base import Dataset
from afiblab.datasets.folders import Folder, reading
from afiblab.errors import AfiblabError
from afiblab.files import hash_path, replacing

PUBLISHED = "published"  # in place of a folder: the lists of afiblab's own studies
_COLUMNS = ["record", "suffixes", "fingerprint"]  # a change of format gets other columns
# A publisher's indexes also name the records that a list leaves out.
_NO_RECORDS = ("RECORDS", "ANNOTATORS", "LICENSE", "README", "MD5SUMS", "SHA1SUMS", "SHA256SUMS")


class _Record(NamedTuple):
    name: str
    files: list[PurePosixPath]
    fingerprint: str


@dataclass(frozen=True)
class RecordList:
    """It holds no full path, since where afiblab is installed must not get into a lock."""

    lists: str  # PUBLISHED, or a folder in the lab
    name: str  # of the data's folder
    digest: str

    @classmethod
    def find(cls, lists: str, name: str) -> "RecordList | None":
        path = cls(lists, name, "").path
        return cls(lists, name, hash_path(path)) if path.is_file() else None

    @property
    def path(self) -> Path:
        folder = Path(__file__).with_name("records") if self.lists == PUBLISHED else Path(self.lists)
        return folder / f"{self.name}.csv"

    def file_names(self) -> set[str]:
        return {file.name for record in self._records() for file in record.files}

    def locate(self, dataset: Dataset, folder: Path) -> dict[Path, Path]:
        """Where each listed file lies, however `folder` nests it. A missing or changed record is refused."""
        records, present, located = self._records(), Folder(folder), dict[Path, Path]()
        namesakes = defaultdict(list)
        for file in (file for record in records for file in record.files):
            namesakes[file.name].append(file)
        for record in records:
            found = []
            for file in record.files:
                # Files of one name, such as each subject's RR.csv, are told apart by their folders.
                least = max(
                    (_shared_parts(file, one) for one in namesakes[file.name] if one != file), default=0
                )
                candidates = [
                    one for one in present.find_every(file.name) if _shared_parts(file, one) > least
                ]
                if not candidates:
                    raise self._error(folder, record, f"is missing: there is no {file}")
                found.append(max(candidates, key=lambda one: (_shared_parts(file, one), -len(one.parts))))
            if _fingerprint(dataset, found) != record.fingerprint:
                files = ", ".join(path.name for path in found)
                raise self._error(folder, record, f"differs from the one that was listed ({files})")
            located |= dict(zip(map(Path, record.files), found, strict=True))
        return located

    @contextmanager
    def only_listed(self, dataset: Dataset, folder: Path) -> Iterator[Path]:
        """Gives a folder that holds the listed files of `folder`, checked, and no others."""
        located = self.locate(dataset, folder)
        with tempfile.TemporaryDirectory() as scratch:
            for name, path in located.items():
                link = Path(scratch, folder.name, name)
                link.parent.mkdir(parents=True, exist_ok=True)
                link.symlink_to(path.resolve())
            yield Path(scratch, folder.name)

    def _records(self) -> list[_Record]:
        with reading(self.path, "list of records"), self.path.open(encoding="utf-8-sig", newline="") as file:
            header, *rows = filter(None, csv.reader(file))
            if header != _COLUMNS or not rows:
                raise ValueError(f"expected the columns {', '.join(_COLUMNS)}, and a row for each record")
            records = [
                _Record(name, [PurePosixPath(name + suffix) for suffix in suffixes.split(" ")], fingerprint)
                for name, suffixes, fingerprint in rows
            ]
            if any(file.is_absolute() or ".." in file.parts for record in records for file in record.files):
                raise ValueError("it names a file outside the set's folder")
        return records

    def _error(self, folder: Path, record: _Record, cause: str) -> AfiblabError:
        return AfiblabError(
            f"{folder}: record {record.name} {cause}. The study's list of records is {self.path}. Get the "
            "record again, or remove `records` from params.yaml to use the data as it is."
        )


def write_record_list(dataset: Dataset, folder: Path, path: Path) -> int:
    """Lists all that `folder` holds, and gives the number of records."""
    records = defaultdict(list)
    for file in Folder(folder).all_files():
        if not file.name.startswith(_NO_RECORDS):
            records[file.relative_to(folder).with_suffix("").as_posix()].append(file)
    if not records:
        raise AfiblabError(f"{folder}: the folder is empty.")
    with replacing(path) as scratch, scratch.open("w", encoding="utf-8", newline="") as out:
        rows = csv.writer(out, lineterminator="\n")
        rows.writerow(_COLUMNS)
        for name, files in sorted(records.items()):
            rows.writerow([name, " ".join(file.suffix for file in files), _fingerprint(dataset, files)])
    return len(records)


def _fingerprint(dataset: Dataset, files: list[Path]) -> str:
    return hashlib.sha256(b"".join(map(dataset.content_of, files))).hexdigest()[:10]


def _shared_parts(one: PurePosixPath, other: PurePosixPath | Path) -> int:
    """How many of their last parts are the same."""
    same = [a == b for a, b in zip(one.parts[::-1], other.parts[::-1], strict=False)]
    return [*same, False].index(False)
