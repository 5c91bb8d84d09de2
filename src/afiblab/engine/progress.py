"""What a stage says on the console of `afiblab run`. The rest of its output goes only to its log."""

import re
import time
from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any

from afiblab.engine.job_events import event_files, is_alive, read_events
from afiblab.engine.jobs import Job
from afiblab.engine.processes import PROGRESS

_QUIET_S = 15  # between two lines of one stage's progress
_QUIET_SHARE = 0.05  # of its time so far, so that a stage of hours does not fill the console
_LONGEST_QUIET_S = 300
_AT_ONCE_S = 0.2


def show_progress(text: str) -> None:
    print(f"{PROGRESS}{text}", flush=True)


def progress_counter(total: int, what: str) -> Callable[[int], None]:
    """Call the result with the number done. It prints now and then, so quick stages print nothing."""
    last = time.monotonic()

    def count(done: int) -> None:
        nonlocal last
        if done < total and time.monotonic() - last > _QUIET_S:
            show_progress(f"{done} of {total} {what}")
            last = time.monotonic()

    return count


class JobProgress:
    """Tells which of a stage's jobs run, and how long the rest will take at the pace so far."""

    def __init__(self) -> None:
        self._began = self._last_line = 0.0
        self._had = 0

    def begin(self, done: int) -> None:
        """`done` jobs were there already, and so say nothing of the pace. Only the first call counts."""
        if not self._began:
            self._began = self._last_line = time.monotonic()
            self._had = done

    def show(self, what: str, jobs: Mapping[str, Job], before: int, after: int) -> None:
        now = time.monotonic()
        if now - self._last_line >= min(max(_QUIET_S, _QUIET_SHARE * (now - self._began)), _LONGEST_QUIET_S):
            self._last_line = now
            show_progress(self.describe(what, jobs, before, after, now - self._began))

    def describe(self, what: str, jobs: Mapping[str, Job], before: int, after: int, spent_s: float) -> str:
        done = before + sum(job.folder.exists() for job in jobs.values())
        total, running = before + len(jobs) + after, _running(jobs)
        reached = done + sum(_share_done(len(ends), jobs[name].label) for name, ends in running.items())
        had = self._had + sum(
            _share_done(_replayed(ends), jobs[name].label) for name, ends in running.items()
        )
        text = f"{done} of {total} {what} ({min(reached / total, 1):.0%})"
        names = [f"{name} (epoch {len(ends)} done)" if ends else name for name, ends in running.items()]
        text += f", running {', '.join(names)}" if names else ", waiting for a worker"
        if reached > had:
            # The time since the last epoch ended went into work that is not counted yet.
            uncounted_s = min((time.time() - ends[-1] for ends in running.values() if ends), default=0)
            left_s = (spent_s - uncounted_s) * (total - reached) / (reached - had) - uncounted_s
            text += f"; {time_left(left_s)}"
        return text


def time_left(seconds: float) -> str:
    minutes = max(round(seconds / 60), 1)
    return f"about {minutes} min left" if minutes < 100 else f"about {minutes / 60:.1f} h left"


def seconds_left_in(line: str) -> float:
    """As `time_left` has put them into this line, or 0."""
    found = re.search(r"about ([\d.]+) (min|h) left", line)
    return float(found[1]) * (60 if found[2] == "min" else 3600) if found else 0.0


def share_in(line: str) -> float | None:
    """How far a stage has come, from 0 to 1, if this line of its progress says."""
    if found := re.match(r"(\d+) of (\d+) [^(]*(?:\((\d+)%\))?", line):
        return int(found[3]) / 100 if found[3] else int(found[1]) / max(int(found[2]), 1)
    return None


def _running(jobs: Mapping[str, Job]) -> dict[str, list[float]]:
    """When each running job's epochs ended."""
    names, running = {job.key: name for name, job in jobs.items()}, {}
    for path in event_files():
        with suppress(OSError):  # it has just ended
            if (name := names.get(path.stem.partition("-")[2])) and is_alive(path):
                running[name] = [event["time"] for event in read_events(path)[0] if event["event"] == "epoch"]
    return running


def _replayed(ends: list[float]) -> int:
    """A resumed job reports its saved epochs all at once. They say nothing of the pace."""
    at_once = sum(end - ends[0] < _AT_ONCE_S for end in ends)
    return at_once if at_once > 1 else 0


def _share_done(epochs: int, label: Mapping[str, Any]) -> float:
    """Early stopping can only make it more."""
    return min(epochs / label["epochs"], 0.95) if label.get("epochs") else 0.0
