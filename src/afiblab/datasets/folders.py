"""Finding a set's files under a user's folder, and naming the file when one is damaged."""

import hashlib
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path, PurePosixPath

from afiblab.errors import AfiblabError

CHECKSUMS = "SHA256SUMS.txt"
_DEEPEST = 6  # enough for a mirrored site, and an end to loops of links


@contextmanager
def reading(path: Path, what: str) -> Iterator[None]:
    """Blames `path` for a parser's failure. Parsers meet damage with almost any kind of exception."""
    if not path.is_file():
        raise AfiblabError(f"{path}: the {what} is missing.")
    try:
        yield
    except AfiblabError:
        raise
    except OSError as error:
        raise AfiblabError(f"{path}: cannot read the {what}: {error.strerror or error}.") from error
    except Exception as error:
        cause = str(error).rstrip(".") or type(error).__name__
        raise AfiblabError(f"{path}: damaged {what}: {cause}.") from error


def parse_checksums(text: str) -> dict[str, str]:
    """SHA-256 by relative path, from the lines that sha256sum writes."""
    lines = re.findall(r"^([0-9a-fA-F]{64})[ \t]+\*?(?:\./)?(.+?)\s*$", text, re.MULTILINE)
    return {name: digest.lower() for digest, name in lines}


def sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


class Folder:
    """The files under a folder, however the publisher or an unzip program nested them."""

    def __init__(self, root: Path, skip: tuple[str, ...] = ()) -> None:
        if not root.is_dir():
            raise AfiblabError(f"{root}: there is no such folder.")
        self.root = root
        self._paths: dict[str, list[Path]] = {}
        for place, folders, names in os.walk(root, followlinks=True):
            parent = Path(place)
            deeper = len(parent.parts) - len(root.parts) < _DEEPEST
            folders[:] = [name for name in sorted(folders) if deeper and name[0] != "." and name not in skip]
            for name in names:
                if name[0] != ".":
                    self._paths.setdefault(name, []).append(parent / name)
        self._checksums: dict[Path, str] = {}
        for path in self._paths.get(CHECKSUMS, []):
            listed = parse_checksums(self._text(path))
            self._checksums |= {path.parent / name: digest for name, digest in listed.items()}

    def find(self, pattern: str, example: str) -> list[Path]:
        """Files whose names match, in order of name. Of two with one name, the less deep counts."""
        names = sorted(filter(re.compile(pattern).fullmatch, self._paths))
        if not names:
            raise AfiblabError(f"{self.root}: found no file such as {example} in this folder or below it.")
        return [self._shallowest(name) for name in names]

    def find_every(self, name: str) -> list[Path]:
        """For sets that tell their records apart by folder."""
        return sorted(self._paths.get(name, []))

    def all_files(self) -> list[Path]:
        return sorted(path for paths in self._paths.values() for path in paths)

    def records(self, pattern: str, example: str) -> list[Path]:
        """WFDB records as paths with no suffix. A record is never left out for lack of a file."""
        found: dict[str, Path] = {}
        for path in self.find(rf"(?:{pattern})\.(?:hea|dat|mat|atr|qrs)", f"{example}.hea"):
            if path.suffix == ".hea" or path.stem not in found:
                found[path.stem] = path.with_suffix("")
        for listing in self._paths.get("RECORDS", []):
            for name in (PurePosixPath(line).name for line in self._text(listing).split()):
                if re.fullmatch(pattern, name) and name not in found:
                    raise AfiblabError(f"{listing}: record {name} is listed, but {name}.hea is missing.")
        return list(found.values())

    def verify(self, path: Path) -> bool:
        """Whether the publisher's list vouches for this file. A file that differs from it is refused."""
        if path not in self._checksums:
            return False
        if sha256(path) != self._checksums[path]:
            raise AfiblabError(f"{path}: its checksum differs from the one in {CHECKSUMS}: it is damaged.")
        return True

    def _shallowest(self, name: str) -> Path:
        first, *others = sorted(self._paths[name], key=lambda path: len(path.parts))
        if others and len(others[0].parts) == len(first.parts):
            raise AfiblabError(f"{first}: there is also {others[0]}. Keep one of them in {self.root}.")
        return first

    @staticmethod
    def _text(path: Path) -> str:
        with reading(path, "list of files"):
            return path.read_text(encoding="utf-8-sig", errors="replace")
