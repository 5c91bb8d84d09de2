"""All training beats end to end, and how often each is drawn."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from afiblab.labels import AF_INDEX
from afiblab.recording import RHYTHMS
from afiblab.views.sequences import FIRST, INTERVAL, OWN_CHANNELS, ROLE, nearby_mean
from afiblab.windows import Windows

AF, NORMAL, FLUTTER, NOISE, NON_AF = (
    RHYTHMS.index(n) for n in ("af", "normal", "flutter", "noise", "non_af")
)
UNLABELLED = -1
JUMP = 0.12  # the logarithm of the ratio of two intervals
_BLOCK = 16  # beats that are drawn as one
_READ_AT_ONCE = 512


@dataclass(frozen=True)
class BeatTable:
    """Each array has a value for each beat. Beats with nothing but an interval share row 0 of `details`."""

    intervals: np.ndarray
    rhythms: np.ndarray  # places in RHYTHMS
    windows: np.ndarray  # whose row of `about` tells the beat's dataset and person
    detail_rows: np.ndarray
    details: np.ndarray  # the view's own channels
    run_edges: np.ndarray  # the first beat of each unbroken run, and the number of all
    about: pd.DataFrame

    @classmethod
    def of(cls, windows: Windows) -> "BeatTable":
        table, parts = windows.table, []
        for rows in np.split(np.arange(len(windows)), range(_READ_AT_ONCE, len(windows), _READ_AT_ONCE)):
            x = windows.stored(rows)
            scored = x[..., ROLE] > 0
            values, owners = x[scored], rows[scored.nonzero()[0]].astype(np.int32)
            has_details = (values[:, OWN_CHANNELS][:, :2] != 0).any(axis=1)
            labels, details = windows.step_labels(rows)[scored], values[has_details, OWN_CHANNELS]
            parts.append(
                (
                    values[:, INTERVAL].astype("f4"),
                    values[:, ROLE] == FIRST,
                    labels,
                    owners,
                    has_details,
                    details,
                )
            )
        intervals, is_first, rhythms, owners, has_details, details = map(
            np.concatenate, zip(*parts, strict=True)
        )
        # A window that the task leaves out breaks its run.
        follows = (table["row"].diff().eq(1) & table["store"].diff().eq(0)).to_numpy()
        is_first |= (np.diff(owners, prepend=-1) > 0) & ~follows[owners]
        if ((table["rhythm"] == "flutter") & (windows.y == AF_INDEX)).any():
            rhythms[rhythms == FLUTTER] = AF
        details = np.concatenate([np.zeros((1, details.shape[1]), details.dtype), details])
        detail_rows = (np.cumsum(has_details) * has_details).astype(np.int32)
        run_edges = np.append(np.flatnonzero(is_first), len(intervals))
        return cls(intervals, rhythms, owners, detail_rows, details, run_edges, table[["dataset", "person"]])

    def run_around(self, beat: int) -> tuple[int, int]:
        at = self.run_edges.searchsorted(beat, "right")
        return int(self.run_edges[at - 1]), int(self.run_edges[at])

    def jump_share(self, jump: float = JUMP) -> np.ndarray:
        """Of the intervals near each beat, those that differ much from the one before."""
        jumps = np.abs(np.diff(np.log(self.intervals), prepend=np.float32(0))) > jump
        return nearby_mean(jumps, 10, np.diff(self.run_edges))

    def blocks(self, shares: Mapping[str, float], favour: Mapping[str, float]) -> pd.DataFrame:
        """A row for every few beats, with their kind and their odds to be drawn.

        A day of one person's one kind of rhythm counts for little more than an hour. `shares` gives some
        data sets their share of all draws, and the others divide the rest.
        """
        beats = np.arange(_BLOCK // 2, len(self.intervals), _BLOCK)
        rhythms, jumps = self.rhythms[beats], self.jump_share()[beats]
        changes = np.diff(self.rhythms == AF, prepend=False)
        changes[self.run_edges[:-1]] = False
        kinds = {
            "edge": nearby_mean(changes, _BLOCK // 2, np.diff(self.run_edges))[beats] > 0,
            "af": rhythms == AF,
            "noise": rhythms == NOISE,
            "flutter": rhythms == FLUTTER,
            "like_af": jumps > 0.4,
            "uneven": jumps > 0.1,
        }
        blocks = self.about.iloc[self.windows[beats]].reset_index(drop=True)
        blocks = blocks.assign(beat=beats, kind=np.select(list(kinds.values()), list(kinds), "steady"))
        blocks = blocks.assign(is_af=rhythms == AF)[rhythms != UNLABELLED]
        alike = blocks.groupby(["dataset", "person", "kind"], observed=True)["beat"].transform("size")
        odds = alike**-0.7 * blocks["kind"].map(dict(favour)).fillna(1.0)
        groups = blocks["dataset"].astype(str).where(blocks["dataset"].isin(list(shares)), "")
        wanted = groups.map({**shares, "": 1 - sum(shares.values())})
        return blocks.assign(odds=wanted * odds / odds.groupby(groups).transform("sum"))
