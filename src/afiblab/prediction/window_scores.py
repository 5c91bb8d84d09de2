"""The costly step: a recording goes through a detector, a chunk at a time."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from afiblab.legacy.first_detectors import first_detector
from afiblab.prediction.chunks import WAVEFORMS, leads_of
from afiblab.prediction.cleaning import cleaned_leads
from afiblab.prediction.detector import Detector, shipped_detector
from afiblab.prediction.rule import Rule
from afiblab.prediction.scored_windows import ScoredWindows, in_a_row, mean_over, overlap_s
from afiblab.recording import Kind, Recording

CHUNK_S = 1800.0
_WATCH_CHUNK_S = 7200.0  # holds the longest usual window of a watch model


@dataclass(frozen=True, eq=False, kw_only=True)
class WindowScores:
    """All that a rule needs to give an answer. It holds no samples, so it is small, and it can be pickled."""

    file: str
    signal: Kind
    judged_as: Kind  # whose defaults the rule has: hr for a watch's model, else the signal
    model: str
    rule: Rule  # with which the windows were scored
    main: ScoredWindows  # of the recording's own channel, or of the one that stands in where it is off
    main_names: tuple[str, ...]
    leads: dict[str, ScoredWindows]  # of each channel, if there are several and the rule asked for all
    unread_leads: bool  # there are several, and the rule asked for one
    duration_s: float
    recorded_s: float
    fs: float | None
    live: bool  # false for a flat line
    spot_checks: bool
    steps: np.ndarray | None
    started: str | None
    remarks: tuple[str, ...]


def chunk_seconds(detector: Detector) -> float:
    return _WATCH_CHUNK_S if "hr" in detector.view.kinds else CHUNK_S


def read_chunk(
    start_s: float, recording: Recording, detector: Detector, rule: Rule | None = None
) -> WindowScores:
    rule, is_waveform = rule or detector.rule_for(recording.kind), recording.kind in WAVEFORMS
    leads = leads_of(recording) if rule.leads == "all" else [recording]
    names, clean = [lead.channel or "" for lead in leads], cleaned_leads(leads)
    scored = detector.score_leads(clean)
    if is_waveform and (checker := _quality_filter(detector, rule, recording.kind)):
        scored = [
            _filtered(*pair, checker.rule) for pair in zip(scored, checker.score_leads(clean), strict=True)
        ]
    scored = [each._replace(start_s=each.start_s + start_s, end_s=each.end_s + start_s) for each in scored]
    return WindowScores(
        file=recording.record,
        signal=recording.kind,
        judged_as=detector.rule_kind(recording.kind),
        model=detector.name,
        rule=rule,
        main=scored[0],
        main_names=(names[0],),
        leads=dict(zip(names, scored, strict=True)) if len(leads) > 1 else {},
        unread_leads=len(leads) <= len(recording.other_channels),
        duration_s=start_s + recording.duration_s,
        recorded_s=float(recording.duration_s - (0 if is_waveform else np.diff(recording.gaps).sum())),
        fs=recording.fs,
        live=not is_waveform or any(each.seconds.any() for each in scored) or any(map(_varies, leads)),
        spot_checks=recording.spot_checks,
        steps=None if recording.steps is None else recording.steps + np.array([start_s, 0]),
        started=recording.started,
        remarks=recording.remarks,
    )


def end_to_end(parts: Sequence[WindowScores]) -> WindowScores:
    """Joins the scores of a recording's chunks."""
    if len(parts) == 1:
        return parts[0]
    names = dict.fromkeys(name for part in parts for name in part.leads)
    return replace(
        parts[0],
        main=in_a_row(part.main for part in parts),
        main_names=tuple(dict.fromkeys(name for part in parts for name in part.main_names)),
        leads={name: in_a_row(part.leads[name] for part in parts if name in part.leads) for name in names},
        duration_s=parts[-1].duration_s,
        recorded_s=sum(part.recorded_s for part in parts),
        live=any(part.live for part in parts),
        remarks=tuple(dict.fromkeys(remark for part in parts for remark in part.remarks)),
    )


def _quality_filter(detector: Detector, rule: Rule, kind: Kind) -> Detector | None:
    """The other detector that says which waveform is readable, if there is one."""
    if rule.gate == "own":
        return None
    other = shipped_detector(first_detector(kind) if rule.gate == "released" else kind)
    is_itself = other.manifest["graph"] == detector.manifest["graph"] and other.view == detector.view
    return None if is_itself else other


def _filtered(windows: ScoredWindows, checked: ScoredWindows, filter_rule: Rule) -> ScoredWindows:
    """Adds the seconds that pass the filter, and its heart rate, since not every view finds beats."""
    clear = checked.where(checked.is_clear(filter_rule.noise_odds))
    start, end = windows.start_s, windows.end_s
    gate_s = overlap_s(np.column_stack([clear.start_s, clear.end_s]), start, end)
    return windows._replace(gate_s=gate_s, bpm=mean_over(clear, clear.bpm, start, end))


def _varies(recording: Recording) -> bool:
    samples = recording.samples
    return (
        samples is not None and len(samples) > 0 and bool(np.fmax.reduce(samples) > np.fmin.reduce(samples))
    )
