"""DeepHeartBeat's Table S7, from annotations alone: `python -m benchmarks.labellings DATA`.

A window of 30 beats is AF if its middle beat is, if half its beats are, or if 80% of them are. For each rule,
this gives the share of windows on which it differs from the median of the three.
"""

import sys
from dataclasses import replace
from pathlib import Path

import numpy as np

from afiblab.datasets.afdb import Afdb
from afiblab.datasets.mitdb import Mitdb
from afiblab.labels import window_rhythms
from afiblab.recording import AF, Recording
from afiblab.views.interval_features import IntervalFeatures

RULES = ("middle", "majority", "threshold")


def called_af(recording: Recording) -> np.ndarray:
    """Labelled windows x rules."""
    view = IntervalFeatures(beats=30)
    cut = view.cut(recording)
    rhythms = np.stack([window_rhythms(recording, cut, replace(view, labelling=rule)) for rule in RULES], 1)
    return rhythms[rhythms[:, 0] != ""] == AF


def main(data: str) -> None:
    print(f"| Set | Windows | {' | '.join(RULES)} |\n|---|---|---|---|---|")
    for name, dataset in (("afdb", Afdb(signals=False)), ("mitdb", Mitdb(signals=False))):
        calls = np.concatenate([called_af(recording) for recording in dataset.read(Path(data, name))])
        shares = (calls != np.median(calls, axis=1, keepdims=True)).mean(axis=0)
        print(f"| {name} | {len(calls):,} | {' | '.join(f'{share:.2%}' for share in shares)} |")


if __name__ == "__main__":
    main(*sys.argv[1:])
