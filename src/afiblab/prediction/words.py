"""An answer in plain words, for the terminal and the report."""

import numpy as np

from afiblab.prediction.answer import Episode, Prediction
from afiblab.prediction.condensing import is_by_beat
from afiblab.prediction.days import burden_by_day, moment_at

NO_DIAGNOSIS = "This is research software, and no diagnosis. If you feel unwell or are worried, see a doctor."
_SIGNALS = {"ecg": "ECG", "ppg": "pulse wave", "rr": "beat intervals", "hr": "heart rate"}
_WINDOWS_FOR_RANGE, _BEATS_FOR_RANGE = 5, 150
_LISTED_EPISODES, _LISTED_DAYS = 10, 31
# Each finding's name in the headline, and what it means to the reader.
_FINDINGS = {
    "flutter": (
        "signs of atrial flutter",
        "Flutter needs the same care as AF. Show the recording to a doctor.",
    ),
    "ectopy": (
        "extra beats",
        "Extra beats are common and often harmless. Many of them are worth a doctor's look.",
    ),
    "fast": (
        "a fast heart rate",
        "A fast rate is usual in exercise. At rest it can be another arrhythmia, and some are urgent.",
    ),
    "slow": (
        "a slow heart rate",
        "A slow rate is usual in sleep and in athletes. With dizziness or fainting it needs a doctor.",
    ),
}


def headline(answer: Prediction) -> str:
    """A finding is in the same sentence as "no AF", which nobody should read without it."""
    *others, last = [_FINDINGS[finding][0] for finding in answer.findings] or [""]
    found = f"{', '.join(others)} and {last}" if others else last
    if answer.verdict == "inconclusive" or answer.p_af is None:
        return f"Inconclusive: {answer.reason}." + (f" It also shows {found}." if found else "")
    af = f"atrial fibrillation (probability of AF: {per_cent(answer.p_af, certain=False)})"
    if answer.verdict == "af":
        return f"Signs of {af}{found and ', and '}{found}."
    return f"No signs of {af}, but it shows {found}. This is no all-clear." if found else f"No signs of {af}."


def warnings(answer: Prediction) -> list[str]:
    """What the findings mean, and what the file's reader left out or assumed."""
    meanings = [_FINDINGS[finding][1] for finding in answer.findings]
    return meanings + [f"Note: {printable(remark)}" for remark in answer.remarks]


def facts(answer: Prediction) -> list[str]:
    share = per_cent(min(1.0, answer.analysed_s / max(answer.recorded_s, 1e-9)))
    spread = f" over {lasting(answer.duration_s)}" if answer.duration_s > 1.1 * answer.recorded_s else ""
    if start := moment_at(answer, 0):
        spread += f", from {start:%Y-%m-%d %H:%M:%S %Z}".rstrip()
    lines = [
        f"{lasting(answer.recorded_s)} of {_SIGNALS[answer.signal]}{spread}; {share} of it could be read."
    ]
    more = (
        [f"Mean heart rate: {answer.heart_rate_bpm:.0f} a minute{_rate_range(answer)}."]
        if answer.heart_rate_bpm
        else []
    )
    if answer.channels:
        more.append(f"Channel{'s' * (len(answer.channels) > 1)}: {printable(', '.join(answer.channels))}.")
    lines += [" ".join(more)] if more else []
    if answer.af_burden:
        count = len(answer.episodes)
        episodes = f"{count:,} episodes" if count > 1 else "1 episode"
        lines.append(f"AF in {per_cent(answer.af_burden)} of the readable time, in {episodes}.")
    return lines


def unconfirmed_times(answer: Prediction) -> list[str]:
    """A line that sums them up, if there are any."""
    if not (count := len(answer.unconfirmed)):
        return []
    further, total = "further " * bool(answer.episodes), lasting(sum(b - a for a, b in answer.unconfirmed))
    if count == 1:
        return [f"1 {further}stretch of {total} looks like AF, but is not confirmed."]
    return [f"{count:,} {further}stretches, {total} in all, look like AF, but are not confirmed."]


def _rate_range(answer: Prediction) -> str:
    """A mean can hide an hour of racing."""
    rates = answer.by_window["heart_rate_bpm"][answer.timeline.readable] if answer.by_window else np.empty(0)
    rates = rates[np.isfinite(rates)]
    enough = _BEATS_FOR_RANGE if is_by_beat(answer.timeline) else _WINDOWS_FOR_RANGE
    return f" (from {rates.min():.0f} to {rates.max():.0f})" if len(rates) >= enough else ""


def details(answer: Prediction) -> list[str]:
    """The terminal's lines under the headline."""
    lines = [*warnings(answer), *facts(answer), *_listed(answer, answer.episodes, "--episodes")]
    lines += [*unconfirmed_times(answer), *_listed(answer, answer.unconfirmed, "--review")]
    days = burden_by_day(answer)
    if len(days) <= _LISTED_DAYS:
        lines += ["Day by day:"] * bool(days)
    else:
        count, days = len(days), [day for day in days if day.burden]
        lines.append(f"AF on {len(days):,} of {count:,} days. --report lists them all.")
    return lines + [
        f"  {day.name}: AF in {per_cent(day.burden)} of {lasting(day.analysed_s)}"
        for day in days[-_LISTED_DAYS:]
    ]


def _listed(answer: Prediction, times: tuple[Episode, ...], flag: str) -> list[str]:
    lines = ["  {} to {} ({})".format(*episode_times(answer, each)) for each in times[:_LISTED_EPISODES]]
    if (more := len(times) - _LISTED_EPISODES) > 0:
        lines.append(f"  and {more:,} more, which {flag} saves")
    return lines


def time_at(answer: Prediction, seconds: float) -> str:
    """The time by the file's clock if it has one, or else the time since its start."""
    moment = moment_at(answer, seconds)
    return f"{moment:%Y-%m-%d %H:%M:%S}" if moment else clock(seconds)


def episode_times(answer: Prediction, episode: Episode) -> tuple[str, str, str]:
    """An episode's start, its end (without the date if that is the same) and its length."""
    start, end = (time_at(answer, seconds) for seconds in episode)
    return (
        start,
        end.removeprefix(start[:11]) if answer.started else end,
        lasting(episode.end_s - episode.start_s),
    )


def per_cent(share: float, certain: bool = True) -> str:
    if share < 0.01 and (share > 0 or not certain):
        return "under 1%"
    return "over 99%" if share > 0.99 and not certain else f"{share:.0%}"


def lasting(seconds: float) -> str:
    for limit, unit_s, unit in ((120, 1, "s"), (7200, 60, "min"), (72 * 3600, 3600, "h")):
        if seconds < limit:
            return f"{round(float(seconds) / unit_s, 1 if unit == 'h' else 0):g} {unit}"
    return f"{seconds / 86400:,.0f} days"


def clock(seconds: float) -> str:
    """Time since the recording's start."""
    minutes, second = divmod(round(seconds), 60)
    hours, minute = divmod(minutes, 60)
    days, hour = divmod(hours, 24)
    return f"{f'{days} d ' if days else ''}{hour}:{minute:02}:{second:02}"


def printable(text: str) -> str:
    """A file's name may hold codes that a terminal would obey."""
    return "".join(letter if letter.isprintable() else ascii(letter)[1:-1] for letter in text)
