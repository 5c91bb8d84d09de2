"""Tells someone what became of a retraining, through Apprise, at the addresses in AFIBLAB_ALERTS.

An alert leaves the machine, so it holds only the names of studies and models, counts and scores. It never
quotes an error, whose text may name a subject or a file.
"""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Literal

Event = Literal["failed", "missed", "promoted", "refused", "drift", "test"]

VARIABLE = "AFIBLAB_ALERTS"
SEE_THE_LOG = "The cause is in the output of `afiblab schedule`."
_TYPES = {"failed": "failure", "promoted": "success", "test": "info"}  # any other is a warning


def addresses() -> list[str]:
    return os.environ.get(VARIABLE, "").split()


def alert(event: Event, name: str, text: str) -> bool:
    """Whether every address took it. A failure is only printed, without the address and its password."""
    delivered = True
    for number, address in enumerate(addresses(), 1):
        if problem := _send(address, f"afiblab: {name}: {event}", text, _TYPES.get(event, "warning")):
            print(f"afiblab: no alert went to address {number} of {VARIABLE}: {problem}.", file=sys.stderr)
            delivered = False
    return delivered


@contextmanager
def alerting_on_failure(study: str, text: str) -> Iterator[None]:
    try:
        yield
    except Exception:
        alert("failed", study, f"{text} {SEE_THE_LOG}")
        raise


def _send(address: str, title: str, body: str, kind: str) -> str | None:
    """Gives the problem, if there is one."""
    try:
        from apprise import Apprise

        sender = Apprise()
        if not sender.add(address):
            return "it is not an address that Apprise knows, such as mailtos://HOST or jsons://HOST"
        return None if sender.notify(body, title, kind) else "the server did not answer, or refused it"
    except Exception as error:  # no alert is worth a run
        return type(error).__name__
