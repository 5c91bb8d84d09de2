"""Cuts recordings between beats, and joins the pieces without a step in the baseline."""

from collections.abc import Collection
from dataclasses import replace
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from afiblab.recording import AF, RHYTHMS, Recording, Rhythm
from afiblab.signals.beats import find_ecg_beats

_SHORTEST_AF_S, _LONGEST_AF_S = 35.0, 60.0
_HOST_S, _SHORTEST_HOST_S = 300.0, 240.0  # of rhythm without AF
_SHORTEST_PIECE_S = 20.0
_MARGIN_S = 60.0  # the least time before and after the episode
_AF_FREE = set(RHYTHMS) - {AF, "flutter", "noise"}
_LONGEST_INTERVAL_S = 3.0  # a longer one may hide lost beats
_BEFORE_BEAT_S = 0.25  # a cut here leaves the beat its P wave
_BASELINE_S, _BLEND_S, _HALF_QRS_S = 0.7, 0.2, 0.06


class Material:
    """A recording, and where it may be cut."""

    def __init__(self, recording: Recording) -> None:
        self.recording = recording
        self.leads = (
            [] if recording.samples is None else [recording.samples, *recording.other_channels.values()]
        )
        self.fs = recording.fs or 0.0
        known = recording.times
        self.beats = find_ecg_beats(self.leads[0], self.fs) if known is None else known
        intervals = np.diff(self.beats)
        cuts = self.beats[1:] - np.minimum(_BEFORE_BEAT_S, 0.45 * intervals)
        self._cuts = np.round(cuts * self.fs) / self.fs if self.leads else cuts

    @cached_property
    def af_runs(self) -> list[np.ndarray]:
        return self._runs({AF}, _SHORTEST_AF_S)

    @cached_property
    def af_free_runs(self) -> list[np.ndarray]:
        return self._runs(_AF_FREE, _SHORTEST_PIECE_S)

    @cached_property
    def qrs_heights(self) -> np.ndarray:
        """For each lead, the median from trough to peak."""
        reach = round(_HALF_QRS_S * self.fs)
        around = np.round(self.beats[:, None] * self.fs).astype(int) + np.arange(-reach, reach + 1)
        return np.array([np.nanmedian(np.ptp(lead.take(around, mode="clip"), axis=1)) for lead in self.leads])

    def can_give_af_to(self, host: "Material") -> bool:
        alike = (self.fs, len(self.leads)) == (host.fs, len(host.leads))
        return alike and bool(self.af_runs) and bool(np.all(self.qrs_heights > 0))

    def _runs(self, rhythms: Collection[str], shortest_s: float) -> list[np.ndarray]:
        """The cuts within each unbroken run of these rhythms."""
        cuts, recording = self._cuts, self.recording
        # Time is usable from one cut to the next, and so is judged at both and at the beat between them.
        codes = [RHYTHMS.index(name) for name in rhythms]
        places = (cuts[:-1], self.beats[1:-1], cuts[1:])
        usable = np.all([np.isin(recording.rhythm_at(times), codes) for times in places], axis=0)
        is_short = np.diff(self.beats) <= _LONGEST_INTERVAL_S
        usable &= is_short[:-1] & is_short[1:]
        for start_s, end_s in recording.gaps:
            usable &= (cuts[1:] <= start_s) | (cuts[:-1] >= end_s)
        edges = np.flatnonzero(np.diff(usable, prepend=False, append=False)).reshape(-1, 2)
        return [cuts[first : last + 1] for first, last in edges if cuts[last] - cuts[first] >= shortest_s]


class _Piece(NamedTuple):
    material: Material
    start_s: float
    end_s: float


