"""An answer in plain words, for the terminal and the report."""

from afiblab.prediction.answer import Prediction

NO_DIAGNOSIS = "This is research software, and no diagnosis. If you feel unwell or are worried, see a doctor."
_SIGNALS = {"ecg": "ECG", "ppg": "pulse wave", "rr": "beat intervals", "hr": "heart rate"}
_LISTED_EPISODES = 10


def headline(answer: Prediction) -> str:
    if answer.p_af is None:
        return f"Inconclusive: {answer.reason}."
    found = "Signs of" if answer.verdict == "af" else "No signs of"
    return f"{found} atrial fibrillation (probability of AF: {per_cent(answer.p_af, certain=False)})."


def details(answer: Prediction) -> list[str]:
    share = per_cent(min(1.0, answer.analysed_s / max(answer.recorded_s, 1e-9)))
    spread = f" over {lasting(answer.duration_s)}" if answer.duration_s > 1.1 * answer.recorded_s else ""
    signal = _SIGNALS[answer.signal]
    lines = [f"{lasting(answer.recorded_s)} of {signal}{spread}; {share} of it could be read."]
    if answer.af_burden:
        count = len(answer.episodes)
        episodes = f"{count:,} episodes" if count > 1 else "1 episode"
        lines.append(f"AF in {per_cent(answer.af_burden)} of the readable time, in {episodes}:")
        listed = answer.episodes[:_LISTED_EPISODES]
        lines += [f"  {clock(start)} to {clock(end)} ({lasting(end - start)})" for start, end in listed]
        if count > len(listed):
            lines.append(f"  and {count - len(listed):,} more, which --episodes saves")
    return lines


def per_cent(share: float, certain: bool = True) -> str:
    if share < 0.01 and (share > 0 or not certain):
        return "under 1%"
    return "over 99%" if share > 0.99 and not certain else f"{share:.0%}"


def lasting(seconds: float) -> str:
    for limit, unit_s, unit in ((120, 1, "s"), (7200, 60, "min"), (72 * 3600, 3600, "h")):
        if seconds < limit:
            return f"{round(seconds / unit_s, 1 if unit == 'h' else 0):g} {unit}"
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
