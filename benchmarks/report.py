"""CPU time and memory to score made-up predictions and report on them.

python -m benchmarks.report [EXPERIMENTS [PREDICTIONS [FOLDER]]]
"""

import resource
import sys
import tempfile
import time
from pathlib import Path

import pandas as pd

from afiblab.evaluation.scores import score_predictions
from afiblab.report import write_report
from benchmarks.made_up_study import made_up_extras, made_up_predictions, write_made_up_study

SUBJECTS = 50


def measure(experiments: int, size: int, results: Path) -> None:
    names = [f"model_{index}" for index in range(experiments)]
    windows = -(-size // (experiments * SUBJECTS))
    predictions = pd.concat(
        [made_up_predictions(name, SUBJECTS, windows, 1 + i % 5 / 2, seed=i) for i, name in enumerate(names)]
    )
    start = time.process_time()
    scores = score_predictions(predictions)
    print(f"scores of {len(predictions):,} predictions: {time.process_time() - start:.1f} CPU s")
    write_made_up_study(results, predictions, scores)
    extras = made_up_extras(predictions, names[::3])
    del predictions
    start = time.process_time()
    write_report(results, extras)
    megabytes = (results / "report.html").stat().st_size / 1e6
    print(f"report on {experiments} experiments: {time.process_time() - start:.1f} CPU s, {megabytes:.1f} MB")
    print(f"peak memory: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6:.2f} GB")  # Linux counts kB


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        count, total, folder = [*sys.argv[1:], *["12", "1000000", scratch][len(sys.argv) - 1 :]]
        measure(int(count), int(total), Path(folder))
