"""Real rhythms, changed towards what databases hold little of, and rendered as PPG."""

import numpy as np

from afiblab.recording import AF
from afiblab.simulation.varied_ppg import FS, loose_sensor, movement, render_pulses, resting_noise

_LEAD_IN_S = 2.0
_MOVING_SHARE = 0.15
_LOOSE_SHARE = 0.25  # of those that move
_RESTLESS_SHARE = 0.12  # of the rest: they move, but their pulses can still be read


def varied_segment(
    intervals: np.ndarray, ventricular: np.ndarray, rhythm: str, seconds: float, rng: np.random.Generator
) -> tuple[np.ndarray, str]:
    """A pulse wave from varied intervals, and its rhythm. `ventricular` marks each interval's last beat."""
    moving = rng.random() < _MOVING_SHARE
    intervals = intervals * rng.uniform(0.8, 1.15)
    if rhythm == "normal":
        intervals, ventricular, rhythm = _varied(intervals, moving, rng)
    if rhythm == AF and (draw := rng.random()) < 0.5:
        intervals = _evened(intervals, rng) if draw < 0.3 else _widened(intervals, rng)
    if rhythm != "tachycardia" and rng.random() < (0.3 if rhythm == AF else 0.15):
        intervals = _hurried(intervals, rng)
    intervals = intervals.clip(0.22 if rhythm == AF else 0.26)
    repeats = int((seconds + _LEAD_IN_S) / intervals.sum()) + 1
    beats_s = np.cumsum(np.tile(intervals, repeats))
    in_time = beats_s < seconds + _LEAD_IN_S
    wave = render_pulses(beats_s[in_time], np.tile(ventricular, repeats)[in_time], seconds + _LEAD_IN_S, rng)
    wave = wave[round(_LEAD_IN_S * FS) :]
    wave += resting_noise(len(wave), rng)
    if moving and rng.random() < _LOOSE_SHARE:
        return 0.03 * rng.random() * wave + loose_sensor(len(wave), rng), "noise"
    if moving:
        return wave + 0.7 * 7 ** rng.random() * movement(len(wave), rng), "noise"
    if rng.random() < _RESTLESS_SHARE:
        wave += rng.uniform(0.1, 0.4) * movement(len(wave), rng)
    return wave, rhythm


def _evened(intervals: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """AF that varies less, most of all in its short intervals, which the AV node holds back."""
    usual = np.median(intervals)
    powers = np.where(intervals < usual, rng.uniform(0.3, 0.9), rng.uniform(0.6, 1))
    return usual * (intervals / usual) ** powers


def _widened(intervals: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """AF that varies more, with quick runs and long pauses."""
    usual = np.median(intervals)
    return usual * (intervals / usual) ** rng.uniform(1.1, 1.7)


def _hurried(intervals: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """The same rhythm at 90 to 160 a minute, as it is before treatment. A fast heart varies less."""
    usual = np.median(intervals)
    faster = min(rng.uniform(0.38, 0.66), usual)
    return faster * (intervals / usual) ** ((faster / usual) ** rng.uniform(0, 0.5))


def _varied(
    intervals: np.ndarray, moving: bool, rng: np.random.Generator
) -> tuple[np.ndarray, np.ndarray, str]:
    """Turns some sinus rhythm into what the real sets have little of: exercise, youth, runs of fast beats."""
    count, draw = len(intervals), rng.random()
    ventricular = np.zeros(count, bool)
    if draw < (0.6 if moving else 0.15):
        fast = (intervals / intervals.mean()) ** rng.uniform(0.1, 0.6) * rng.uniform(0.28, 0.55)
        return fast, ventricular, "tachycardia"
    if draw < 0.25:
        phase = np.cumsum(intervals * rng.uniform(0.12, 0.33) * rng.lognormal(0, 0.2, count))
        return intervals * (1 + rng.uniform(0.03, 0.15) * np.sin(2 * np.pi * phase)), ventricular, "normal"
    if draw < 0.75:
        return *_with_ectopy(intervals, rng), "ectopy"
    return intervals, ventricular, "normal"


def _with_ectopy(intervals: np.ndarray, rng: np.random.Generator) -> tuple[np.ndarray, np.ndarray]:
    """Early beats, alone or in runs, from up to three places in the heart; and which are ventricular."""
    intervals, ventricular = intervals.copy(), np.zeros(len(intervals), bool)
    places = rng.choice([1, 1, 2, 3])
    couplings, in_ventricle = rng.uniform(0.42, 0.85, places), rng.random(places) < 0.5
    often, spread, longest = rng.uniform(0.1, 0.45), rng.uniform(0.01, 0.09), rng.choice([1, 1, 2, 3, 6, 12])
    at = rng.geometric(often)
    while (end := at + rng.integers(1, longest + 1)) < len(intervals):
        place = rng.integers(places)
        early = couplings[place] * rng.lognormal(0, spread) * rng.lognormal(0, spread / 2, end - at)
        intervals[at:end] *= early
        ventricular[at:end] = in_ventricle[place]
        # The sinus node keeps its time through a ventricular beat; an atrial one resets it.
        intervals[end] *= 2 - early.sum() % 1 if in_ventricle[place] else rng.uniform(1, 1.3)
        at = end + rng.geometric(often)
    return intervals, ventricular
