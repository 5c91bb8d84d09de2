"""A model and a data set that note each call, and hang at a chosen one. Tests copy this file into a lab."""

import os
import time
from dataclasses import dataclass
from pathlib import Path

from afiblab.datasets.cohort import Cohort
from models.baselines.interval_boosting import IntervalBoosting


def _note(event):
    """If the file pause-EVENT holds a number, this hangs once, at that call, with its pid in `paused`."""
    with Path(".jobs/calls").open("a") as calls:
        calls.write(f"{event}\n")
    order = Path(f".jobs/pause-{event}")
    try:
        if Path(".jobs/calls").read_text().split().count(event) < int(order.read_text()):
            return
        order.unlink()
    except FileNotFoundError:
        return
    Path(".jobs/pid").write_text(str(os.getpid()))
    Path(".jobs/pid").rename(".jobs/paused")
    time.sleep(600)


@dataclass
class PausingBoosting(IntervalBoosting):
    def fit(self, *arguments):
        _note("fit")
        super().fit(*arguments)

    def export(self):
        _note("export")
        return super().export()


@dataclass(frozen=True, kw_only=True)
class PausingCohort(Cohort):
    def read(self, folder):
        for recording in super().read(folder):
            _note("read")
            yield recording
