"""PPG from real beats, through a wide range of hearts, vessels, sensors and movement.

It is meant to be wider than life, so that a detector trained on it meets nothing new in a real device.
"""

import numpy as np
from scipy import fft

FS = 50


def render_pulses(
    beats_s: np.ndarray, ventricular: np.ndarray, seconds: float, rng: np.random.Generator
) -> np.ndarray:
    """A clean pulse wave of standard deviation 1, as one sensor's filters would pass it.

    A pulse that runs past `seconds` wraps round to the start.
    """
    intervals = np.diff(beats_s, prepend=2 * beats_s[0] - beats_s[1])
    usual = float(np.median(intervals))
    strokes = _strokes(intervals, usual, ventricular, rng)
    # A weak beat takes longer to open the aortic valve, and its pulse travels more slowly.
    delays = rng.uniform(0, 0.06) * (1 - strokes.clip(0, 1.3)) + rng.uniform(0, 0.06) * ventricular
    breath = np.sin(2 * np.pi * (rng.uniform(0.15, 0.4) * beats_s + rng.random()))
    delays += rng.uniform(0, 0.006) * breath + rng.normal(0, rng.uniform(0, 0.005), len(beats_s))
    strokes *= 1 + rng.uniform(0, 0.2) * breath

    count = round(seconds * FS)
    hz = fft.rfftfreq(count, 1 / FS)
    scale = min(usual, 1.1) ** rng.uniform(0.1, 0.45)
    flow = _ejections(beats_s + delays, strokes, scale, count, rng)
    pressure = _standard(fft.irfft(fft.rfft(flow) * _vessels(hz, scale, rng), count))
    # A full artery gives less than an empty one, so a pulse that starts high is small.
    stiffening = rng.uniform(0.01, 0.7)
    volume = -np.exp(-stiffening * pressure.clip(-3))
    wave = _standard(fft.irfft(fft.rfft(volume) * _sensor(hz, rng), count))
    if rng.random() < 0.1:  # a sensor near the end of its range
        wave = _standard(np.tanh(wave / rng.uniform(1.2, 2.5)))
    return wave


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


def _ejections(
    starts_s: np.ndarray, strokes: np.ndarray, scale: float, count: int, rng: np.random.Generator
) -> np.ndarray:
    """The flow to the skin. A strong beat lasts longer, and in stiff arteries it has a second hump."""
    lengths_s = rng.uniform(0.2, 0.4) * scale * strokes.clip(0.2, 1.6) ** rng.uniform(0, 0.5)
    lengths_s *= rng.lognormal(0, rng.uniform(0, 0.08), len(strokes))
    at = np.ceil(starts_s * FS).astype(int)[:, None] + np.arange(FS)
    phase = (at / FS - starts_s[:, None]) / lengths_s[:, None]
    rise, fall = rng.uniform(1.2, 2.2), rng.uniform(2, 4)
    first, second = (
        part.clip(0, 1) ** rise * (1 - part.clip(0, 1)) ** fall
        for part in (phase, (phase - rng.uniform(0.3, 0.65)) / rng.uniform(1, 1.4))
    )
    humps = rng.uniform(0, 0.8) * strokes.clip(0, 1.5) ** rng.uniform(0, 1.5)
    flows = strokes[:, None] * (first + humps[:, None] * second)
    return np.bincount(at.ravel() % count, flows.ravel(), count)


def _vessels(hz: np.ndarray, scale: float, rng: np.random.Generator) -> np.ndarray:
    """What the vessels add: the dicrotic wave, and their slow emptying."""
    s = 2j * np.pi * hz
    echo = rng.uniform(0, 0.8) ** 2 * np.exp(-s * rng.uniform(0.2, 0.36) * scale) / (1 + s * 0.03)
    stiffness = rng.uniform(0, 0.9) ** 4
    emptying = stiffness + 3 * (1 - stiffness) / (1 + s * _log_uniform(rng, 0.12, 1.5))
    return emptying * (1 + echo) / (1 + s * rng.uniform(0.003, 0.025)) ** 2


