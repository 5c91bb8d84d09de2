"""A bundle with its view: from a recording to a probability for each window, or each beat."""

import math
import tempfile
import weakref
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from dataclasses import replace
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

import numpy as np

from afiblab.bundle import Bundle
from afiblab.errors import AfiblabError
from afiblab.files import hash_values
from afiblab.legacy import first_detectors
from afiblab.prediction.answer import Timeline
from afiblab.prediction.bundle_view import build_view
from afiblab.prediction.chunks import WAVEFORMS
from afiblab.prediction.rule import Rule, build_rule
from afiblab.prediction.scored_windows import ScoredWindows, in_a_row, overlap_s
from afiblab.recording import Kind, Recording
from afiblab.shipped import SHIPPED, shipped_folder, shipped_names
from afiblab.signals.stretches import live_stretches, stretches_of_leads
from afiblab.views.base import Beats, Cut

_MLFLOW_SCHEMES = ("runs:/", "models:/")
_OUTPUTS = ("p_calibrated", "p_af", "p_noise", "p_flutter", "p_ectopy")  # as `ScoredWindows` ends
_VALUES_AT_ONCE, _FEWEST_AT_ONCE = 2**17, 16  # the network's memory grows with its batch, in each thread
_BEATS_AT_ONCE = 700
_LONGEST_BEAT_S = 3.2  # longer without a beat shows no rhythm, and is often drift with a few chance peaks
_WATCH_WINDOW_S = 600.0


