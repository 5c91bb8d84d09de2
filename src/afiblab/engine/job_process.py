"""`python -m afiblab.engine.job_process FILE` runs one pickled job, for Dask and for `verify`."""

import os
import pickle
import sys
from collections.abc import Callable
from pathlib import Path

from afiblab.engine.environment import prepare_process
from afiblab.engine.processes import ERROR, show_warnings
from afiblab.errors import AfiblabError, TransientError, describe_os_error


def with_messages(work: Callable[[], None]) -> int:
    """Gives the exit status. An error that the user can fix is printed without a traceback."""
    prepare_process()
    show_warnings()
    try:
        work()
    except (AfiblabError, OSError) as error:
        for line in (describe_os_error(error) if isinstance(error, OSError) else str(error)).splitlines():
            print(f"{ERROR}{line}", file=sys.stderr)
        return os.EX_TEMPFAIL if isinstance(error, TransientError) else 2
    except KeyboardInterrupt:
        return 130
    return 0


if __name__ == "__main__":
    prepare_process(sys.argv[2:] == ["portable"])  # before the unpickling imports NumPy
    sys.exit(with_messages(lambda: pickle.loads(Path(sys.argv[1]).read_bytes()).run()))
