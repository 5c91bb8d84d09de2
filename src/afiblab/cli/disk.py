"""afiblab disk"""

import shutil
from argparse import ArgumentParser, Namespace

from afiblab.engine.lab import enter_lab, one_run_at_a_time
from afiblab.engine.lab_space import bytes_in, describe_folders, find_unneeded, free_space


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--free", action="store_true", help="remove the jobs and caches that no study needs")


def run(args: Namespace) -> int:
    root, folders = enter_lab(), describe_folders()
    width = max((len(str(folder)) for folder in folders), default=0)
    for folder, held in folders.items():
        print(f"{_size(bytes_in([folder])):>10}  {folder!s:<{width}}  {held}")
    print(f"{_size(shutil.disk_usage(root).free):>10}  free on this disk\n", flush=True)
    with one_run_at_a_time():
        unneeded = find_unneeded()
        size = bytes_in(unneeded.paths)
        if not unneeded.paths:
            print("There is nothing to free.")
        elif args.free:
            free_space(unneeded.paths)
            print(f"Freed {_size(size - bytes_in(unneeded.paths))}.")
        else:
            print(f"No study needs {_size(size)} of .jobs. `afiblab disk --free` removes that.")
    if unneeded.doubtful:
        print(
            f"{_size(bytes_in(unneeded.doubtful))} of jobs do not say which study they are for. "
            f"They stay until these studies have been run to their end: {', '.join(unneeded.unfinished)}."
        )
    return 0


def _size(count: int) -> str:
    return f"{count / 1e9:,.1f} GB" if count >= 1e9 else f"{count / 1e6:.1f} MB"
