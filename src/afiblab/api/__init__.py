"""The functions that `import afiblab` offers. docs/python.md describes them."""

from collections.abc import Iterator
from contextlib import contextmanager

from afiblab.errors import AfiblabError


class _MissingExtraError(AfiblabError, AttributeError):
    """Also an AttributeError, so that `help(afiblab)` and `hasattr` work in a plain install."""


@contextmanager
def needing_train_extra(name: str) -> Iterator[None]:
    try:
        yield
    except ModuleNotFoundError as error:
        raise _MissingExtraError(
            f"afiblab.{name} needs {error.name}. Install afiblab with its [train] extra."
        ) from error
