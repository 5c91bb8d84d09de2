"""Puts the files of a new lab into the wheel, as data, and refuses a Mac that could not use it."""

import runpy
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class LabTemplate(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        root = Path(self.root)
        if refusal := runpy.run_path(str(root / "src/afiblab/engine/platforms.py"))[
            "explain_no_prediction"
        ]():
            raise SystemExit(refusal)
        if version == "editable":  # the checkout itself is the template
            return
        for pattern in (root / "src/afiblab/lab_template.txt").read_text().split():
            for path in root.glob(pattern):
                name = path.relative_to(root)
                if path.is_file() and "__pycache__" not in name.parts:
                    build_data["force_include"][str(path)] = f"afiblab/lab_template/{name}"
