"""afiblab upgrade"""

import sys
import textwrap
from argparse import ArgumentParser, Namespace
from pathlib import Path

from afiblab.engine.lab import ensure_git, enter_lab, is_checkout, lab_base, one_run_at_a_time
from afiblab.engine.template import BASE, Template, installed_template, make_base_folder
from afiblab.errors import AfiblabError
from afiblab.legacy.upgrade.conflicts import settle_conflicts
from afiblab.legacy.upgrade.imports import update_imports
from afiblab.legacy.upgrade.journal import apply_changes, undo_unfinished
from afiblab.legacy.upgrade.merge import merge_lab, read_own
from afiblab.legacy.upgrade.moves import Moves
from afiblab.legacy.upgrade.reruns import stages_to_rerun, studies_that_ran


def add_arguments(parser: ArgumentParser) -> None:
    parser.epilog = "Exit status: 0 when the lab is up to date, 1 for conflicts, 2 for an error."


def run(args: Namespace) -> int:
    root = enter_lab(upgrading=True)
    if is_checkout():
        print("This is afiblab's own repository, which git keeps up to date. Nothing to do.")
        return 0
    ensure_git(root)
    with one_run_at_a_time():
        undo_unfinished()
        base, new = lab_base(), installed_template()
        if base.is_newer_than(new):
            raise AfiblabError(f"this lab is from afiblab {base.version}, but {new.version} is installed.")
        if base == new:
            print(f"This lab is up to date with afiblab {new.version}.")
            return 0
        return _upgrade(base, new)


def _upgrade(base: Template, new: Template) -> int:
    moves = Moves(base.files, new.files)
    merge = merge_lab(moves)
    make_base_folder(Path())
    if unsettled := settle_conflicts(merge):
        print("The upgrade has stopped at conflicts. Your lab is unchanged.\n", file=sys.stderr)
        print(*unsettled, "\nThen run `afiblab upgrade` again.", sep="\n", file=sys.stderr)
        return 1
    broken = update_imports(merge, moves)
    changes = {name: content for name, content in merge.changes.items() if content != read_own(name)}
    backup = apply_changes(changes | {BASE.as_posix(): new.pack()})
    removed = sum(content is None for content in changes.values())
    print(f"Upgraded to afiblab {new.version}: {len(changes) - removed} files written, {removed} removed.")
    for note in merge.notes:
        print(f"  {note}")
    if backup.exists():
        print(f"The files as they were are in {backup}")
    if broken:
        print("\nFix these by hand:", *broken, sep="\n  ")
    for study in studies_that_ran():
        print(f"\n{study}: {_describe_reruns(study)}")
    return 0


def _describe_reruns(study: str) -> str:
    try:
        stale, count = stages_to_rerun(study)
    except Exception as error:  # the lab's own code may fail in any way, and the upgrade is done
        return f"cannot be planned until this is fixed: {error}"
    names = textwrap.fill(
        " ".join(stale), 110, initial_indent="  ", subsequent_indent="  ", break_on_hyphens=False
    )
    # DVC skips a stage whose inputs come out the same as before.
    return f"at most {len(stale)} of {count} stages will run again\n{names}".rstrip()
