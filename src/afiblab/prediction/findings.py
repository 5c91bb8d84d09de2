"""What else the reader of an answer should know: flutter, ectopy, and a fast or slow heart."""

from typing import get_args

import numpy as np

from afiblab.prediction.answer import Finding
from afiblab.prediction.rule import Rule, RunRule
from afiblab.prediction.scored_windows import ScoredWindows
from afiblab.signals.filters import true_runs


def mean_heart_rate(read: ScoredWindows) -> float | None:
    known = np.isfinite(read.bpm) & (read.seconds > 0)
    return float(np.average(read.bpm[known], weights=read.seconds[known])) if known.any() else None


def list_findings(parts: list[ScoredWindows], rule: Rule) -> tuple[Finding, ...]:
    """`parts` are the readable windows of a recording, or of each of its separate ECGs."""
    found = [_findings(read, rule) for read in parts if read.seconds.sum() >= rule.shortest_s]
    return tuple(name for name in get_args(Finding) if any(each[name] for each in found))


def _findings(read: ScoredWindows, rule: Rule) -> dict[Finding, bool]:
    """A model with no output for a finding never gives it."""
    total_s, bpm = read.seconds.sum(), mean_heart_rate(read)
    p_flutter = read.p_flutter
    if isinstance(rule, RunRule):  # coarse AF always leans a little to flutter
        p_flutter = np.where(read.score > np.maximum(p_flutter, 0.5), 0, p_flutter)
    if total_s < rule.whole_s:
        flutter = np.average(p_flutter, weights=read.seconds) >= rule.flutter_threshold
        ectopy = np.average(read.p_ectopy, weights=read.seconds) >= rule.ectopy_threshold
    else:
        runs = true_runs(p_flutter >= rule.flutter_threshold)
        flutter = any(
            read.seconds[first:last].sum() >= min(rule.flutter_s, total_s / 2) for first, last in runs
        )
        ectopy = read.seconds[read.p_ectopy >= rule.ectopy_threshold].sum() >= rule.ectopy_share * total_s
    return {
        "flutter": flutter,
        "ectopy": ectopy,
        "fast": bpm is not None and round(bpm) > rule.fast_bpm,
        "slow": bpm is not None and round(bpm) < rule.slow_bpm,
    }
