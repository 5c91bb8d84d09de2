"""Simulated windows, for benchmarks whose times do not depend on what the signal holds."""

from pathlib import Path

from afiblab.datasets.simulated import Simulated
from afiblab.recording import Kind
from afiblab.views.base import View
from afiblab.window_store import open_windows, write_windows
from afiblab.windows import Windows


def simulated_windows(folder: Path, view: View, kind: Kind, minutes: float) -> Windows:
    recordings = Simulated(kind=kind, subjects=4, minutes=minutes).read(Path())
    write_windows(folder / kind, "simulated", recordings, view)
    return open_windows([folder / kind], "af_vs_all")
