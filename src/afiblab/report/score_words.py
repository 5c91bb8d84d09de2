"""What the terminal and the report both say of a scored set."""

import math
from typing import Any

from afiblab.evaluation.scored_set import ScoredSet

MEANINGS = {
    "verdict_f1": "F1 of the verdicts",
    "verdict_sensitivity": "Sensitivity: recordings with AF that are called AF",
    "verdict_specificity": "Specificity: other recordings that are not called AF",
    "verdict_ppv": "Verdicts of AF that are right",
    "af_cleared": "False negatives: recordings with AF that are called no AF",
    "inconclusive": "Recordings without an answer",
    "inconclusive_without_af": "Recordings without AF that get no answer",
    "answer_duration_f1": "F1 over seconds",
    "af_free_time_called_af": "AF-free time that is called AF",
    "answer_episode_sensitivity": "Episodes of 30 s or more that are found",
    "brief_episode_sensitivity": "Episodes of 30 to 60 s that are found",
    "medium_episode_sensitivity": "Episodes of 1 to 5 minutes that are found",
    "long_episode_sensitivity": "Episodes of over 5 minutes that are found",
    "edge_error_s": "Median error of found episodes' starts and ends, in seconds",
    "answer_false_episodes_per_day": "False episodes a day",
    "false_episodes_per_day_without_af": "False episodes a day, in recordings without AF",
    "flutter_cleared": "Flutter missed: called no AF, with no finding of flutter",
    "false_flutter": "Other rhythms with a false finding of flutter",
    "flutter_in_af": "Recordings with AF and no labelled flutter that get a finding of flutter",
    "heart_rate_within_5_percent": "Mean heart rates within 5% of the reference beats'",
    "time_read": "Time that could be read",
} | {
    f"ec57_{unit}_{name}{suffix}": f"EC57 {unit} {title}, {kind}"
    for unit in ("episode", "duration")
    for name, title in (("sensitivity", "sensitivity"), ("ppv", "positive predictivity"))
    for suffix, kind in (("", "gross"), ("_average", "average"))
}
_MOST_EPISODES_A_DAY = 2880  # of 30 s: a bound beyond this is no bound
_FLUTTER = {"non_af": "counts as not AF", "af": "counts as AF", "exclude": "is left out"}


def counts(scored: ScoredSet) -> list[str]:
    answers, options = scored.answers, scored.named.options
    lines = [
        f"{_counted(len(answers), 'recording')} of {_counted(answers['subject'].nunique(), 'subject')}, "
        f"{answers['truth'].eq('af').sum():,} with AF, classified by {scored.model}."
    ]
    if options:
        lines.append(f"Options: {', '.join(f'{name}={value}' for name, value in options.items())}.")
    if flutter := answers["rhythm"].eq("flutter").sum():
        lines.append(f"Flutter, in {flutter:,} of them, {_FLUTTER[scored.flutter]}.")
    if len(brief := answers[answers["brief_af"]]):
        lines.append(
            f"Left out of the verdicts' scores, since their AF never lasts {scored.shortest_af_s:g} s: "
            f"{len(brief):,}, of which {brief['verdict'].eq('af').sum():,} were called AF."
        )
    if unlabelled := answers["rhythm"].eq("").sum():
        lines.append(f"Left out because they have no label: {unlabelled:,}.")
    if scored.refusals:
        lines.append(f"{_counted(len(scored.refusals), 'file')} could not be read: left out of every score.")
    return lines


def with_interval(row: Any) -> str:
    """The value of a row of scores, with its interval in brackets."""
    upper = "or more" if row.high > _MOST_EPISODES_A_DAY else f"to {row.high:.3f}"
    interval = "" if math.isnan(row.low) else f" ({row.low:.3f} {upper})"
    return f"{row.value:.3f}{interval}"


def _counted(number: int, thing: str) -> str:
    return f"{number:,} {thing}{'' if number == 1 else 's'}"
