"""Draws training sequences: real stretches of beats, some with a piece of another rhythm joined in.

Real onsets and endings are few, and brief episodes fewer. A splice makes one of any length, from the same
patient's own AF where there is some.
"""

import numpy as np
import pandas as pd
from numpy.random import Generator

from models.sequences.beat_table import AF, BeatTable

PADDING = -1
_SHORTEST_PIECE, _LONGEST_PIECE = 12, 160  # beats
_CUT_SHORT = 0.15  # of the sequences, so that the ends of recordings are learnt too


class _Pool:
    def __init__(self, blocks: pd.DataFrame) -> None:
        self._beats, self._edges = blocks["beat"].to_numpy(), np.cumsum(blocks["odds"].to_numpy())

    def __len__(self) -> int:
        return len(self._beats)

    def draw(self, rng: Generator) -> int:
        at = self._edges.searchsorted(rng.random() * self._edges[-1])
        return int(self._beats[at])


class Splicer:
    """`blocks` are those of `BeatTable.blocks`, or some of them. Sequences are places in the table."""

    def __init__(self, table: BeatTable, blocks: pd.DataFrame) -> None:
        self._table, self._all = table, _Pool(blocks)
        self._noise = _Pool(blocks[blocks["kind"] == "noise"])
        self._people = table.about["person"].astype(str).to_numpy()
        hearts = blocks[blocks["kind"] != "noise"]
        self._of_rhythm = {bool(is_af): _Pool(own) for is_af, own in hearts.groupby("is_af")}
        has_both = hearts.groupby("person", observed=True)["is_af"].transform("nunique") > 1
        self._of_person = {
            key: _Pool(own) for key, own in hearts[has_both].groupby(["person", "is_af"], observed=True)
        }

    def strips(self, count: int, length: int, rng: Generator) -> np.ndarray:
        """Each is one unbroken piece of about ten seconds or more, as far as it fits."""
        rows = np.full((count, length), PADDING)
        for row in rows:
            beat = self._all.draw(rng)
            wanted = round(rng.uniform(8, 14) / self._table.intervals[beat : beat + 6].mean())
            piece = self._piece(beat, min(max(wanted, 6), length), rng)
            row[: len(piece)] = piece
        return rows

    def sequences(self, count: int, length: int, spliced: float, rng: Generator) -> np.ndarray:
        """`spliced` is the share that get a piece of another rhythm, of another person, or of noise."""
        rows = np.full((count, length), PADDING)
        for row in rows:
            beat = self._all.draw(rng)
            row[:] = self._lasting(beat, length, rng)
            if rng.random() < spliced and (donor := self._donor(beat, rng)):
                size = round(np.exp(rng.uniform(np.log(_SHORTEST_PIECE), np.log(_LONGEST_PIECE))))
                at = int(rng.integers(-size // 2, length - size // 2))
                place = row[max(at, 0) : at + size]
                place[:] = self._lasting(donor.draw(rng), len(place), rng)
            if rng.random() < _CUT_SHORT:
                row[rng.integers(_SHORTEST_PIECE, length) :] = PADDING
        return rows

    def _donor(self, beat: int, rng: Generator) -> _Pool | None:
        is_af, draw = bool(self._table.rhythms[beat] == AF), rng.random()
        if draw < 0.15:
            return self._noise
        if draw < 0.3:  # a change of shape or rate alone is no change of rhythm
            return self._of_rhythm.get(is_af)
        own = self._of_person.get((self._people[self._table.windows[beat]], not is_af))
        return own or (self._of_rhythm.get(not is_af) if draw < 0.7 else None)

    def _lasting(self, beat: int, length: int, rng: Generator) -> np.ndarray:
        """The beats around one. Where its run is too short, others of the same rhythm follow it."""
        pieces = [self._piece(beat, length, rng)]
        pool = self._of_rhythm.get(bool(self._table.rhythms[beat] == AF), self._all)
        while (missing := length - sum(map(len, pieces))) > 0:
            pieces.append(self._piece(pool.draw(rng), missing, rng))
        return np.concatenate(pieces)

    def _piece(self, beat: int, most: int, rng: Generator) -> np.ndarray:
        first, last = self._table.run_around(beat)
        start = max(first, min(beat - round(most * rng.uniform(0.2, 0.8)), last - most))
        return np.arange(start, min(start + most, last))
