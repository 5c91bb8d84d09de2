"""How many of a thing to run at once. These are environment variables, since they change no result."""

import os

from afiblab.errors import AfiblabError


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def count_from(variable: str, default: int, least: int = 1) -> int:
    if not (given := os.environ.get(variable)):
        return default
    if not given.isdecimal() or int(given) < least:
        allowed = f"above {least - 1}" if least else "from 0 up"
        raise AfiblabError(f"{variable} must be a whole number {allowed}, not {given!r}.")
    return int(given)
