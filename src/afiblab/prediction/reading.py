"""The costly step: a recording goes through a detector, a chunk at a time."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from afiblab.prediction.cleaning import cleaned
from afiblab.prediction.detector import Detector, shipped_detector
from afiblab.prediction.rule import Rule
from afiblab.prediction.scored_windows import ScoredWindows, in_a_row, mean_over, overlap_s
from afiblab.recording import Kind, Recording, Segments
from afiblab.signals.gaps import gaps_in

CHUNK_S = 1800.0
WAVEFORMS = ("ecg", "ppg")
_WATCH_CHUNK_S = 7200.0  # holds the longest usual window of a watch model


@dataclass(frozen=True, eq=False, kw_only=True)
class Reading:
    """All that a rule needs to give an answer. It holds no samples, so it is small, and it can be pickled."""

    file: str
    signal: Kind
    judged_as: Kind  # whose defaults the rule has: hr for a watch's model, else the signal
    model: str
    rule: Rule  # that it was read under
    leads: dict[str, ScoredWindows]  # the recording's own channel comes first; "" if it has no name
    unread_leads: bool  # the recording has more, which the rule did not ask for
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


def chunks_of(recording: Recording, chunk_s: float) -> Iterator[tuple[float, Recording]]:
    """Each chunk's start, and the chunk as a file's reader gives it: without labels or reference beats."""
    recording = replace(recording, rhythms=())
    if recording.kind not in WAVEFORMS:
        yield 0.0, recording
        return
    assert recording.samples is not None and recording.fs
    fs, segments = recording.fs, recording.segments
    if segments:
        chunk_s = max(1, chunk_s // segments.length_s) * segments.length_s
        segments = Segments(segments.length_s, segments.prepared)
    size, gaps = round(chunk_s * fs), np.round(recording.gaps * fs).astype(int)
    for at in range(0, max(1, len(recording.samples)), size):
        samples = _as_read(recording.samples[at : at + size])
        for first, last in gaps[(gaps[:, 1] > at) & (gaps[:, 0] < at + size)] - at:
            samples[max(first, 0) : last] = np.nan
        chunk = replace(
            recording,
            duration_s=len(samples) / fs,
            samples=samples,
            other_channels={
                name: _as_read(x[at : at + size]) for name, x in recording.other_channels.items()
            },
            gaps=gaps_in(samples, fs),
            segments=segments,
            steps=None if recording.steps is None else recording.steps - [at / fs, 0],
            times=None,
            beat_types=None,
        )
        yield at / fs, chunk


def _as_read(samples: np.ndarray) -> np.ndarray:
    samples = np.array(samples, np.float32)
    samples[np.abs(samples) >= 1e30] = np.nan
    return samples


def read_chunk(start_s: float, recording: Recording, detector: Detector, rule: Rule | None = None) -> Reading:
    rule, is_waveform = rule or detector.rule_for(recording.kind), recording.kind in WAVEFORMS
    leads = leads_of(recording) if rule.leads == "all" else {recording.channel or "": recording}
    clean = [cleaned(lead) for lead in leads.values()]
    scored = detector.score_leads(clean)
    if is_waveform and (gate := _gate(detector, rule, recording.kind)):
        scored = [_gated(*pair, gate.rule) for pair in zip(scored, gate.score_leads(clean), strict=True)]
    return Reading(
        file=recording.record,
        signal=recording.kind,
        judged_as=detector.judged_as(recording.kind),
        model=detector.name,
        rule=rule,
        leads={
            name: windows._replace(start_s=windows.start_s + start_s, end_s=windows.end_s + start_s)
            for name, windows in zip(leads, scored, strict=True)
        },
        unread_leads=len(leads) <= len(recording.other_channels),
        duration_s=start_s + recording.duration_s,
        recorded_s=float(recording.duration_s - (0 if is_waveform else np.diff(recording.gaps).sum())),
        fs=recording.fs,
        live=not is_waveform
        or any(each.seconds.any() for each in scored)
        or any(map(_varies, leads.values())),
        spot_checks=getattr(recording, "spot_checks", False),
        steps=None if recording.steps is None else recording.steps + np.array([start_s, 0]),
        started=recording.started,
        remarks=recording.remarks,
    )


def end_to_end(parts: Sequence[Reading]) -> Reading:
    """One reading from those of a recording's chunks."""
    names = dict.fromkeys(name for part in parts for name in part.leads)
    return replace(
        parts[0],
        leads={name: in_a_row(part.leads[name] for part in parts if name in part.leads) for name in names},
        duration_s=parts[-1].duration_s,
        recorded_s=sum(part.recorded_s for part in parts),
        live=any(part.live for part in parts),
        remarks=tuple(dict.fromkeys(remark for part in parts for remark in part.remarks)),
    )


def leads_of(recording: Recording) -> dict[str, Recording]:
    """Each channel as a recording of its own, with its own gaps."""
    leads = {recording.channel or "": recording}
    for name, samples in recording.other_channels.items():
        assert recording.fs
        leads[name] = replace(recording, samples=samples, channel=name, gaps=gaps_in(samples, recording.fs))
    return leads


def _gate(detector: Detector, rule: Rule, kind: Kind) -> Detector | None:
    """The other detector that says which waveform is readable, if there is one."""
    if rule.gate == "own":
        return None
    gate = shipped_detector(f"{kind}-1" if rule.gate == "released" else kind)
    is_itself = gate.manifest["graph"] == detector.manifest["graph"] and gate.view == detector.view
    return None if is_itself else gate


def _gated(windows: ScoredWindows, checked: ScoredWindows, gate_rule: Rule) -> ScoredWindows:
    """The gate's beats give the heart rate too, as not every view finds any."""
    clear = checked.where(checked.is_clear(gate_rule.noise_odds))
    start, end = windows.start_s, windows.end_s
    gate_s = overlap_s(np.column_stack([clear.start_s, clear.end_s]), start, end)
    return windows._replace(gate_s=gate_s, bpm=mean_over(clear, clear.bpm, start, end))


def _varies(recording: Recording) -> bool:
    samples = recording.samples
    return (
        samples is not None and len(samples) > 0 and bool(np.fmax.reduce(samples) > np.fmin.reduce(samples))
    )
