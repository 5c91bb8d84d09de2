"""The one exception that reaches users as a message, without a traceback."""

import errno
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches


class AfiblabError(Exception):
    """An error that the user can fix. The text names the file or parameter, and the cause."""


class TransientError(AfiblabError):
    """An error that may pass by itself, such as a server that is down, so the work is tried again."""


@contextmanager
def within(place: str) -> Iterator[None]:
    """Puts `place` before the message of an error in the block."""
    try:
        yield
    except AfiblabError as error:
        raise AfiblabError(f"{place}: {error}") from error


def describe_os_error(error: OSError) -> str:
    cause = f"{error.filename}: {error.strerror}." if error.filename else f"{error.strerror or error}."
    is_full = error.errno in (errno.ENOSPC, errno.EDQUOT)
    return f"{cause} Make room on that disk, and run the same command again." if is_full else cause


def without_password(address: str) -> str:
    return address.rpartition("@")[2]


def unknown(what: str, value: object, allowed: Iterable[str]) -> str:
    """Words for a bad name: the value, the nearest allowed one, and all the allowed ones."""
    names = sorted(allowed)
    nearest = get_close_matches(str(value), names, n=1)
    hint = f" Did you mean {nearest[0]!r}?" if nearest else ""
    return f"unknown {what} {value!r}.{hint} Allowed: {', '.join(names) or 'none'}."


def require_positive(settings: object, *names: str) -> None:
    for name in names:
        value = getattr(settings, name)
        if value is not None and not value > 0:
            raise AfiblabError(f"{name} must be above 0, not {value!r}.")
