"""What the beats of an ECG window look like, each against the window's own average beat.

AF has no P wave that keeps its place before the QRS complex, and its early beats keep the usual shape.
All sizes are relative to the average QRS complex, so gain and sign do not matter.
"""

import numpy as np

from afiblab.signals.stretches import around, unit_rows

CHANNELS = 24
LIKENESS, PROMINENCE = 1, 3  # channels of a beat's row; 0 is its interval
ATRIAL_WAVE = slice(12, 24)
# A window's summary, in rows: the average beat, the average atrial wave, and then values without a sign.
TEMPLATE_ROWS, SIGNED_ROWS, SUMMARY_ROWS = 5, 6, 8

_BEFORE, _AFTER = 50, 70  # samples at 125 Hz around a beat
_QRS, _ATRIAL, _T_WAVE = slice(38, 63), slice(8, 44), slice(63, 95)


def _atrial_filter(points: int) -> np.ndarray:
    """Takes the slope out of an atrial segment, smooths it, and reduces it to a few points."""
    time = np.arange(_ATRIAL.stop - _ATRIAL.start, dtype=float)
    line = np.column_stack([np.ones_like(time), time])
    bells = np.exp(-0.5 * ((time[:, None] - np.linspace(1, time[-1] - 1, points)) / 1.5) ** 2)
    return ((np.eye(len(time)) - line @ np.linalg.pinv(line)) @ (bells / bells.sum(axis=0))).astype("f4")


_COARSE, _FINE = _atrial_filter(12), _atrial_filter(24)


