"""The detectors of ECG and of beat intervals. They share a network, and differ in its batches."""

from abc import abstractmethod
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, ClassVar

import numpy as np
from numpy.random import Generator

from afiblab.errors import AfiblabError, require_positive
from afiblab.signals.stretches import unit_rows
from afiblab.views.ecg_sequences import QRS, WAVE
from afiblab.views.sequences import INTERVAL, OWN_CHANNELS
from afiblab.windows import Windows
from models.detectors.base import Detector, Lesson, require_shares
from models.detectors.batches import Batch
from models.detectors.labels import window_losses
from models.sequences import variation
from models.sequences.beat_table import NOISE, NON_AF, UNLABELLED, BeatTable
from models.sequences.splicing import PADDING, Splicer
from models.sequences.targets import beat_targets
from models.training.batches import Batches

_STRIP_BEATS = 20
_MOST_SHAPES = 20_000  # of noise, and of early beats
_CHECKED_WINDOWS, _CHECKED_AT_ONCE = 256, 16
_ARTEFACT_JUMP, _CALM_SHARE, _WILD_SHARE = 0.25, 0.15, 0.4


@dataclass
class SequenceDetector(Detector):
    outputs: ClassVar[tuple[str, ...]] = ("probabilities", "beat_p_af", "beat_p_noise")

    steps: int = 6000
    batch_size: int = 12  # sequences
    length: int = 256  # of each, in beats
    strips: int = 12  # pieces of about ten seconds that join each batch
    spliced: float = 0.4  # the share of sequences that get a piece of another rhythm or of noise
    width: int = 48
    # The dilation of each block, in beats. Their sum is how far the network sees each way.
    reaches: list[int] = field(default_factory=lambda: [1, 2, 4, 8, 16, 32, 48, 4, 1])
    learning_rate: float = 3e-3
    weight_decay: float = 0.1
    dropout: float = 0.1
    af_odds: float = 1.5  # above 1, AF is drawn more often
    like_af_odds: float = 1.5  # likewise for other rhythms that are as uneven

    def __post_init__(self) -> None:
        super().__post_init__()
        require_positive(
            self, "steps", "batch_size", "strips", "width", "learning_rate", "af_odds", "like_af_odds"
        )
        require_shares(self, "dropout", "spliced")
        if self.length < _STRIP_BEATS or min(self.reaches, default=0) < 1:
            raise AfiblabError(f"length must be {_STRIP_BEATS} or more, and each of reaches 1 or more.")

    @staticmethod
    def sizes_in(params: Mapping[str, Any]) -> dict[str, Any]:
        return {key: params[key] for key in ("width", "reaches", "wave_width") if key in params}

    @abstractmethod
    def _batches(self, table: BeatTable, blocks: Any, seed: int) -> Batches:
        """A batch is pairs of targets and rows, each pair with sequences of one length."""

    def _build(self, train: Windows) -> Any:
        from models.sequences.network import SequenceNetwork

        wave_width = getattr(self, "wave_width", 0)
        return SequenceNetwork(train.shape[1], self.width, self.reaches, self.dropout, wave_width)

    def _for_task(self, network: Any, classes: int) -> Any:
        from models.sequences.network import ForBundle

        return ForBundle(network, classes, self.outputs)

    def _lessons(self, network: Any, train: Windows, checked: Windows, seed: int) -> Iterator[Lesson]:
        def loss(*batch: Any) -> Any:
            total, beats = 0, 0
            for target, x in zip(batch[::2], batch[1::2], strict=True):
                logits = network(x, with_waves=x.shape[2] == WAVE.stop)
                total = total + window_losses(logits.flatten(0, 1), target.flatten(0, 1)).sum()
                beats = beats + (x[..., INTERVAL] > 0).sum()
            return total / beats

        def checks() -> Iterator[Batch]:
            rows = np.unique(
                np.linspace(0, len(checked) - 1, min(len(checked), _CHECKED_WINDOWS)).astype(int)
            )
            for at in range(0, len(rows), _CHECKED_AT_ONCE):
                some = rows[at : at + _CHECKED_AT_ONCE]
                yield beat_targets(checked.step_labels(some)), checked.x(some)

        table = BeatTable.of(train)
        favour = {"af": self.af_odds, "like_af": self.like_af_odds, "flutter": 4.0, "steady": 0.6}
        batches = self._batches(table, table.blocks(self.shares, favour), seed)
        yield Lesson(
            network, loss, batches, checks, self.steps, self.learning_rate, self.weight_decay, "muon"
        )

    def _drawn(self, splicer: Splicer, rng: Generator) -> tuple[np.ndarray, np.ndarray]:
        return (
            splicer.sequences(self.batch_size, self.length, self.spliced, rng),
            splicer.strips(self.strips, _STRIP_BEATS, rng),
        )

    @staticmethod
    def search_space(trial: Any) -> dict[str, Any]:
        return {
            "learning_rate": trial.suggest_float("learning_rate", 1e-3, 6e-3, log=True),
            "weight_decay": trial.suggest_float("weight_decay", 0.02, 0.3, log=True),
            "spliced": trial.suggest_float("spliced", 0.2, 0.6),
        }


def _gathered(table: BeatTable, beats: np.ndarray, channels: int) -> tuple[np.ndarray, np.ndarray]:
    """The rhythms of these beats, and the first `channels` of their rows."""
    present, x = beats != PADDING, np.zeros((*beats.shape, channels), np.float32)
    x[..., INTERVAL] = table.intervals[beats] * present
    x[..., OWN_CHANNELS] = table.details[table.detail_rows[beats] * present, : channels - OWN_CHANNELS.start]
    return np.where(present, table.rhythms[beats], UNLABELLED), x


