"""Where an experiment's stages left their work, for the stages that sum a study up."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from afiblab.files import read_json


@dataclass(frozen=True)
class Outputs:
    windows: list[Path]
    split: Path
    final: Path
    folds: Path | None
    search: Path | None
    stress: Path | None

    def fits(self) -> list[Path]:
        """The folder of each fold in order, then of the final fit."""
        folds = sorted(self.folds.iterdir(), key=lambda fold: int(fold.name)) if self.folds else []
        return [*folds, self.final / "final"]

    def trials(self) -> list[dict[str, Any]]:
        searches = sorted(self.search.iterdir()) if self.search else []
        return [
            {"fold": folder.name, **trial}
            for folder in searches
            for trial in read_json(folder / "search.json")["trials"]
        ]
