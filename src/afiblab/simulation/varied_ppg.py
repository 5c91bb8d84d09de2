"""PPG from real beats, through a wide range of hearts, vessels, sensors and movement.

It is meant to be wider than life, so that a detector trained on it meets nothing new in a real device.
"""

import numpy as np
from scipy import fft

FS = 50


def render_pulses(
    beats_s: np.ndarray, ventricular: np.ndarray, seconds: float, rng: np.random.Generator
) -> np.ndarray:
    """A clean pulse wave of standard deviation 1, as one sensor's filters would pass it."""
    intervals = np.diff(beats_s, prepend=2 * beats_s[0] - beats_s[1])
    usual = float(np.median(intervals))
    strokes = _strokes(intervals, usual, ventricular, rng)
    # A weak beat takes longer to open the aortic valve, and its pulse travels more slowly.
    delays = rng.uniform(0, 0.09) * (1 - strokes.clip(0, 1.3)) + rng.uniform(0, 0.06) * ventricular
    breath = np.sin(2 * np.pi * (rng.uniform(0.15, 0.4) * beats_s + rng.random()))
    delays += rng.uniform(0, 0.006) * breath + rng.normal(0, rng.uniform(0, 0.005), len(beats_s))
    strokes *= 1 + rng.uniform(0, 0.25) * breath

    count = round(seconds * FS)
    size = fft.next_fast_len(count + 4 * FS)
    hz = fft.rfftfreq(size, 1 / FS)
    at = ((beats_s + delays) * FS).clip(0, size - 2)
    sample, late = at.astype(int), at % 1
    # Each beat lies between two pulse shapes: weak ones are narrower, and all vary a little.
    narrow = rng.uniform(0, 0.8) * (1 - strokes).clip(-0.3, 1) + rng.normal(0, rng.uniform(0, 0.12), len(at))
    spectrum = 0
    for heights, shape in zip((1 - narrow, narrow), _pulse_spectra(hz, usual, rng), strict=True):
        kicks = np.bincount(sample, strokes * heights * (1 - late), size)
        spectrum += shape * fft.rfft(kicks + np.bincount(sample + 1, strokes * heights * late, size))
    high_pass = 1j * hz / (1j * hz + _log_uniform(rng, 0.05, 1.0))
    wave = fft.irfft(spectrum * high_pass ** rng.integers(1, 3), size)[:count]
    wave /= wave.std() + 1e-12
    if rng.random() < 0.1:  # a sensor near the end of its range
        wave = np.tanh(wave / rng.uniform(1.2, 2.5))
    return wave / (wave.std() + 1e-12)


def _strokes(
    intervals: np.ndarray, usual: float, ventricular: np.ndarray, rng: np.random.Generator
) -> np.ndarray:
    """Each beat's strength, about 1 for a usual one and 0 for one that makes no pulse."""
    no_filling_s, filling_s = min(rng.uniform(0.1, 0.32), 0.55 * usual), rng.uniform(0.12, 0.6)

    def filled(wait_s: np.ndarray | float) -> np.ndarray:
        return 1 - np.exp(-np.maximum(wait_s - no_filling_s, 0) / filling_s)

    after_early_beat = (usual / np.roll(intervals, 1)).clip(0.6, 1.8) ** rng.uniform(0, 0.4)
    force = (
        filled(intervals) / filled(usual) * after_early_beat * np.where(ventricular, rng.uniform(0.3, 1), 1)
    )
    force *= rng.lognormal(0, rng.uniform(0.01, 0.08), len(force))
    afterload = rng.uniform(0, 0.45)
    return ((force - afterload) / (1 - afterload)).clip(0, 2.5)


def _pulse_spectra(hz: np.ndarray, usual_s: float, rng: np.random.Generator) -> list[np.ndarray]:
    """A usual and a narrower pulse: an ejection, its reflection, and the vessels' slow emptying."""
    s, scale = 2j * np.pi * hz, min(usual_s, 1.1) ** 0.4
    rise_s, echo_s = rng.uniform(0.02, 0.045) * scale, rng.uniform(0.2, 0.36) * scale
    tidal = rng.uniform(0, 0.8) * np.exp(-s * rng.uniform(0.08, 0.14) * scale)
    echo = rng.uniform(0, 0.6) * np.exp(-s * echo_s) / (1 + s * 0.02)
    stiffness = rng.uniform(0, 1) ** 2
    vessels = stiffness + 3 * (1 - stiffness) / (1 + s * rng.uniform(0.2, 0.8))
    return [
        vessels * (1 + tidal + echo) / (1 + s * rise_s) ** 4,
        vessels * (1 + 0.3 * tidal + echo * np.exp(s * 0.04)) / (1 + s * 0.85 * rise_s) ** 4,
    ]


def resting_noise(count: int, rng: np.random.Generator) -> np.ndarray:
    """Breathing, drift and sensor noise, through which a pulse of standard deviation 1 is still read."""
    wander = _log_uniform(rng, 0.05, 1.2) * _coloured(count, rng.uniform(0.1, 0.3), 0.1, rng)
    tremor = _log_uniform(rng, 0.01, 0.25) * _coloured(count, rng.uniform(0, 2), rng.uniform(0.5, 3), rng)
    noise = wander + tremor + rng.normal(0, _log_uniform(rng, 0.003, 0.08), count)
    for _ in range(rng.poisson(0.6)):  # a twitch
        shape = np.exp(-(((np.arange(count) - rng.uniform(0, count)) / (FS * rng.uniform(0.2, 0.8))) ** 2))
        noise += rng.uniform(0.5, 3) * shape * _coloured(count, 0, rng.uniform(1, 3), rng)
    return noise


def movement(count: int, rng: np.random.Generator) -> np.ndarray:
    """Strides with the arm's swing, or aimless movement. Standard deviation 1."""
    aimless = _coloured(count, rng.uniform(0, 3), _log_uniform(rng, 0.4, 5), rng)
    if rng.random() < 0.4:
        wave = aimless * np.exp(rng.uniform(0, 0.6) * _coloured(count, 0, 0.2, rng))
    else:
        cadence_hz = rng.uniform(1.4, 3.1) * (1 + rng.uniform(0.005, 0.04) * _coloured(count, 0, 0.2, rng))
        phase = 2 * np.pi * np.cumsum(cadence_hz) / FS
        sizes = rng.random(4) ** 2 * [1.2, 1, 0.4, 0.3] + [0, 0.2, 0, 0]
        wave = sum(size * np.sin(phase * n / 2 + 7 * rng.random()) for n, size in enumerate(sizes, 1))
        wave = wave / np.std(wave) * (1 + rng.uniform(0.05, 0.4) * _coloured(count, 0, 0.4, rng))
        wave += rng.uniform(0.05, 0.6) * aimless
    return wave / wave.std()


def _coloured(count: int, centre_hz: float, width_hz: float, rng: np.random.Generator) -> np.ndarray:
    hz = fft.rfftfreq(count, 1 / FS)
    gain = 1 / (1 + ((hz - centre_hz) / width_hz) ** 4)
    wave = fft.irfft(gain * rng.normal(size=2 * len(hz)).view(complex), count)
    return wave / wave.std()


def _log_uniform(rng: np.random.Generator, low: float, high: float) -> float:
    return float(low * (high / low) ** rng.random())
