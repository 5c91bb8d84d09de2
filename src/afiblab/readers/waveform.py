"""A waveform that is still in its file, and the way from there to recordings."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.readers import limits
from afiblab.recording import Kind, Recording

BLOCK_BYTES = 4 * limits.MB
_BLOCK_SAMPLES = 2**20
_SHORTEST_GAP_S = 0.1  # no beat can hide in less


@dataclass(frozen=True)
class Waveform:
    kind: Kind
    fs: float
    blocks: Iterable[np.ndarray | int]  # samples in order; a number stands for so many missing ones

    def __post_init__(self) -> None:
        if not self.fs >= limits.LOWEST_RATE_HZ:
            raise AfiblabError(
                f"{self.fs:g} values a second are too few for a waveform. "
                "Check --fs, or give --signal hr if these are heart rates."
            )
        if self.kind == "ecg" and self.fs < limits.LOWEST_ECG_RATE_HZ:
            raise AfiblabError(
                f"{self.fs:g} samples a second are too few to judge an ECG, "
                f"which needs {limits.LOWEST_ECG_RATE_HZ}. Check the rate and --signal."
            )
        limits.require_within(self.fs, limits.HIGHEST_RATE_HZ, "samples a second")

    def recordings(self, name: str, chunk_s: float | None) -> Iterator[Recording]:
        """Consecutive recordings of `chunk_s` seconds and a shorter last one, or the whole as one."""
        size = max(1, round(chunk_s * self.fs)) if chunk_s else limits.WAVEFORM_SAMPLES
        held: list[np.ndarray] = []
        count = 0
        for block in self._samples():
            while len(block):
                held.append(block[: size - count])
                block = block[size - count :]
                count += len(held[-1])
                if count == size:
                    yield self._recording(name, held)
                    held, count = [], 0
        if count:
            yield self._recording(name, held)

    def _samples(self) -> Iterator[np.ndarray]:
        total = 0
        for block in self.blocks:
            total += block if isinstance(block, int) else len(block)
            limits.require_within(total / self.fs / 86400, limits.WAVEFORM_DAYS, "days of waveform")
            limits.require_within(total, limits.WAVEFORM_SAMPLES, "samples")
            if isinstance(block, int):
                for start in range(0, block, _BLOCK_SAMPLES):
                    yield np.broadcast_to(np.float32("nan"), min(_BLOCK_SAMPLES, block - start))
            else:
                yield np.where(np.abs(block) < 1e30, block, np.nan).astype(np.float32, copy=False)
        if not total:
            raise AfiblabError("it holds no samples.")

    def _recording(self, name: str, blocks: list[np.ndarray]) -> Recording:
        samples = np.concatenate(blocks)
        gaps = gaps_in(samples, self.fs)
        return Recording(name, name, self.kind, len(samples) / self.fs, samples, self.fs, gaps=gaps)


def gaps_in(samples: np.ndarray, fs: float) -> np.ndarray:
    missing = np.flatnonzero(np.diff(np.isnan(samples), prepend=False, append=False)).reshape(-1, 2)
    return missing[missing[:, 1] - missing[:, 0] > _SHORTEST_GAP_S * fs] / fs


def little_endian_24(data: np.ndarray) -> np.ndarray:
    """Signed integers from bytes in threes."""
    low, middle, high = data.reshape(-1, 3).astype(np.int32).T
    return ((low | middle << 8 | high << 16) ^ 0x800000) - 0x800000
