"""Runs one job that a stage of this lab has written out for a Dask worker."""

import pickle
from pathlib import Path


def run(file: str) -> None:
    pickle.loads(Path(file).read_bytes()).run()
