"""One file over HTTP, resumed and retried."""

import time
from collections.abc import Callable
from pathlib import Path

import requests
from urllib3.exceptions import InvalidHeader
from urllib3.util import Retry

from afiblab.version import __version__

_ATTEMPTS = 5  # in a row that get no further
_FIRST_PAUSE_S = 1.0
_LONGEST_PAUSE_S = 600.0
_TIMEOUTS_S = (5, 60)  # to connect, and between bytes


class TransferError(Exception):
    """A file cannot be had. The text gives the cause."""


class Transfers:
    def __init__(self, session: requests.Session, show: Callable[[int, int | None], None]) -> None:
        """`show` gets the bytes so far and, if known, the size."""
        self._session, self._show = session, show
        self._answered = False
        session.headers["User-Agent"] = f"afiblab/{__version__}"  # Zenodo refuses that of requests

    def get(self, address: str, path: Path) -> None:
        """Completes `path`, which may hold the start of the file."""
        failures, furthest = 0, _size(path)
        while True:
            try:
                return self._continue(address, path)
            except requests.RequestException as error:
                status = error.response.status_code if error.response is not None else None
                if not self._answered:  # with no network, waiting helps nobody
                    raise TransferError("the server cannot be reached") from error
                failures = 1 if _size(path) > furthest else failures + 1
                furthest = max(furthest, _size(path))
                lasting = status is not None and status < 500 and status not in (408, 429)
                asked_s = _asked_pause_s(error.response)
                if lasting or failures == _ATTEMPTS or asked_s > _LONGEST_PAUSE_S:
                    cause = f"HTTP status {status}" if status else "the connection keeps breaking"
                    cause += f"; the server asks for a wait of {asked_s:.0f} s" if asked_s else ""
                    raise TransferError(f"{address.rpartition('/')[2]}: {cause}") from error
            time.sleep(max(asked_s, _FIRST_PAUSE_S * 2 ** (failures - 1)))

    def _continue(self, address: str, path: Path) -> None:
        have = _size(path)
        # Ranges count the bytes as sent, so they must not be compressed on the way.
        headers = {"Accept-Encoding": "identity"} | ({"Range": f"bytes={have}-"} if have else {})
        with self._session.get(address, headers=headers, stream=True, timeout=_TIMEOUTS_S) as response:
            self._answered = True
            if have and response.status_code == 416:
                return  # nothing is left to send: the caller's check of the file decides
            response.raise_for_status()
            have = have if response.status_code == 206 else 0
            length = response.headers.get("Content-Length", "")
            size = have + int(length) if length.isdecimal() else None
            with path.open("ab" if have else "wb") as file:
                for block in response.iter_content(2**16):
                    have += file.write(block)
                    self._show(have, size)


def _asked_pause_s(response: requests.Response | None) -> float:
    """What Retry-After asks for, in seconds or as a date."""
    try:
        return Retry().parse_retry_after(
            "0" if response is None else response.headers.get("Retry-After", "0")
        )
    except (InvalidHeader, ValueError, OverflowError):
        return 0.0


def _size(path: Path) -> int:
    return path.stat().st_size if path.exists() else 0
