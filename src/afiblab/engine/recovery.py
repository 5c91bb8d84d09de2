"""Clears what a run that was killed, or ran out of space, left in the way of the next."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from afiblab.engine.lab import JOBS, STORE
from afiblab.files import SCRATCH, remove, replacing

_UNFINISHED = JOBS / "unfinished"
_DVC_LOCKS = Path(".dvc/tmp/rwlock")  # it names processes by number, and the numbers get reused


@contextmanager
def recovering(study: Path) -> Iterator[None]:
    """Call with the lab's lock held. `study` is the folder of the study about to run."""
    if _UNFINISHED.exists():
        _clear(Path(_UNFINISHED.read_text()))
    with replacing(_UNFINISHED) as scratch:
        scratch.write_text(str(study))
    yield
    _UNFINISHED.unlink()


def _clear(study: Path) -> None:
    remove(_DVC_LOCKS)
    for folder in (JOBS, STORE, Path("data"), study / "work", study / "results"):
        for scratch in list(folder.rglob(SCRATCH)):
            remove(scratch)
    for record in (study / "dvc.lock", *Path("data/raw").glob("*.dvc")):
        if record.exists() and _is_torn(record):
            record.replace(JOBS / f"torn.{record.name}")
            print(f"{record} was cut short, and is written anew. The old one is in {JOBS}.", flush=True)


def _is_torn(record: Path) -> bool:
    """DVC rewrites these files in place."""
    from dvc.schema import COMPILED_LOCKFILE_SCHEMA, COMPILED_SINGLE_STAGE_SCHEMA
    from dvc.utils.serialize import load_yaml

    validate = COMPILED_LOCKFILE_SCHEMA if record.suffix == ".lock" else COMPILED_SINGLE_STAGE_SCHEMA
    try:
        return not validate(load_yaml(record))
    except Exception:  # the parser and the schema each have several errors of their own
        return True
