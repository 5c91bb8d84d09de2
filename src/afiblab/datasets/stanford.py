from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Literal

import numpy as np

from afiblab.datasets.base import Dataset, segmented_ppg
from afiblab.datasets.folders import Folder
from afiblab.errors import AfiblabError
from afiblab.recording import AF, Recording, Segments

if TYPE_CHECKING:
    import pandas as pd

_SEGMENT_S = 25.0
_ROWS_A_RECORDING = 2048
_MOST_ROWS_HELD = 16384  # 52 MB, however the subjects' rows are mixed


@dataclass(frozen=True, kw_only=True)
class Stanford(Dataset):
    title = "Stanford DeepBeat wrist PPG"
    credit = "J. Torres-Soto and E. Ashley, npj Digital Medicine, 2020; under Synapse's data agreement"
    how_to_get = "get train.npz, validate.npz and test.npz from Synapse syn21985690, under its data agreement"
    note = "Of Stanford segments that share time, in any of the eight streams, only one is scored."

    parts: tuple[Literal["train", "validate", "test"], ...] = ("train", "validate", "test")

    def __post_init__(self) -> None:
        if not self.parts or len(set(self.parts)) < len(self.parts):
            raise AfiblabError(f"parts must name one or more files, each once, not {list(self.parts)}.")

    def read(self, folder: Path) -> Iterator[Recording]:
        import pandas as pd

        from afiblab.datasets.stanford_files import read_index, read_signal

        files = Folder(folder)
        paths = {part: files.find(rf"{part}\.npz", f"{part}.npz")[0] for part in self.parts}
        # Some subjects are in two files, so overlap is found across them all.
        index = pd.concat([read_index(path).assign(part=n) for n, path in enumerate(paths.values())])
        index["overlap"] = _overlapping(index)
        for number, (part, path) in enumerate(paths.items()):
            own = index[index["part"] == number]
            count: Counter[str] = Counter()
            for subject, rows, signal in _by_subject(own["subject"].tolist(), read_signal(path)):
                count[subject] += 1
                labels = own.iloc[rows]
                segments = Segments(
                    _SEGMENT_S, True, labels["quality"].to_numpy(), labels["overlap"].to_numpy()
                )
                names = [AF if is_af else "non_af" for is_af in labels["af"]]
                yield segmented_ppg(
                    subject, f"{part}_{subject}_{count[subject]:04d}", signal, names, segments
                )


def _overlapping(index: "pd.DataFrame") -> np.ndarray:
    """All but the segments that tile each subject's time, taken earliest first, and then by stream."""
    overlap = np.ones(len(index), bool)
    ordered = index.reset_index(drop=True).sort_values(["time_s", "stream"])
    for _, own in ordered.groupby("subject", observed=True):
        times, at = own["time_s"].to_numpy(), 0
        while at < len(times):
            overlap[own.index[at]] = False
            at = int(np.searchsorted(times, times[at] + _SEGMENT_S - 1e-3, side="right"))
    return overlap


def _by_subject(
    subjects: list[str], blocks: Iterator[np.ndarray]
) -> Iterator[tuple[str, list[int], np.ndarray]]:
    """Gathers rows without NaN into batches of one subject: their row numbers and their samples."""
    held: dict[str, dict[int, np.ndarray]] = defaultdict(dict)

    def release(subject: str) -> tuple[str, list[int], np.ndarray]:
        rows = held.pop(subject)
        return subject, list(rows), np.stack(list(rows.values()))

    start = 0
    for block in blocks:
        for offset in np.flatnonzero(np.isfinite(block).all(axis=1)).tolist():
            subject = subjects[start + offset]
            held[subject][start + offset] = block[offset].copy()  # a view would keep its whole block alive
            if len(held[subject]) == _ROWS_A_RECORDING:
                yield release(subject)
        start += len(block)
        while sum(map(len, held.values())) > _MOST_ROWS_HELD:
            yield release(max(held, key=lambda subject: len(held[subject])))
    yield from map(release, list(held))
