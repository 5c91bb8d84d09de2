"""Changes a lab's files as one step, and backs up the old ones. The next upgrade undoes a killed one."""

import shutil
import tempfile
from collections.abc import Mapping
from contextlib import suppress
from datetime import datetime
from pathlib import Path

from afiblab.engine.lab import UNFINISHED_UPGRADE
from afiblab.files import SCRATCH, hash_path, read_json, remove, replacing, write_json
from afiblab.legacy.upgrade import conflicts

_BEFORE, _AFTER, _NAMES = "files", "new", "changed.json"


def apply_changes(changes: Mapping[str, bytes | None]) -> Path:
    """Writes each file, or deletes it for None. Returns the folder that holds the files as they were."""
    with replacing(UNFINISHED_UPGRADE, durable=True) as journal:
        write_json(journal / _NAMES, list(changes))
        for name, content in changes.items():
            if Path(name).exists():
                _copy(Path(name), journal / _BEFORE / name)
            if content is not None:
                (journal / _AFTER / name).parent.mkdir(parents=True, exist_ok=True)
                (journal / _AFTER / name).write_bytes(content)
                if Path(name).exists():
                    shutil.copymode(name, journal / _AFTER / name)
    for name in changes:
        _make_like(UNFINISHED_UPGRADE / _AFTER / name, Path(name))
    backup = _close_journal("before")
    remove(backup / _AFTER)
    if conflicts.FOLDER.exists():
        conflicts.FOLDER.replace(backup / conflicts.FOLDER.name)
    return backup / _BEFORE


def undo_unfinished() -> None:
    """Puts back what a killed upgrade had changed. A file that the user has edited since stays as it is."""
    if not UNFINISHED_UPGRADE.exists():
        return
    for name in read_json(UNFINISHED_UPGRADE / _NAMES):
        for scratch in Path(name).parent.glob(SCRATCH):
            remove(scratch)
        if _state(Path(name)) == _state(UNFINISHED_UPGRADE / _AFTER / name):
            _make_like(UNFINISHED_UPGRADE / _BEFORE / name, Path(name))
    _close_journal("interrupted")


def _close_journal(word: str) -> Path:
    folder = UNFINISHED_UPGRADE.parent
    backup = folder / Path(tempfile.mkdtemp(prefix=f"{word}-{datetime.now():%Y-%m-%d}-", dir=folder)).name
    return UNFINISHED_UPGRADE.replace(backup)


def _state(path: Path) -> str | None:
    return hash_path(path) if path.exists() else None


def _make_like(source: Path, target: Path) -> None:
    if source.exists():
        _copy(source, target)
        return
    target.unlink(missing_ok=True)
    with suppress(OSError):  # unless the folder is now empty
        target.parent.rmdir()


def _copy(source: Path, target: Path) -> None:
    with replacing(target, durable=True) as scratch:
        shutil.copy(source, scratch)
