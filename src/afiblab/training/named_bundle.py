"""A finished bundle that a study names: one that ships with afiblab, or a folder."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from afiblab.bundle import read_manifest
from afiblab.errors import AfiblabError, unknown
from afiblab.files import hash_path
from afiblab.leakage import hashed_people
from afiblab.shipped import shipped_folder, shipped_names


@dataclass(frozen=True)
class NamedBundle:
    """It holds no path, since where afiblab is installed must not get into a lock."""

    name: str
    digest: str

    @classmethod
    def find(cls, name: str) -> "NamedBundle":
        return cls(name, hash_path(_folder_of(name) / "manifest.json"))  # which holds the weights' hash

    @property
    def folder(self) -> Path:
        if self != NamedBundle.find(self.name):
            raise AfiblabError(
                f"{self.name} has changed since the study was planned. Run `afiblab run` again."
            )
        return _folder_of(self.name)

    @property
    def manifest(self) -> dict[str, Any]:
        return read_manifest(self.folder)

    @property
    def rule(self) -> dict[str, Any]:
        return self.manifest.get("rule", {})

    def trained_on(self, people: Iterable[str]) -> set[str]:
        """Those of `people` who shaped it, as far as its manifest tells."""
        known = {
            (source, digest)
            for source, digests in self.manifest.get("lineage", {}).get("trained_on", {}).items()
            for digest in digests
        }
        return {
            person
            for person in people
            for source, (digest,) in hashed_people([person]).items()
            if (source, digest) in known
        }

    def trained_on_column(self, people: Collection[str]) -> list[int]:
        """For each: 1 if they shaped it and 0 if not, or -1 where its manifest does not tell."""
        if "trained_on" not in self.manifest.get("lineage", {}):
            return [-1] * len(people)
        seen = self.trained_on(set(people))
        return [int(person in seen) for person in people]

    def check_unseen(self, people: Iterable[str]) -> None:
        if seen := self.trained_on(people):
            raise AfiblabError(
                f"leakage: {self.name} was trained on subject {min(seen)}, who is tested here."
            )


def _folder_of(name: str) -> Path:
    if (Path(name) / "manifest.json").is_file():
        return Path(name)
    if folder := shipped_folder(name):
        return folder
    raise AfiblabError(f"{unknown('bundle', name, shipped_names())} Or give a bundle's folder.")
