"""The files that a new lab gets, and the copy of them that it keeps as the base of its next upgrade."""

import io
import lzma
import re
import tarfile
from dataclasses import dataclass
from pathlib import Path

from afiblab.errors import AfiblabError
from afiblab.version import __version__

Files = dict[str, bytes]  # by path from the lab's root

LIBRARY = Path(__file__).parents[1]
BASE = Path(".afiblab/template.tar.xz")
_PATTERNS = LIBRARY / "lab_template.txt"  # hatch_build.py reads it too
_VERSION = ".version"


@dataclass(frozen=True)
class Template:
    version: str
    files: Files

    def is_newer_than(self, other: "Template") -> bool:
        ours, theirs = ([int(part) for part in re.findall(r"\d+", one.version)[:3]] for one in (self, other))
        return ours > theirs

    def pack(self) -> bytes:
        """The same files give the same bytes."""
        packed = io.BytesIO()
        with tarfile.open(fileobj=packed, mode="w:xz") as archive:
            for name, content in sorted((self.files | {_VERSION: self.version.encode()}).items()):
                member = tarfile.TarInfo(name)
                member.size = len(content)
                archive.addfile(member, io.BytesIO(content))
        return packed.getvalue()


def installed_template() -> Template:
    """From the wheel's data, or from the checkout that the library is run from."""
    packaged = LIBRARY / "lab_template"
    root = packaged if packaged.exists() else LIBRARY.parents[1]
    found = (
        path.relative_to(root) for pattern in _PATTERNS.read_text().split() for path in root.glob(pattern)
    )
    wanted = sorted(path for path in found if (root / path).is_file() and "__pycache__" not in path.parts)
    return Template(__version__, {path.as_posix(): (root / path).read_bytes() for path in wanted})


def read_template(path: Path) -> Template:
    try:
        with tarfile.open(path, "r:xz") as archive:
            files = {
                member.name: file.read()
                for member in archive
                if member.isfile() and (file := archive.extractfile(member))
            }
        if any(Path(name).is_absolute() or ".." in Path(name).parts for name in files):
            raise tarfile.TarError("it names a file outside the lab")
        return Template(files.pop(_VERSION).decode(), files)
    except (OSError, EOFError, KeyError, ValueError, tarfile.TarError, lzma.LZMAError) as error:
        raise AfiblabError(
            f"{path} is missing or damaged. It holds the files that this lab was made from: restore it "
            "from git, or copy it from a lab made by the same version."
        ) from error


def make_base_folder(root: Path) -> None:
    """Makes the folder of the base, in which git ignores everything else that an upgrade leaves."""
    (root / BASE.parent).mkdir(parents=True, exist_ok=True)
    (root / BASE.with_name(".gitignore")).write_text(f"*\n!.gitignore\n!{BASE.name}\n")


def is_settings(name: str) -> bool:
    """Whether the file holds a study's parameters or generated graph, which an upgrade never merges."""
    return Path(name).name in ("params.yaml", "dvc.yaml")
