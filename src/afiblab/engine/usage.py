"""The processor time, memory and GPU that a job uses."""

import subprocess
import time
from contextlib import suppress

import psutil

_GPU_FIELDS = {"utilization.gpu": "gpu_utilization_percentage", "memory.used": "gpu_memory_megabytes"}


class UsageMeter:
    """Of this process with all that it has started."""

    def __init__(self) -> None:
        self.gpu: str | None = None
        self._first_cpu_s = self._last_cpu_s = self._last_time = 0.0

    def restart(self) -> None:
        self.gpu = None
        self._first_cpu_s = self._last_cpu_s = _cpu_and_memory()[0]
        self._last_time = time.monotonic()

    def measure(self) -> dict[str, float]:
        """`cpu_seconds` counts from the restart. The percentage is since the last call; 100 is one core."""
        (cpu_s, memory), now = _cpu_and_memory(), time.monotonic()
        busy = max(cpu_s - self._last_cpu_s, 0) / max(now - self._last_time, 0.1)
        self._last_cpu_s, self._last_time = cpu_s, now
        return {
            "cpu_seconds": round(cpu_s - self._first_cpu_s, 2),
            "cpu_utilization_percentage": round(100 * busy, 1),
            "memory_megabytes": round(memory / 1e6, 1),
            **(gpu_use(self.gpu) if self.gpu else {}),
        }


def _cpu_and_memory() -> tuple[float, int]:
    own, cpu_s, memory = psutil.Process(), 0.0, 0
    for process in [own, *own.children(recursive=True)]:
        with suppress(psutil.Error):
            cpu_s += sum(process.cpu_times()[:4])  # its own, and that of its children that have ended
            memory += process.memory_info().rss
    return cpu_s, memory


def gpu_use(uuid: str) -> dict[str, float]:
    query = [f"--id={uuid}", f"--query-gpu={','.join(_GPU_FIELDS)}", "--format=csv,noheader,nounits"]
    try:
        told = subprocess.run(["nvidia-smi", *query], capture_output=True, text=True, timeout=5).stdout
        return dict(zip(_GPU_FIELDS.values(), map(float, told.split(",")), strict=True))
    except (OSError, subprocess.TimeoutExpired, ValueError):  # a MIG slice tells no utilisation
        return {}
