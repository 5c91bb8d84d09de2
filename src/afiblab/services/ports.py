"""Picks a port for a server that takes seconds to open it."""

import errno
import socket
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def claimed_port(host: str, wanted: int = 0) -> Iterator[int]:
    """The wanted port if it is free, else any. No other afiblab on this machine gets it meanwhile.

    The claim is the UDP port of the same number: it leaves TCP's to the server, and ends with our process.
    """
    with socket.socket(type=socket.SOCK_DGRAM) as claim:
        while not (port := _try_claim(claim, host, wanted)):
            wanted = 0
        yield port


def _try_claim(claim: socket.socket, host: str, wanted: int) -> int | None:
    with socket.socket() as probe:
        probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)  # as the servers do
        try:
            probe.bind((host, wanted))
            claim.bind(probe.getsockname())
        except OSError as error:
            if not wanted and error.errno != errno.EADDRINUSE:
                raise
            return None
        return int(probe.getsockname()[1])