class Detector:
    """A loaded bundle. With `own_gate`, the model is its own quality filter, whatever its rule says."""

    def __init__(self, folder: Path, name: str, own_gate: bool = False) -> None:
        self.name, self.own_gate = name, own_gate
        try:
            self._bundle = Bundle(folder)
            self.manifest = self._bundle.manifest
            self.folder, self._digest = Path(folder).absolute(), hash_values(self.manifest)
            self.view = build_view(**self.manifest["view"])
            self._rules = {kind: self._build_rule(kind) for kind in self.view.kinds}
            self._bundle.predict(np.zeros((1, *self.manifest["input_shape"]), np.float32))
        except AfiblabError as error:
            raise AfiblabError(f"{name}: {str(error).removeprefix(f'{folder}: ')}") from error
        except Exception as error:  # ONNX Runtime's errors share no base class but this
            raise AfiblabError(f"{name}: not a usable bundle: {str(error)[:200]!r}") from error

    def __reduce__(self) -> tuple[Any, ...]:
        """A worker process opens the bundle itself, and only once."""
        return _reopened, (self.folder, self.name, self.own_gate, self._digest)

    @property
    def rule(self) -> Rule:
        """The answer rule for the view's main kind of signal. `rule_for` gives that of any other."""
        kinds, name = self.view.kinds, self.manifest["view"]["name"]
        return self.rule_for("rr" if "rr" in kinds and not name.startswith(kinds[0]) else kinds[0])

    def rule_for(self, kind: Kind) -> Rule:
        if kind not in self._rules:
            raise AfiblabError(f"it holds {kind}, but {self.name} takes {' or '.join(self.view.kinds)}.")
        return self._rules[kind]

    def rule_kind(self, kind: Kind) -> Kind:
        """The kind whose default rule applies. A watch's model sees heart rates, whatever their source."""
        return "hr" if "hr" in self.view.kinds else kind

    def score(self, recording: Recording) -> Timeline:
        (windows,) = self.score_leads([recording])
        return windows.timeline(windows.is_clear(self._build_rule(recording.kind).noise_odds))

    def score_leads(self, leads: Sequence[Recording]) -> list[ScoredWindows]:
        """Scores each lead's windows. Those of all leads go through the network in the same batches."""
        with np.errstate(all="ignore"):  # what overflows gives no probability, and so is not read
            cuts = self.view.cut_leads(
                [_with_room(lead) for lead in leads] if leads[0].kind == "hr" else leads
            )
        rows = [slice(None) if cut.overlap is None else ~cut.overlap for cut in cuts]
        inputs = [cut.x[scored] for cut, scored in zip(cuts, rows, strict=True)]
        x = np.concatenate(inputs) if len(inputs) > 1 else inputs[0]
        if cuts[0].beats:
            return self._of_beats(leads, [cut.beats for cut in cuts if cut.beats], x)
        outputs = self._outputs(x)
        of_leads = np.split(outputs, np.cumsum([len(x) for x in inputs])[:-1], axis=1)
        live = stretches_of_leads(leads)
        return [_scored(*each) for each in zip(leads, live, cuts, rows, of_leads, strict=True)]

    def _of_beats(self, leads: Sequence[Recording], beats: list[Beats], x: np.ndarray) -> list[ScoredWindows]:
        outputs = self._outputs(x, each_beat=True)[:, np.concatenate([own.scored for own in beats])]
        of_leads = np.split(outputs, np.cumsum([len(own.start_s) for own in beats])[:-1], axis=1)
        return [_scored_beats(*each) for each in zip(leads, beats, of_leads, strict=True)]

    def _outputs(self, x: np.ndarray, each_beat: bool = False) -> np.ndarray:
        """A row for each of `_OUTPUTS`: NaN where the model does not give it."""
        table = np.full((len(_OUTPUTS), *x.shape[: 1 + each_beat]), np.nan)
        size = max(_FEWEST_AT_ONCE, _VALUES_AT_ONCE // math.prod(x.shape[1:]))
        if self.manifest["format"] == 1:
            size = first_detectors.BATCH_WINDOWS
        elif each_beat:  # it is the beats that take the memory, and a strip's window is mostly padding
            size = max(1, _BEATS_AT_ONCE // np.count_nonzero(x[..., 0], axis=1).max(initial=1))
        predict = self._bundle.predict_beats if each_beat else self._bundle.predict
        for at in range(0, len(x), size):
            outputs = predict(x[at : at + size])
            for row, name in zip(table, _OUTPUTS, strict=True):
                row[at : at + size] = outputs.get(name, np.nan)
        return table

    def _build_rule(self, kind: Kind) -> Rule:
        rule = build_rule(self.rule_kind(kind), self.manifest.get("rule", {}))
        return replace(rule, gate="own") if self.own_gate else rule


@lru_cache(maxsize=8)
def _reopened(folder: Path, name: str, own_gate: bool, _digest: str) -> Detector:
    return Detector(folder, name, own_gate)


def _scored(
    lead: Recording, live: np.ndarray, cut: Cut, rows: np.ndarray | slice, outputs: np.ndarray
) -> ScoredWindows:
    start, end = cut.start_s[rows], cut.end_s[rows]
    seconds = overlap_s(live, start, end)
    readable = cut.columns.get("readable", np.ones(len(cut.x), bool))[rows]
    return ScoredWindows(
        start,
        start + seconds if lead.kind == "hr" else end,
        seconds,
        readable & np.isfinite(outputs[0]) & (seconds > 0),
        np.full(len(start), np.inf),
        cut.columns.get("heart_rate_bpm", np.full(len(cut.x), np.nan))[rows].astype(float),
        *outputs,
    )


def _scored_beats(lead: Recording, beats: Beats, outputs: np.ndarray) -> ScoredWindows:
    """A waveform's stretches without a beat count as unread time, so that noise is told from a flat line."""
    start, end = beats.start_s, np.minimum(beats.end_s, lead.duration_s)
    usable = (beats.clarity > 0) & np.isfinite(outputs[0]) & (end > start)
    if lead.kind in WAVEFORMS:
        usable &= end - start <= _LONGEST_BEAT_S
    scored = ScoredWindows(
        start, end, end - start, usable, beats.clarity * (end - start), beats.bpm, *outputs
    )
    if lead.kind not in WAVEFORMS or (end - start).sum() > 0.9 * lead.duration_s:
        return scored
    live = live_stretches(lead)
    empty = live[overlap_s(np.column_stack([start, end]), *live.T) < 1e-6]
    unknown, none = np.full(len(empty), np.nan), np.zeros(len(empty))
    first, last = empty.T
    both = in_a_row([scored, ScoredWindows(first, last, last - first, none > 0, none, *[unknown] * 6)])
    return both.where(np.argsort(both.start_s, kind="stable"))


@cache
def shipped_detector(kind: str) -> Detector:
    """Today's detector for a kind of signal, or any other of `shipped_names`."""
    return Detector(SHIPPED / kind, f"afiblab-{kind}")


def load_detector(model: str) -> Detector:
    """Loads a detector from a bundle's folder, the name of a shipped model, or an MLflow URI."""
    if model.startswith(_MLFLOW_SCHEMES):
        from afiblab.services.registry import download

        scratch = tempfile.TemporaryDirectory()
        with ExitStack() as cleaning_up:
            if folder := _bundle_in(download(model, cleaning_up.enter_context(scratch))):
                detector = Detector(folder, model)
                weakref.finalize(detector, cleaning_up.pop_all().close)  # workers open the folder again
                return detector
    elif (folder := _bundle_in(Path(model))) or (folder := shipped_folder(model)):
        return Detector(folder, model)
    raise AfiblabError(
        f"{model}: no bundle there. --model takes a name ({', '.join(shipped_names())}), "
        "a folder with manifest.json and model.onnx, "
        "runs:/ID/bundle, runs:/ID/model, models:/NAME/VERSION or models:/NAME@ALIAS."
    )


def _with_room(recording: Recording) -> Recording:
    """Lengthens each stretch, so that its last readings get a window too, if there are enough of them."""
    gaps = recording.gaps + np.array([_WATCH_WINDOW_S, 0])
    return replace(recording, duration_s=recording.duration_s + _WATCH_WINDOW_S, gaps=gaps)


def _bundle_in(path: Path) -> Path | None:
    """Finds the bundle at a path. An MLflow model's Python code is never run."""
    with suppress(RuntimeError, ValueError):  # ~ before a name that is no user's
        path = path.expanduser()
    with suppress(OSError):  # such as a name that is too long
        folder = path.parent if path.is_file() else path
        places = (folder, folder / "artifacts/bundle", folder / "bundle")
        return next((place for place in places if (place / "manifest.json").is_file()), None)
    return None
