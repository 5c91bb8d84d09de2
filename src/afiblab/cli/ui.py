"""afiblab ui"""

import os
import sys
import time
import webbrowser
from argparse import ArgumentParser, Namespace
from contextlib import ExitStack, suppress
from importlib.util import find_spec

from afiblab.engine.lab import enter_lab, study_folder
from afiblab.engine.ticking import ticking
from afiblab.errors import AfiblabError
from afiblab.services.servers import (
    MLFLOW_PORT,
    PREFECT_PORT,
    configure_prefect,
    mlflow_server,
    prefect_server,
)

_CATCH_UP_S = 30


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--no-browser", action="store_true", help="only print the addresses")
    parser.add_argument(
        "--study", metavar="NAME", help="open this study's table (default: the last that ran)"
    )


def run(args: Namespace) -> int:
    from afiblab.services.forwarding import catch_up
    from afiblab.services.tracking import tracking_uri

    if not find_spec("prefect"):  # the servers would only fail in their own processes
        raise ModuleNotFoundError(name="prefect")
    enter_lab()
    if args.study:
        study_folder(args.study)
    configure_prefect()
    pages = {"MLflow": tracking_uri(), "Prefect": os.environ.get("PREFECT_API_URL", "").removesuffix("/api")}
    with ExitStack() as stack, suppress(KeyboardInterrupt):
        servers = {}
        if not pages["MLflow"].startswith("http"):
            servers["MLflow"] = stack.enter_context(mlflow_server(tracking_uri(), MLFLOW_PORT))
        if not pages["Prefect"]:
            servers["Prefect"] = stack.enter_context(prefect_server(PREFECT_PORT, pages=True))
        catch_up()
        stack.enter_context(ticking(catch_up, _CATCH_UP_S))
        table = _first_table(args.study)
        for name, server in servers.items():
            server.wait_until_ready()
            pages[name] = server.url
        for name, url in pages.items():
            print(f"{name + ':':<9}{url}", flush=True)
        pages["MLflow"] = f"{pages['MLflow'].rstrip('/')}/{table}"
        print(f"{'Scores:':<9}{pages['MLflow']}", flush=True)
        if not args.no_browser and sys.stdout.isatty():
            for url in reversed(pages.values()):  # the last one comes to the front
                webbrowser.open(url)
        if servers:
            print("Press Ctrl-C to stop.", flush=True)
        while servers:
            time.sleep(0.5)
            for name, server in servers.items():
                if server.process.poll() is not None:
                    raise AfiblabError(f"the {name} server has ended. Its output is in {server.log}")
    return 0


def _first_table(study: str | None) -> str:
    from afiblab.services.runs_table import first_page
    from afiblab.services.tracking import mlflow_client

    with suppress(AfiblabError), mlflow_client() as client:  # the page itself will say what is wrong
        return first_page(client, study)
    return ""
