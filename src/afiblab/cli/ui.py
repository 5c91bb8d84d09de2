"""afiblab ui"""

import os
import sys
import time
import webbrowser
from argparse import ArgumentParser, Namespace
from contextlib import ExitStack, suppress
from importlib.util import find_spec

from afiblab.engine.lab import enter_lab
from afiblab.errors import AfiblabError
from afiblab.services.servers import configure_prefect, mlflow_server, prefect_server


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--no-browser", action="store_true", help="only print the addresses")


def run(args: Namespace) -> int:
    from afiblab.services.tracking import tracking_uri

    if not find_spec("prefect"):  # the servers would only fail in their own processes
        raise ModuleNotFoundError(name="prefect")
    enter_lab()
    configure_prefect()
    pages = {"MLflow": tracking_uri(), "Prefect": os.environ.get("PREFECT_API_URL", "").removesuffix("/api")}
    with ExitStack() as stack, suppress(KeyboardInterrupt):
        servers = {}
        if not pages["MLflow"].startswith("http"):
            servers["MLflow"] = stack.enter_context(mlflow_server(tracking_uri(), 5000))
        if not pages["Prefect"]:
            servers["Prefect"] = stack.enter_context(prefect_server(4200, pages=True))
        for name, server in servers.items():
            server.wait_until_ready()
            pages[name] = server.url
        for name, url in pages.items():
            print(f"{name + ':':<9}{url}", flush=True)
            if not args.no_browser and sys.stdout.isatty():
                webbrowser.open(url)
        if servers:
            print("Press Ctrl-C to stop.", flush=True)
        while servers:
            time.sleep(0.5)
            for name, server in servers.items():
                if server.process.poll() is not None:
                    raise AfiblabError(f"the {name} server has ended. Its output is in {server.log}")
    return 0