def splice(host: Material, donor: Material, rng: np.random.Generator) -> Recording | None:
    """Minutes of `host` without AF, around a piece of `donor`'s AF. None where either has too little."""
    runs = _choose_host(host.af_free_runs, rng)
    if not donor.af_runs or sum(map(_length, runs)) < _SHORTEST_HOST_S:
        return None
    af = _choose_run(donor.af_runs, rng)
    af = af[rng.choice(np.flatnonzero(af[-1] - af >= _SHORTEST_AF_S)) :]
    end_s = rng.choice(af[(af - af[0] >= _SHORTEST_AF_S) & (af - af[0] <= _LONGEST_AF_S)])

    ends = np.cumsum([_length(run) for run in runs])
    onset_s = rng.uniform(_MARGIN_S, ends[-1] - _MARGIN_S)
    at = int(ends.searchsorted(onset_s))
    cut = int(np.abs(runs[at] - runs[at][-1] + ends[at] - onset_s).argmin())
    before, after = (
        [_Piece(host, run[0], run[-1]) for run in side if len(run) > 1]
        for side in ([*runs[:at], runs[at][: cut + 1]], [runs[at][cut:], *runs[at + 1 :]])
    )
    return _join(host, [*before, _Piece(donor, af[0], end_s), *after])


def _length(run: np.ndarray) -> float:
    return float(run[-1] - run[0])


def _choose_run(runs: list[np.ndarray], rng: np.random.Generator) -> np.ndarray:
    lengths = np.array([_length(run) for run in runs])
    return runs[rng.choice(len(runs), p=lengths / lengths.sum())]


def _choose_host(runs: list[np.ndarray], rng: np.random.Generator) -> list[np.ndarray]:
    """One stretch where the record has one that is long enough, and otherwise several in their order."""
    if whole := [run for run in runs if _length(run) >= _HOST_S]:
        run = _choose_run(whole, rng)
        runs = [run[rng.choice(np.flatnonzero(run[-1] - run >= _HOST_S)) :]]
    chosen, missing_s = [], _HOST_S
    for at in rng.permutation(len(runs)):
        if missing_s >= _SHORTEST_PIECE_S:
            chosen.append(runs[at][runs[at] - runs[at][0] <= missing_s])
            missing_s -= _length(chosen[-1])
    return sorted(chosen, key=lambda run: run[0])


def _join(host: Material, pieces: list[_Piece]) -> Recording:
    *starts, duration_s = accumulate((piece.end_s - piece.start_s for piece in pieces), initial=0.0)
    rhythms, times, types = [], [], []
    for (material, first_s, last_s), start_s, end_s in zip(
        pieces, starts, [*starts[1:], duration_s], strict=True
    ):
        source, shift_s = material.recording, start_s - first_s
        rhythms += [
            Rhythm(start_s if a <= first_s else a + shift_s, end_s if b >= last_s else b + shift_s, name)
            for a, b, name in source.rhythms
            if a < last_s and b > first_s
        ]
        inside = slice(*material.beats.searchsorted([first_s, last_s]))
        times.append(material.beats[inside] + shift_s)
        if source.beat_types is not None:
            types.append(source.beat_types[inside])
    leads = [_join_lead(host, pieces, lead) for lead in range(len(host.leads))]
    return replace(
        host.recording,
        duration_s=float(duration_s),
        samples=leads[0] if leads else None,
        other_channels=dict(zip(host.recording.other_channels, leads[1:], strict=True)),
        # Beats that were found only to place the cuts are no reference.
        times=None if host.recording.times is None else np.concatenate(times),
        beat_types=np.concatenate(types) if len(types) == len(pieces) else None,
        rhythms=tuple(rhythms),
        gaps=np.empty((0, 2)),
    )


def _join_lead(host: Material, pieces: list[_Piece], lead: int) -> np.ndarray:
    """Each piece takes the baseline of the one before, and what is left of the jump fades out."""
    level, fade = round(_BASELINE_S * host.fs), np.linspace(1, 0, round(_BLEND_S * host.fs))
    waves: list[np.ndarray] = []
    for material, start_s, end_s in pieces:
        wave = material.leads[lead][round(start_s * host.fs) : round(end_s * host.fs)].astype(float)
        if material is not host:
            wave *= host.qrs_heights[lead] / material.qrs_heights[lead]
        if waves:
            wave += _baseline(waves[-1][-level:]) - _baseline(wave[:level])
            wave[: len(fade)] += np.nan_to_num(waves[-1][-1] - wave[0]) * fade[: len(wave)]
        waves.append(wave)
    return np.concatenate(waves).astype(np.float32)


def _baseline(wave: np.ndarray) -> float:
    present = wave[np.isfinite(wave)]
    return float(np.median(present)) if len(present) else 0.0
