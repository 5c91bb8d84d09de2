"""Which jobs each stage needs, so that the others can be removed."""

from collections.abc import Iterable, Iterator
from dataclasses import asdict, dataclass, field
from pathlib import Path

from afiblab.engine.jobs import planned_stage
from afiblab.engine.lab import JOBS
from afiblab.errors import AfiblabError
from afiblab.files import read_json, write_json

FORMAT = 1
_RECORDS = JOBS / "used"

_asked_for: set[str] = set()  # by this process, which runs one stage


@dataclass
class JobUse:
    """A stage needs the jobs of its last whole run, and those of every unfinished run since."""

    needed: list[str] = field(default_factory=list)
    outdated: list[str] = field(default_factory=list)
    finished: bool = False
    format: int = FORMAT


def note_jobs(keys: Iterable[str]) -> None:
    """Call before the running stage looks for these jobs."""
    if path := _own_record():
        _asked_for.update(keys)
        use = _read(path) or JobUse()
        write_json(path, asdict(JobUse(sorted({*use.needed, *_asked_for}), use.outdated)))


def note_stage_finished() -> None:
    if (path := _own_record()) and (use := _read(path)):
        outdated = {*use.needed, *use.outdated} - _asked_for
        write_json(path, asdict(JobUse(sorted(_asked_for), sorted(outdated), finished=True)))


def job_uses() -> Iterator[tuple[str, str, JobUse]]:
    """Each with the names of its study and its stage."""
    for path in sorted(_RECORDS.glob("*/[!.]*.json")):
        if not (use := _read(path)):
            raise AfiblabError(f"{path} is damaged, or needs a newer afiblab. Run its study, or delete it.")
        yield path.parent.name, path.stem, use


def _own_record() -> Path | None:
    if not planned_stage:
        return None
    name = "-".join(filter(None, [planned_stage["step"], planned_stage["subject"]]))
    return _RECORDS / planned_stage["study"] / f"{name}.json"


def _read(path: Path) -> JobUse | None:
    try:
        use = JobUse(**read_json(path))
    except (FileNotFoundError, ValueError, TypeError):
        return None
    return use if use.format == FORMAT else None
