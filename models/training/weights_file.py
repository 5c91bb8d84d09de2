"""The settings of a network that can start from a file of weights."""

from dataclasses import dataclass
from pathlib import Path

from afiblab.errors import AfiblabError
from afiblab.files import hash_path
from afiblab.model import Model


@dataclass(kw_only=True)
class StartsFromFile(Model):
    weights: str | None = None  # a file to start from, relative to the lab
    weights_hash: str | None = None  # filled in from that file, so that a change to it makes results stale

    def __post_init__(self) -> None:
        # A study that states the hash can be read without the file, which only training needs.
        if self.weights and (self.weights_hash is None or Path(self.weights).is_file()):
            self._weights_file()

    def files(self) -> list[Path]:
        return [Path(self.weights)] if self.weights else []

    def _weights_file(self) -> Path:
        path = Path(str(self.weights))
        if not path.is_file():
            raise AfiblabError(f"weights: there is no file {path}.")
        found = hash_path(path)
        if self.weights_hash not in (None, found):
            raise AfiblabError(
                f"{path} has changed since the study was planned, or is not the file that weights_hash names."
            )
        self.weights_hash = found
        return path
