"""Where the code of a lab's old files is now, judged by its lines, so that no list of moves is kept."""

from functools import cached_property
from pathlib import Path

from afiblab.engine.template import LIBRARY, Files

_TELLING_LENGTH = 20  # shorter lines recur by chance
_FEWEST_LINES = 2
_SMALLEST_SHARE = 0.1
_IN_LIBRARY = "afiblab/"


class Moves:
    def __init__(self, base: Files, new: Files) -> None:
        self.base, self.new = base, new

    @cached_property
    def sources(self) -> Files:
        """Today's Python files: the template's, and the library's under afiblab/."""
        library = {
            f"{_IN_LIBRARY}{path.relative_to(LIBRARY).as_posix()}": path.read_bytes()
            for path in sorted(LIBRARY.rglob("*.py"))
            if not path.is_relative_to(LIBRARY / "lab_template")
        }
        return {name: text for name, text in self.new.items() if name.endswith(".py")} | library

    @cached_property
    def _gained(self) -> dict[str, set[bytes]]:
        return {
            name: _telling_lines(text) - _telling_lines(self.base.get(name, b""))
            for name, text in (self.new | self.sources).items()
        }

    def heirs(self, name: str, main: bool = True) -> list[str]:
        """The files that have the lines which this one has lost, the one with most of them first.

        Without `main`, also those that have only a small share of them.
        """
        lost = _telling_lines(self.base.get(name, b"")) - _telling_lines(self.new.get(name, b""))
        counts = {heir: len(lost & gained) for heir, gained in self._gained.items()}
        enough = max(_FEWEST_LINES, _SMALLEST_SHARE * len(lost)) if main else _FEWEST_LINES
        return sorted((heir for heir in counts if counts[heir] >= enough), key=lambda heir: -counts[heir])

    def whereabouts(self, name: str) -> str:
        """The heirs in words, or nothing."""
        return ", ".join(
            f"the library's {module_of(heir)}" if heir.startswith(_IN_LIBRARY) else heir
            for heir in self.heirs(name)
        )


def module_of(name: str) -> str:
    return ".".join(Path(name).with_suffix("").parts).removesuffix(".__init__")


def _telling_lines(text: bytes) -> set[bytes]:
    lines = {line.strip() for line in text.splitlines()}
    return {
        line
        for line in lines
        if len(line) >= _TELLING_LENGTH and not line.startswith((b"import ", b"from ", b"@"))
    }
