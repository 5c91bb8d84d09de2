"""Conflicts are settled in a folder of their own, so that the lab stays whole and runs meanwhile."""

import hashlib
import re
import time
from pathlib import Path

from afiblab.engine.template import BASE
from afiblab.files import replacing
from afiblab.legacy.upgrade.merge import Conflict, Merge

FOLDER = BASE.with_name("conflicts")
_MARKS = re.compile(rb"^(<{7}|\|{7}|>{7})( |$)", re.MULTILINE)


def settle_conflicts(merge: Merge) -> list[str]:
    """Adds the conflicts that the user has settled to `merge`. Writes out the others, and describes them."""
    unsettled = []
    for name, conflict in merge.conflicts.items():
        path = FOLDER / (f"{name}.diff" if conflict.settled_in_place else name)
        seen = _offer(path, conflict)
        if conflict.settled_in_place:
            todo = f"Your edit is shown in {path}. Move what you still need elsewhere, and delete {name}."
        elif seen and not _MARKS.search(path.read_bytes()):
            merge.changes[name] = path.read_bytes()
            merge.notes.append(f"{name} is as you settled it.")
            continue
        else:
            todo = f"Edit {path} until it is as you want it, with no <<<<<<< marks."
        unsettled.append(f"{name}: {conflict.reason}\n  {todo}")
    return unsettled


def _offer(path: Path, conflict: Conflict) -> bool:
    """Whether this very conflict was written out before. Work on an earlier one is set aside."""
    record, digest = path.with_name(f".{path.name}.offered"), hashlib.sha256(conflict.content).hexdigest()
    if path.exists():
        if record.exists() and record.read_text() == digest:
            return True
        path.replace(path.with_name(f"{path.name}.earlier-{time.time_ns()}"))
    for target, content in ((record, digest.encode()), (path, conflict.content)):
        with replacing(target) as scratch:
            scratch.write_bytes(content)
    return False