@dataclass
class IntervalSequenceDetector(SequenceDetector):
    views = ("interval_sequences",)

    healthy_sets: list[str] = field(default_factory=list)  # in these, an uneven pulse is an artefact

    def _batches(self, table: BeatTable, blocks: Any, seed: int) -> Batches:
        is_healthy = table.about["dataset"].isin(self.healthy_sets).to_numpy()[table.windows]
        jumps = table.jump_share(_ARTEFACT_JUMP) * (is_healthy & (table.rhythms == NON_AF))
        table.rhythms[jumps > _CALM_SHARE], table.rhythms[jumps > _WILD_SHARE] = variation.MAYBE_NOISE, NOISE
        kinds = blocks["kind"].mask(table.rhythms[blocks["beat"]] == NOISE, "noise")
        splicer = Splicer(table, blocks.assign(kind=kinds))

        def make(_: int, rng: Generator) -> Batch:
            batch: list[np.ndarray] = []
            for beats in self._drawn(splicer, rng):
                rhythms, x = _gathered(table, beats, OWN_CHANNELS.start)
                # Any patient's strap can come loose, or the network would learn it of the young alone.
                wears_strap = is_healthy[beats[:, 0]] | (rng.random(len(x)) < 0.1)
                variation.vary_rhythm(x[..., INTERVAL], rhythms, wears_strap, rng)
                batch += [beat_targets(rhythms), x]
            return tuple(batch)

        return Batches(make, seed)


@dataclass
class EcgSequenceDetector(SequenceDetector):
    """It reads one lead, whichever that is. Sets of beats alone add `bare` sequences to each batch."""

    views = ("ecg_sequences",)
    outputs = (*SequenceDetector.outputs, "beat_p_flutter", "beat_p_ectopy")

    batch_size: int = 8
    length: int = 112
    strips: int = 56
    bare: int = 3
    spliced: float = 0.6
    reaches: list[int] = field(default_factory=lambda: [1, 2, 4, 8, 16, 6, 1])
    wave_width: int = 32
    flutter_share: float = 0.04  # about this share of steady rhythms is given simulated flutter waves
    strip_shares: dict[str, float] = field(default_factory=dict)  # as `shares`, for the strips

    def __post_init__(self) -> None:
        super().__post_init__()
        require_positive(self, "wave_width", "bare")
        require_shares(self, "flutter_share")

    def _batches(self, table: BeatTable, blocks: Any, seed: int) -> Batches:
        has_wave = table.detail_rows[blocks["beat"]] > 0
        if not has_wave.any():
            raise AfiblabError("the ECG detector needs at least one set with waveforms.")
        splicer, bare = (
            Splicer(table, blocks[has_wave]),
            None if has_wave.all() else Splicer(table, blocks[~has_wave]),
        )
        of_strips = blocks[has_wave].copy()
        for name, share in self.strip_shares.items():
            own = of_strips["dataset"] == name
            of_strips.loc[own, "odds"] *= share / of_strips.loc[own, "odds"].sum()
        strips = Splicer(table, of_strips)
        wave = slice(WAVE.start - OWN_CHANNELS.start, None)
        noisy = table.detail_rows[table.rhythms == NOISE]
        noises = table.details[np.random.default_rng(seed).permutation(noisy)[:_MOST_SHAPES], wave].astype(
            "f4"
        )
        ventricular = _ventricular_shapes(table, wave, np.random.default_rng(seed))

        def make(_: int, rng: Generator) -> Batch:
            batch: list[np.ndarray] = []
            for beats in (
                splicer.sequences(self.batch_size, self.length, self.spliced, rng),
                strips.strips(self.strips, _STRIP_BEATS, rng),
            ):
                rhythms, x = _gathered(table, beats, WAVE.stop)
                variation.add_flutter(x[..., WAVE], x[..., INTERVAL], rhythms, self.flutter_share, rng)
                added = variation.add_ventricular_beats(x[..., INTERVAL], rhythms, rng)
                if len(ventricular):  # all of a sequence's come from one place in the heart
                    shapes = ventricular[rng.integers(len(ventricular), size=len(x))]
                    x[..., WAVE][added] = shapes[added.nonzero()[0]]
                variation.vary_waves(x[..., WAVE], noises, rng)
                x[..., INTERVAL] *= rng.lognormal(0, 0.06, (len(x), 1))
                batch += [beat_targets(rhythms), x]
            if bare:
                rhythms, x = _gathered(
                    table, bare.sequences(self.bare, self.length, self.spliced, rng), WAVE.start
                )
                variation.vary_rhythm(x[..., INTERVAL], rhythms, np.zeros(len(x), bool), rng)
                batch += [beat_targets(rhythms), x]
            return tuple(batch)

        return Batches(make, seed)


def _ventricular_shapes(table: BeatTable, wave: slice, rng: Generator) -> np.ndarray:
    """The waveforms of early beats that look unlike both neighbours, while those two look alike."""
    before, own, after = (np.roll(table.intervals, shift) for shift in (1, 0, -1))
    is_early = (own < 0.8 * np.minimum(before, after)) & (table.detail_rows > 1) & (table.rhythms != NOISE)
    rows = rng.permutation(table.detail_rows[is_early][:-1])[:_MOST_SHAPES]
    last, beat, following = (
        unit_rows(table.details[rows + shift, wave][:, QRS].astype("f4")) for shift in (-1, 0, 1)
    )
    differs = ((last * following).sum(axis=1) > 0.9) & ((last * beat).sum(axis=1) < 0.7)
    return table.details[rows[differs], wave].astype("f4")
