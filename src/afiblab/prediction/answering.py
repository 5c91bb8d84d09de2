"""From a recording to its answer, in two steps: scoring its windows, and applying the answer rule.

The first step is costly. The second is cheap, so a search can try many rules on the same scores. Studies
score their answers through this module, so it imports no reader, registry or drawing: a change to those
would make every result stale.
"""

from collections.abc import Iterable

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.prediction.answer import Classification, Prediction
from afiblab.prediction.beat_leads import join_beats
from afiblab.prediction.chunks import WAVEFORMS, chunks_of
from afiblab.prediction.detector import Detector
from afiblab.prediction.evidence import runs_of
from afiblab.prediction.findings import list_findings, mean_heart_rate
from afiblab.prediction.leads import join_leads
from afiblab.prediction.rule import Rule, RunRule
from afiblab.prediction.runs import with_unconfirmed
from afiblab.prediction.scored_windows import ScoredWindows
from afiblab.prediction.verdict import classify, is_spot_checks
from afiblab.prediction.window_scores import WindowScores, chunk_seconds, end_to_end, read_chunk
from afiblab.recording import Recording

__all__ = ["WindowScores", "decide", "read_windows"]

_NEARBY_S = 900.0  # on each side


def read_windows(recording: Recording, detector: Detector, rule: Rule | None = None) -> WindowScores:
    """Scores a stored recording exactly as its file would be. Its labels and reference beats are not used.

    Of `rule`, by default the detector's, only the quality filter (`gate`) and `leads` matter here. `decide`
    can later use one lead in place of all, and the model's own quality filter in place of another.
    """
    chunks = chunks_of(recording, chunk_seconds(detector))
    return end_to_end([read_chunk(start_s, chunk, detector, rule) for start_s, chunk in chunks])


def decide(reading: WindowScores, rule: Rule | None = None) -> Prediction:
    """The answer under `rule`, by default the rule with which the windows were scored."""
    rule = rule or reading.rule
    _check_was_read(reading, rule)
    windows, channels, dissent = _chosen_leads(reading, rule)
    windows = _without_af_amid_noise(windows, rule)
    at_rest = _at_rest(windows, reading.steps, rule)
    timeline = windows.timeline(windows.usable & at_rest)
    classification = classify(
        timeline, reading.judged_as, reading.spot_checks, reading.live, rule, not at_rest.all()
    )
    if isinstance(rule, RunRule) and not is_spot_checks(
        timeline, reading.judged_as, reading.spot_checks, rule
    ):
        classification = with_unconfirmed(classification, timeline, dissent, rule)
    read = windows.where(timeline.readable)  # only now, since a fortnight's beats make a large copy
    analysed_s = float(read.seconds.sum())
    bpm = mean_heart_rate(read) if analysed_s >= rule.shortest_s else None
    if impossible := _impossible_pulse(reading, bpm, rule):
        classification, bpm = Classification("inconclusive", impossible), None
    # The little that is read among noise is too often noise itself.
    trusted = not impossible and analysed_s >= max(rule.shortest_s, rule.least_read * windows.seconds.sum())
    is_separate = reading.spot_checks and reading.judged_as == "ecg"
    parts = (
        [read.where(rows) for rows in runs_of(read.timeline(read.usable), rule)] if is_separate else [read]
    )
    return Prediction(
        file=reading.file,
        signal=reading.signal,
        model=reading.model,
        duration_s=reading.duration_s,
        analysed_s=analysed_s,
        recorded_s=reading.recorded_s,
        fs=reading.fs,
        timeline=timeline,
        heart_rate_bpm=bpm if trusted else None,
        channels=tuple(filter(None, channels)),
        started=reading.started,
        findings=list_findings(parts, rule) if trusted else (),
        remarks=reading.remarks,
        by_window={
            "heart_rate_bpm": windows.bpm,
            "p_flutter": windows.p_flutter,
            "p_ectopy": windows.p_ectopy,
        },
        **classification._asdict(),
    )


def _check_was_read(reading: WindowScores, rule: Rule) -> None:
    other_filter = reading.signal in WAVEFORMS and rule.gate not in ("own", reading.rule.gate)
    for name, lacking in (("gate", other_filter), ("leads", rule.leads == "all" and reading.unread_leads)):
        if lacking:
            raise AfiblabError(
                f"{reading.file}: it was read with rule.{name} = {getattr(reading.rule, name)}, "
                f"so it cannot be decided with {getattr(rule, name)}. Read it under that rule."
            )


def _chosen_leads(
    reading: WindowScores, rule: Rule
) -> tuple[ScoredWindows, Iterable[str], np.ndarray | None]:
    """The leads' joint windows, `usable` where they pass the quality filter, and the names of those used.

    Last comes the score by the leads that lean most to it, where the rule asks for that.
    """
    if rule.leads == "one" or not reading.leads:
        return _filtered(reading.main, rule), reading.main_names, None
    leads = {name: _filtered(lead, rule) for name, lead in reading.leads.items()}
    counting = [name for name, lead in leads.items() if lead.usable.any()]
    if isinstance(rule, RunRule):
        joint, dissent = join_beats(list(leads.values()), rule)
        return joint, counting or leads, dissent
    return join_leads(list(leads.values()), rule), counting or leads, None


def _filtered(lead: ScoredWindows, rule: Rule) -> ScoredWindows:
    passes = rule.gate == "own" or lead.gate_s > rule.gate_share * lead.seconds
    return lead._replace(usable=lead.is_clear(rule.noise_odds) & passes)


def _without_af_amid_noise(windows: ScoredWindows, rule: Rule) -> ScoredWindows:
    """Drops AF-like windows amid noise. Of a loose strap's many noisy windows, some will look like AF."""
    if not rule.af_to_noise:
        return windows
    like_af, starts = windows.usable & (windows.p_af >= rule.threshold), windows.start_s
    first, last = starts.searchsorted(starts - _NEARBY_S), starts.searchsorted(starts + _NEARBY_S)
    af, noise = (np.append(0, np.cumsum(windows.seconds * mask)) for mask in (like_af, ~windows.usable))
    drowned = af[last] - af[first] < rule.af_to_noise * (noise[last] - noise[first])
    return windows._replace(usable=windows.usable & ~(like_af & drowned))


def _at_rest(windows: ScoredWindows, steps: np.ndarray | None, rule: Rule) -> np.ndarray:
    if steps is None:
        return np.ones(len(windows.seconds), bool)
    start, end = windows.start_s - rule.steps_linger_s, windows.end_s
    times, totals = steps[:, 0], np.append(0, np.cumsum(steps[:, 1]))
    taken = totals[times.searchsorted(end)] - totals[times.searchsorted(start)]
    return 60 * taken <= rule.resting_steps * (end - start)


def _impossible_pulse(reading: WindowScores, bpm: float | None, rule: Rule) -> str | None:
    """A mistyped sampling rate makes AF look like a slow, even rhythm."""
    if bpm is None or rule.lowest_bpm <= bpm <= rule.highest_bpm:
        return None
    cause = f"the sampling rate, {reading.fs:g} Hz" if reading.fs else "the unit of its values"
    return f"it implies a pulse of {bpm:.0f} a minute, which hardly anyone could keep up. Check {cause}"
