"""afiblab run"""

import os
import shlex
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from shutil import which

from afiblab.environment import prepare_process
from afiblab.errors import AfiblabError
from afiblab.lab import DEMO, ensure_git, enter_lab
from afiblab.servers import configure_prefect, prefect_server
from afiblab.settings import find_class


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--study", default=DEMO, metavar="NAME", help="a folder in studies/ (default: the demo)"
    )
    parser.add_argument(
        "--data", type=Path, metavar="DIR", help="holds a folder for each data set (default: download them)"
    )
    parser.add_argument("--only", nargs="+", metavar="EXPERIMENT", help="run just these experiments")


def run(args: Namespace) -> int:
    prepare_process()
    program = (
        "afiblab"
        if which("afiblab")
        else shlex.quote(os.path.relpath(Path(sys.executable).with_name("afiblab")))
    )
    data, started_in = args.data and args.data.expanduser().resolve(), Path.cwd()
    root = enter_lab()
    ensure_git(root)
    configure_prefect()
    with _one_run_at_a_time(), ExitStack() as stack:
        server = None
        if not os.environ.get("PREFECT_API_URL"):
            server = stack.enter_context(prefect_server())
            os.environ["PREFECT_API_URL"] = f"{server.url}/api"
        stack.callback(_deliver_events)
        find_class("flows.study:check_study", {}, "flow")(args.study, data, args.only)
        if server:
            server.wait_until_ready()
        results = find_class("flows.study:run_study", {}, "flow")(args.study, data, args.only)
    _print_scores(results)
    print(f"\nReport:  {os.path.relpath(results / 'report.html', started_in)}")
    print(f"MLflow:  {program} ui")
    print("Research software, not a medical device.")
    return 0


@contextmanager
def _one_run_at_a_time() -> Iterator[None]:
    from filelock import FileLock, Timeout

    try:
        lock = FileLock(".jobs/run.lock").acquire(blocking=False)
    except Timeout:
        raise AfiblabError("another run is under way in this lab. Try again when it has ended.") from None
    with lock:
        yield


def _deliver_events() -> None:
    """Prefect sends logs and task states from threads, which must end before the server does."""
    from prefect.events.worker import EventsWorker
    from prefect.logging.handlers import APILogWorker

    for worker in (APILogWorker, EventsWorker):
        worker.drain_all(timeout=30)


def _print_scores(results: Path) -> None:
    from afiblab.leaderboard import leaderboard, notes

    table = leaderboard(results)
    widths = [max(len(title), table[title].str.len().max()) for title in table]
    print()
    for row in [table.columns, *table.itertuples(index=False)]:
        print("  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip())
    print()
    for number, note in enumerate(notes(results), 1):
        print(f"{number:>2}. {note}")
