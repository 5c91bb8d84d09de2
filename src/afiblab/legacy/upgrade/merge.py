"""Works out what each file becomes, from the lab's base, the lab, and the new template. It writes nothing."""

import difflib
import subprocess
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

from afiblab.engine.template import Files, is_settings
from afiblab.errors import AfiblabError
from afiblab.legacy.upgrade.moves import Moves

_LISTS = (".gitignore", ".dvcignore")  # where both sides add lines, the result has both
_MOST_CONFLICTS = 127  # git's exit status counts them, and is higher for an error


@dataclass(frozen=True)
class Conflict:
    reason: str
    content: bytes  # for the user to settle, or to read
    settled_in_place: bool = False  # by deleting the lab's file, and not by editing `content`


@dataclass
class Merge:
    changes: dict[str, bytes | None] = field(default_factory=dict)  # None deletes
    conflicts: dict[str, Conflict] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)


def merge_lab(moves: Moves) -> Merge:
    """Works out the changes and the conflicts. The working directory must be the lab's root."""
    merge, base, new = Merge(), moves.base, moves.new
    for name in sorted(new):
        if is_settings(name):
            _take_settings(merge, name, base, new)
        elif new[name] != base.get(name):
            _merge_file(merge, name, moves)
    for name in sorted(base.keys() - new.keys()):
        if not is_settings(name) and (ours := read_own(name)) is not None:
            merge.changes[name] = None
            if ours != base[name]:
                _follow_edit(merge, name, ours, moves)
    return merge


def read_own(name: str) -> bytes | None:
    """The lab's file, with the line ends that git gives it on a commit."""
    if not Path(name).exists():
        return None
    content = Path(name).read_bytes()
    return content if b"\0" in content else content.replace(b"\r\n", b"\n")


def _take_settings(merge: Merge, name: str, base: Files, new: Files) -> None:
    """Only a study that is new, or that the lab has neither edited nor run, follows the template."""
    folder = Path(name).parent
    settings = (folder / "params.yaml").as_posix()
    ran = any((folder / trace).exists() for trace in ("dvc.lock", "results/scores.csv", "work"))
    untouched = all(read_own(one) == base.get(one) for one in (name, settings))
    if untouched and not ran and new[name] != base.get(name):
        merge.changes[name] = new[name]


def _merge_file(merge: Merge, name: str, moves: Moves) -> None:
    base, ours, new = moves.base.get(name), read_own(name), moves.new[name]
    if ours in (base, new):
        merge.changes[name] = new
    elif ours is None:
        merge.notes.append(f"{name} has changed, but stays deleted.")
    elif b"\0" in ours + new:
        reason = (
            "both changed it, and it is not text. The new one is given: to keep yours, copy it over that."
        )
        merge.conflicts[name] = Conflict(reason, new)
    else:
        merged, clean = _merge_text(name, ours, base or b"", new)
        if clean:
            merge.changes[name] = merged
            merge.notes.append(f"{name} keeps your edit.")
        elif base is None:
            merge.conflicts[name] = Conflict("afiblab now has a file of the same name as yours.", merged)
        else:
            merge.conflicts[name] = Conflict(f"both changed the same lines.{_went(name, moves)}", merged)


def _follow_edit(merge: Merge, name: str, ours: bytes, moves: Moves) -> None:
    """Carries an edit of a file that has left the template to the first destination that merges cleanly."""
    targets, attempts = moves.destination_files(name), {}
    for target in (target for target in targets if target in moves.new and target not in merge.conflicts):
        if (current := merge.changes.get(target) or read_own(target)) is not None:
            attempts[target], clean = _merge_text(target, ours, moves.base[name], current)
            if clean:
                merge.changes[target] = attempts[target]
                merge.notes.append(f"Your edit to {name} is now in {target}.")
                return
    if targets and targets[0] in attempts:
        reason = f"your edit to {name} meets lines that have changed.{_went(name, moves)}"
        merge.conflicts[targets[0]] = Conflict(reason, attempts[targets[0]])
        return
    before, after = (text.decode(errors="replace").splitlines(True) for text in (moves.base[name], ours))
    edit = "".join(difflib.unified_diff(before, after, f"a/{name}", f"b/{name}"))
    reason = f"you edited it, and labs no longer have it.{_went(name, moves)}"
    merge.conflicts[name] = Conflict(reason, edit.encode(), settled_in_place=True)


def _went(name: str, moves: Moves) -> str:
    places = moves.whereabouts(name)
    return f" Code from it went to {places}." if places else ""


def _merge_text(name: str, ours: bytes, base: bytes, new: bytes) -> tuple[bytes, bool]:
    """The merged text, and whether it is free of conflicts."""
    sides = {"yours": ours, "before": base, "new": new}
    with tempfile.TemporaryDirectory() as folder:
        for side, content in sides.items():
            Path(folder, side).write_bytes(content)
        style = "--union" if Path(name).name in _LISTS else "--diff3"
        done = subprocess.run(
            ["git", "merge-file", "--stdout", style, *sides], cwd=folder, capture_output=True
        )
    if not 0 <= done.returncode <= _MOST_CONFLICTS:
        raise AfiblabError(f"{name}: git cannot merge it: {done.stderr.decode(errors='replace').strip()}")
    return done.stdout, done.returncode == 0
