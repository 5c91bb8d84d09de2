import os
import shutil
import signal
import socket
import subprocess
import time
from pathlib import Path

import pytest
from filelock import FileLock
from hypothesis import settings

from afiblab.engine.environment import prepare_process

prepare_process()
# A shell's background job ignores Ctrl-C, and so would the commands that the tests interrupt.
signal.signal(signal.SIGINT, signal.default_int_handler)
settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=25, database=None)
settings.load_profile("seeded")

CHECKOUT = Path(__file__).parents[1]


@pytest.fixture(scope="session")
def shared():
    folder = CHECKOUT.parent / "shared"
    if not (folder / "data" / "unpack").exists():
        missing = pytest.fail if os.environ.get("CI") else pytest.skip
        missing("needs the real recordings in ../shared")
    return folder


@pytest.fixture(scope="session")
def real_data(shared, tmp_path_factory):
    """Gives a real set's folder. AFIBLAB_TEST_DATA names a folder where they are already unpacked."""
    base = tmp_path_factory.getbasetemp()
    common = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base
    root = Path(os.environ.get("AFIBLAB_TEST_DATA") or common / "real")

    def unpacked(name):
        with FileLock(common / f"{name}.lock"):
            if not (root / name).exists():
                subprocess.run([shared / "data" / "unpack", root, name], check=True, capture_output=True)
        return root / name

    return unpacked


@pytest.fixture(scope="session")
def make_windows(tmp_path_factory):
    def make(view, kind, labels="af_vs_all", subjects=6, minutes=3):
        from afiblab.datasets.simulated import Simulated
        from afiblab.window_store import open_windows, write_windows

        folder = tmp_path_factory.mktemp("windows") / "view"
        recordings = Simulated(kind=kind, subjects=subjects, minutes=minutes).read(Path())
        write_windows(folder, "simulated", recordings, view)
        return open_windows([folder], labels)

    return make


@pytest.fixture
def page():
    """A page of headless Chromium that can reach only files and this machine."""
    from playwright.sync_api import sync_playwright

    if not (chromium := shutil.which("chromium")):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("needs chromium on the PATH")
    with sync_playwright() as playwright:
        offline = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
        browser = playwright.chromium.launch(executable_path=chromium, args=[offline])
        opened = browser.new_page(viewport={"width": 1300, "height": 900})
        opened.set_default_timeout(120_000)
        yield opened
        browser.close()


@pytest.fixture(scope="session")
def until():
    """Waits for a condition, and gives its value. The limit is only there to end a test that would hang."""

    def wait(condition, limit_s=600):
        deadline = time.monotonic() + limit_s
        while not (value := condition()):
            assert time.monotonic() < deadline, "waited in vain"
            time.sleep(0.05)
        return value

    return wait


@pytest.fixture(scope="session")
def free_port():
    def find():
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            return probe.getsockname()[1]

    return find


def pytest_collection_modifyitems(items):
    """The files that run whole labs go first, so that no worker is left with one at the end."""
    items.sort(key=lambda item: item.path.parent.name not in ("lab", "schedule", "tracking"))