def _sensor(hz: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """A device's high-pass filter. Stored waves were often filtered again, forwards and backwards."""
    gain = (1j * hz / (1j * hz + _log_uniform(rng, 0.03, 0.7))) ** rng.integers(1, 3)
    if rng.random() < 0.5:
        passed = (hz / rng.uniform(0.3, 0.7)) ** rng.choice([4, 8])
        gain *= passed / (1 + passed)
    return gain


def _standard(wave: np.ndarray) -> np.ndarray:
    return (wave - wave.mean()) / (wave.std() + 1e-12)


def resting_noise(count: int, rng: np.random.Generator) -> np.ndarray:
    """Breathing, drift and sensor noise, through which a pulse of standard deviation 1 is still read."""
    wander = _log_uniform(rng, 0.03, 1.2) * _coloured(count, rng.uniform(0.1, 0.3), 0.1, rng)
    tremor = _log_uniform(rng, 0.005, 0.2) * _coloured(count, rng.uniform(0, 2), rng.uniform(0.5, 3), rng)
    noise = wander + tremor + rng.normal(0, _log_uniform(rng, 0.002, 0.06), count)
    for _ in range(rng.poisson(0.6)):  # a twitch
        shape = np.exp(-(((np.arange(count) - rng.uniform(0, count)) / (FS * rng.uniform(0.2, 0.8))) ** 2))
        noise += rng.uniform(0.5, 3) * shape * _coloured(count, 0, rng.uniform(1, 3), rng)
    if rng.random() < 0.15:  # a knock, which hides the pulses for some seconds
        shape = np.exp(-(((np.arange(count) - rng.uniform(0, count)) / (FS * rng.uniform(1, 3))) ** 4))
        noise += rng.uniform(1, 5) * shape * _jolts(count, rng)
    return noise


def movement(count: int, rng: np.random.Generator) -> np.ndarray:
    """Strides with the arm's swing, aimless movement or jolts. Standard deviation 1."""
    aimless = _coloured(count, rng.uniform(0, 3), _log_uniform(rng, 0.4, 5), rng)
    if (draw := rng.random()) < 0.15:
        wave = _jolts(count, rng) + _log_uniform(rng, 0.05, 0.5) * aimless
    elif draw < 0.45:
        wave = aimless * np.exp(rng.uniform(0, 0.6) * _coloured(count, 0, 0.2, rng))
    else:
        cadence_hz = rng.uniform(1.4, 3.1) * (1 + rng.uniform(0.005, 0.04) * _coloured(count, 0, 0.2, rng))
        phase = 2 * np.pi * np.cumsum(cadence_hz) / FS
        sizes = rng.random(4) ** 2 * [1.2, 1, 0.4, 0.3] + [0, 0.2, 0, 0]
        wave = sum(size * np.sin(phase * n / 2 + 7 * rng.random()) for n, size in enumerate(sizes, 1))
        wave = wave / np.std(wave) * (1 + rng.uniform(0.05, 0.4) * _coloured(count, 0, 0.4, rng))
        wave += rng.uniform(0.05, 0.6) * aimless
    return wave / wave.std()


def loose_sensor(count: int, rng: np.random.Generator) -> np.ndarray:
    """No pulse, but a quiet line that is knocked now and then. Standard deviation 1."""
    knocks = _jolts(count, rng, _log_uniform(rng, 0.2, 1.5))
    bursts = movement(count, rng) * np.exp(rng.uniform(0.7, 2.5) * _coloured(count, 0, 0.25, rng))
    drift = _coloured(count, 0, _log_uniform(rng, 0.2, 2), rng)
    share = rng.random()
    return _standard(share * knocks + (1 - share) * _standard(bursts) + _log_uniform(rng, 0.005, 0.2) * drift)


def _jolts(count: int, rng: np.random.Generator, a_second: float | None = None) -> np.ndarray:
    """The steps of a sensor that slips on the skin. Standard deviation 1."""
    kicks = rng.laplace(size=count) * (rng.random(count) < (a_second or rng.uniform(1, 4)) / FS)
    s = 2j * np.pi * fft.rfftfreq(count, 1 / FS)
    settling = (1 + s * rng.uniform(0.3, 2)) * (1 + s * rng.uniform(0.01, 0.08)) ** 2
    return _standard(fft.irfft(fft.rfft(kicks) / settling, count))


def _coloured(count: int, centre_hz: float, width_hz: float, rng: np.random.Generator) -> np.ndarray:
    hz = fft.rfftfreq(count, 1 / FS)
    gain = 1 / (1 + ((hz - centre_hz) / width_hz) ** 4)
    wave = fft.irfft(gain * rng.normal(size=2 * len(hz)).view(complex), count)
    return wave / wave.std()


def _log_uniform(rng: np.random.Generator, low: float, high: float) -> float:
    return float(low * (high / low) ** rng.random())