def describe_beats(
    wave: np.ndarray, positions: np.ndarray, intervals_s: np.ndarray, fs: float
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Each window's summary rows, a row for each beat, and the signed size of its average QRS complex.

    Inputs are windows x beats; interval 0 pads. Channels 2 and 3 are left for what the QRS finder knows.
    """
    present = intervals_s > 0
    beats = around(wave, positions, -_BEFORE, _AFTER)
    beats -= beats[..., 30:44].mean(axis=-1, keepdims=True)
    shapes = unit_rows(beats[..., _QRS])
    weights = _usual_beats(beats, shapes, intervals_s)
    template = _average(beats, weights)
    qrs = template[:, _QRS]
    size = np.where(qrs.max(axis=1) >= -qrs.min(axis=1), 1, -1) * np.maximum(np.ptp(qrs, axis=1), 1e-9)
    beats, template = beats / size[:, None, None].astype("f4"), template / size[:, None].astype("f4")
    shapes *= np.sign(size)[:, None, None]
    residual = beats - template[:, None]

    segments = beats[..., _ATRIAL] - _earlier_t_waves(template, np.round(intervals_s * fs).astype(int))
    atrial = segments @ _COARSE
    p_wave, p_shapes = _average(atrial, weights), unit_rows(atrial)
    others = p_wave[:, None] - weights[..., None] * atrial  # so that a beat is not compared with itself
    p_likeness = _dot(p_shapes, unit_rows(others))
    rows = np.zeros((*present.shape, CHANNELS), np.float32)
    rows[..., 0] = intervals_s
    rows[..., LIKENESS] = _dot(shapes, unit_rows(template[:, None, _QRS]))
    rows[..., 4] = np.log(np.ptp(beats[..., _QRS], axis=-1) + 0.02)
    rows[..., 5] = 2 * (_width(beats) - _width(template)[:, None])
    rows[..., 6] = _level(residual[..., _T_WAVE])
    rows[..., 7] = _level(np.diff(residual[..., _ATRIAL], 2))
    rows[..., 8] = p_likeness
    rows[:, 1:, 9] = _dot(p_shapes[:, 1:], p_shapes[:, :-1])
    rows[..., 10] = _level(atrial - p_wave[:, None])
    rows[..., 11] = _level(residual[..., _QRS])
    rows[..., ATRIAL_WAVE] = _squeezed(atrial, 0.03)
    rows *= present[..., None]

    mean_segment = _average(segments, weights)
    unlocked = (segments - mean_segment[:, None]) @ _FINE  # f waves, and noise
    power = _average(np.abs(np.fft.rfft(unlocked * np.hanning(26)[1:-1], 32)[..., 1:13]), weights)
    spread = _average(np.abs(residual), weights).reshape(len(beats), CHANNELS, -1)
    scalars = [
        _level(p_wave),
        _level(p_wave) - _average(rows[..., 10:11], weights)[:, 0],
        _width(template),
        np.log(1 / np.maximum((weights**2).sum(axis=1), 1e-3)) - 3,
        *_average(rows[..., [1, 6, 7, 8, 9, 10, 11]], weights).T,
        (rows[..., LIKENESS] > 0.9).sum(axis=1) / np.maximum(present.sum(axis=1), 1),
    ]
    summary = [
        _squeezed(template, 0.05),
        _squeezed(mean_segment @ _FINE, 0.02),
        _level(spread),
        _level(power[..., None] / 4),
        np.column_stack(scalars),
    ]
    return np.hstack(summary).reshape(len(beats), SUMMARY_ROWS, CHANNELS), rows, size


def _usual_beats(beats: np.ndarray, shapes: np.ndarray, intervals_s: np.ndarray) -> np.ndarray:
    """Weights that sum to 1, for the quiet beats of the commonest shape. In bigeminy the late ones win."""
    alike = np.maximum(shapes @ shapes.transpose(0, 2, 1), 0) ** 2
    alike *= alike
    votes = (alike @ np.minimum(intervals_s, 1.5)[..., None].astype("f4"))[..., 0] * (intervals_s > 0)
    weights = alike[np.arange(len(alike)), votes.argmax(axis=1)] ** 2 * (intervals_s > 0)
    weights /= weights.sum(axis=1, keepdims=True) + 1e-20
    noise = (beats - _average(beats, weights)[:, None]).var(axis=-1) + 1e-20
    typical = np.exp(_average(np.log(noise)[..., None], weights))
    weights /= 1 + (noise / typical) ** 2 / 2
    return weights / (weights.sum(axis=1, keepdims=True) + 1e-20)


def _earlier_t_waves(template: np.ndarray, intervals: np.ndarray) -> np.ndarray:
    """What the beat before leaves in each atrial segment, if it was an average one."""
    fading = (template - template[:, -12:].mean(axis=1, keepdims=True)) * np.interp(
        np.arange(_BEFORE + _AFTER), [_BEFORE + 48, _BEFORE + _AFTER - 1], [1, 0]
    ).astype("f4")
    at = np.minimum(intervals[..., None] + np.arange(_ATRIAL.start, _ATRIAL.stop), _BEFORE + _AFTER - 1)
    return fading[np.arange(len(template))[:, None, None], at]


def _average(values: np.ndarray, weights: np.ndarray) -> np.ndarray:
    return (weights[:, None].astype(values.dtype) @ values)[:, 0]


def _dot(one: np.ndarray, other: np.ndarray) -> np.ndarray:
    return np.einsum("...i,...i", one, other)


def _level(values: np.ndarray) -> np.ndarray:
    """The logarithm of the root mean square, about 0 for a thirtieth of the QRS complex."""
    return 0.5 * np.log(_dot(values, values) / values.shape[-1] + 1e-5).clip(max=2) + 3.4


def _width(beats: np.ndarray) -> np.ndarray:
    qrs = beats[..., _QRS]
    return 0.5 * np.log((qrs.var(axis=-1) + 1e-6) / (np.diff(qrs).var(axis=-1) + 1e-6))


def _squeezed(values: np.ndarray, small: float) -> np.ndarray:
    """Keeps small waves visible beside large ones."""
    return np.arcsinh(values / small).clip(-5, 5) / 2
