"""A waveform that is still in its file, and the way from there to recordings."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.readers import limits
from afiblab.readers.about import About, iso_text, later
from afiblab.recording import Kind, Recording
from afiblab.signals.gaps import gaps_in
from afiblab.signals.live_lead import live_lead

BLOCK_BYTES = limits.MB // 2
_BLOCK_SAMPLES = 2**20


@dataclass(frozen=True)
class Waveform:
    kind: Kind
    fs: float
    # Samples in order, with a column a lead where there are several. A number stands for so many missing.
    blocks: Iterable[np.ndarray | int]
    about: About = field(default_factory=About)
    length: int = 0  # in samples, where a header tells it: too long a file is then refused unread

    def __post_init__(self) -> None:
        if not self.fs >= limits.LOWEST_RATE_HZ:
            raise AfiblabError(
                f"{self.fs:g} values a second are too few for a waveform. "
                "Check --fs, or give --signal hr if these are heart rates."
            )
        if self.kind == "ecg" and self.fs < limits.LOWEST_ECG_RATE_HZ:
            raise AfiblabError(
                f"{self.fs:g} samples a second are too few to classify an ECG, "
                f"which needs {limits.LOWEST_ECG_RATE_HZ}. Check the rate and --signal."
            )
        limits.require_within(self.fs, limits.HIGHEST_RATE_HZ, "samples a second")
        limits.require_waveform_within(self.length, self.fs)

    def recordings(self, name: str, chunk_s: float | None) -> Iterator[Recording]:
        """Consecutive recordings of `chunk_s` seconds and a shorter last one, or the whole as one."""
        size = max(1, round(chunk_s * self.fs)) if chunk_s else limits.WAVEFORM_SAMPLES
        held: list[np.ndarray] = []
        count, position, leads = 0, 0, self._leads
        for block in self._samples():
            while len(block):
                held.append(block[: size - count, :leads])
                block = block[size - count :]
                count += len(held[-1])
                if leads > 1 and count * leads > limits.SAMPLES_OF_ALL_LEADS:
                    leads, held = 1, [part[:, :1].copy() for part in held]
                if held[-1].shape[1] < self._leads:
                    held[-1] = held[-1].copy()  # a view would keep the other leads in memory
                if count == size:
                    recording, held = self._recording(name, held, position), []
                    yield recording
                    count, position = 0, position + count
        if count:
            yield self._recording(name, held, position)

    @property
    def _leads(self) -> int:
        return max(1, len(self.about.channels))

    def _samples(self) -> Iterator[np.ndarray]:
        total = 0
        for block in self.blocks:
            total += block if isinstance(block, int) else len(block)
            limits.require_waveform_within(total, self.fs)
            if isinstance(block, int):
                for start in range(0, block, _BLOCK_SAMPLES):
                    shape = min(_BLOCK_SAMPLES, block - start), self._leads
                    yield np.broadcast_to(np.float32("nan"), shape)
            else:
                finite = np.where(np.abs(block) < 1e30, block, np.nan).astype(np.float32, copy=False)
                yield finite.reshape(len(block), self._leads)
        if not total:
            raise AfiblabError("it holds no samples.")

    def _recording(self, name: str, blocks: list[np.ndarray], position: int) -> Recording:
        leads = [np.concatenate([block[:, i] for block in blocks]) for i in range(blocks[0].shape[1])]
        names, remarks = self.about.channels, []
        if len(leads) < self._leads:
            remarks.append(f"It is too long to hold all its leads at once, so only {names[0]} was read.")
        if chosen := live_lead(leads, self.fs):
            remarks.append(f"Channel {names[0]} is flat or missing for a time, so {names[chosen]} stands in.")
        samples = leads[chosen]
        return Recording(
            name,
            name,
            self.kind,
            len(samples) / self.fs,
            samples,
            self.fs,
            gaps=gaps_in(samples, self.fs),
            channel=names[chosen] if names else None,
            other_channels={names[i]: lead for i, lead in enumerate(leads) if i != chosen},
            millivolts=self.about.millivolts and self.kind == "ecg",
            started=iso_text(later(self.about.start, position / self.fs)),
            remarks=tuple(remarks),
            traits=self.about.traits,
            spot_checks=self.about.spot_checks,
        )


def side_by_side(leads: list[np.ndarray]) -> np.ndarray:
    """A block of a waveform. Each lead stays together in memory, which is quicker to take apart again."""
    return leads[0] if len(leads) == 1 else np.stack(leads).T


def little_endian_24(data: np.ndarray) -> np.ndarray:
    """Signed integers from bytes in threes."""
    low, middle, high = data.reshape(-1, 3).astype(np.int32).T
    return ((low | middle << 8 | high << 16) ^ 0x800000) - 0x800000
