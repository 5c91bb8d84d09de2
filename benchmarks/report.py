"""CPU time and memory to score made-up predictions and report on them.

python -m benchmarks.report {small,wide,million} [FOLDER]
"""

import argparse
import resource
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from afiblab.evaluation.scores import score_predictions
from afiblab.report.page import write_report
from benchmarks.made_up_study import (
    NOISY,
    OPTIONAL,
    in_four_classes,
    made_up_extras,
    made_up_predictions,
    write_made_up_study,
)


def small() -> Iterator[pd.DataFrame]:
    for index in range(7):
        yield made_up_predictions(f"model_{index}", 20, 40, 1 + index / 3, index)


def million() -> Iterator[pd.DataFrame]:
    for index in range(10):
        yield made_up_predictions(f"model_{index}", 50, 2000, 1 + index / 5, index)


def wide() -> Iterator[pd.DataFrame]:
    """45 experiments, scored 75 times on seven sets that have the sizes of the real ones."""
    for index in range(45):
        name = f"{('network', 'baseline', 'network_pretrained_without_attention')[index % 3]}_{index}"

        def on(dataset: str, subjects: int, windows: int, i: int = index, name: str = name) -> pd.DataFrame:
            made = made_up_predictions(name, subjects, windows, 1 + i % 7 / 2, i, dataset != "runners")
            return made.assign(dataset=dataset).drop(columns=OPTIONAL * (i % 4 > 0) + NOISY * (i % 7 > 0))

        if index < 14:
            yield on("fingers", 35, 48)
            yield on("segments", 28, 380).assign(protocol="external", fold=-1, contiguous=False)
            yield on("runners", 4, 12).assign(protocol="external", fold=-1)
        elif index < 23:
            yield in_four_classes(on("strips", 8528, 1)) if index % 2 else on("strips", 8528, 1)
        else:
            protocol = "window" if index % 5 == 0 else "subject"
            yield (on("holters", 25, 1500) if index % 2 else on("half_hours", 47, 75)).assign(
                protocol=protocol
            )
            if index > 42:
                yield on("days", 84, 3500).assign(protocol="external", fold=-1)


def measure(predictions: pd.DataFrame, results: Path) -> None:
    names = list(predictions["experiment"].unique())
    start = time.process_time()
    scores = score_predictions(predictions)
    print(f"scores of {len(predictions):,} predictions: {time.process_time() - start:.1f} CPU s")
    write_made_up_study(results, predictions, scores)
    extras = made_up_extras(predictions, networks=names[::2], searched=names[::6])
    del predictions
    start = time.process_time()
    write_report(results, extras)
    print(f"report on {len(names)} experiments: {time.process_time() - start:.1f} CPU s")
    for file in ("scores.csv", "report.html"):
        print(f"{file}: {(results / file).stat().st_size / 1e6:.2f} MB")
    print(
        f"peak memory: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6:.2f} GB"
    )  # Linux counts kB


if __name__ == "__main__":
    studies = {"small": small, "wide": wide, "million": million}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("study", choices=studies)
    parser.add_argument("folder", nargs="?", type=Path, help="keep the results here")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        measure(pd.concat(studies[args.study](), ignore_index=True), args.folder or Path(scratch))
