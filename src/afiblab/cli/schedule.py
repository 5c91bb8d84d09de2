"""afiblab schedule"""

import signal
from argparse import SUPPRESS, ArgumentParser, Namespace
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import Any
from uuid import UUID
from zoneinfo import ZoneInfo, available_timezones

from afiblab.engine.disk import needing_space
from afiblab.engine.environment import prepare_process
from afiblab.engine.lab import DEMO, JOBS, ensure_git, enter_lab, study_folder
from afiblab.errors import AfiblabError
from afiblab.services import alerts
from afiblab.services.flow_runs import flow_server, run_now
from afiblab.services.servers import scheduling_server
from afiblab.settings import find_class


def add_arguments(parser: ArgumentParser) -> None:
    action, add = parser.add_mutually_exclusive_group(required=True).add_argument, parser.add_argument
    action("--cron", metavar="EXPRESSION", help='retrain at these times, such as "0 2 * * *" for each night')
    action("--once", action="store_true", help="retrain now, and end")
    action("--rollback", metavar="MODEL", help="give STUDY-EXPERIMENT's champion alias to the one before")
    action("--test-alert", action="store_true", help="send a test alert to the addresses in AFIBLAB_ALERTS")
    action("--flow-run", type=UUID, help=SUPPRESS)  # how the scheduler starts each run
    add("--timezone", default="UTC", metavar="ZONE", help="of --cron, such as Europe/Oslo (default: UTC)")
    add("--study", default=DEMO, metavar="NAME", help="a folder in studies/ (default: the demo)")
    add("--data", type=Path, metavar="DIR", help="holds a folder for each data set; each run reads it anew")


def run(args: Namespace) -> int:
    if getattr(args, "test_alert", False):
        return _test_alert(args.study)
    prepare_process()
    data = args.data and args.data.expanduser().absolute()  # a link may be pointed at newer data later
    ensure_git(enter_lab())
    if args.rollback is not None:
        _roll_back(args.rollback)
    elif args.once:
        with alerts.alerting_on_failure(args.study, "The run failed."):
            run_now("flows.retrain:check_retraining", "flows.retrain:retrain", args.study, data)
    elif args.flow_run:
        with needing_space(), flow_server():
            from afiblab.services.scheduler import run_scheduled

            run_scheduled(_from_lab("retrain"), args.flow_run)
    else:
        _serve(args.study, data, args.cron, args.timezone)
    return 0


def _test_alert(study: str) -> int:
    if not alerts.addresses():
        raise AfiblabError(f"{alerts.VARIABLE} is not set. Give it an address such as jsons://HOST/PATH.")
    if not alerts.alert("test", study, "Alerts about retraining will arrive like this one."):
        return 2
    print("The test alert was sent.")
    return 0


def _from_lab(name: str) -> Any:
    return find_class(f"flows.retrain:{name}", {}, "flow")


def _roll_back(name: str) -> None:
    from afiblab.services.champions import registered_model

    with registered_model(name) as model:
        print(model.roll_back())


def _serve(study: str, data: Path | None, cron: str, timezone: str) -> None:
    from filelock import FileLock, Timeout

    first = _next_time(cron, timezone)
    study_folder(study)
    try:
        lock = FileLock(JOBS / f"schedule-{study}.lock").acquire(blocking=False)
    except Timeout:
        raise AfiblabError(f"{study} is on a schedule already. Stop that `afiblab schedule` first.") from None
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # as Docker and systemd stop a service
    with lock, suppress(KeyboardInterrupt), scheduling_server() as keep_up, flow_server() as check_server:
        from afiblab.services.scheduler import (
            serve,  # only now: Prefect reads its settings when it is imported
        )

        _from_lab("check_retraining")(study, data)
        keep_up()
        check_server()
        print(f"{study} is retrained from {first:%Y-%m-%d %H:%M %Z} on. Press Ctrl-C to stop.", flush=True)
        serve(_from_lab("retrain"), {"study": study, "data": data and str(data)}, cron, timezone, keep_up)


def _next_time(cron: str, timezone: str) -> datetime:
    from cronsim import CronSim, CronSimError

    if timezone not in available_timezones():
        raise AfiblabError(f"--timezone: unknown zone {timezone!r}. Give a name such as UTC or Europe/Oslo.")
    if len(cron.split()) != 5:
        raise AfiblabError(
            f"--cron: {cron!r} needs five fields, in quotes: minute, hour, day, month, weekday."
        )
    try:
        return next(CronSim(cron, datetime.now(ZoneInfo(timezone))))
    except CronSimError as error:
        raise AfiblabError(f"--cron: {cron!r}: {str(error).lower()}.") from error
    except StopIteration:
        raise AfiblabError(f"--cron: {cron!r} names no time that will ever come.") from None
