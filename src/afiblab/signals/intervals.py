"""Statistics of beat intervals. AF is irregular at every lag and scale; ectopy repeats itself."""

import warnings

import numpy as np

_LAGS = (1, 2, 3)
_QUANTILES = (0.1, 0.25, 0.5, 0.75, 0.9)
_CHANGES = (0.02, 0.05, 0.1, 0.2)

FEATURE_NAMES = (
    "rmssd",
    "shannon_entropy",
    "median_s",
    "variation",
    "turning_points",
    "sample_entropy",
    "pair_sum_change",
    *(f"interval_q{q:g}" for q in _QUANTILES if q != 0.5),
    *(f"change_lag{lag}_q{q:g}" for lag in _LAGS for q in (0.25, 0.5, 0.75)),
    *(f"autocorrelation_lag{lag}" for lag in _LAGS),
    *(f"changes_over_{change:g}" for change in _CHANGES),
    *(f"nearest_pattern{length}_q{q:g}" for length in (2, 3) for q in (0.25, 0.5)),
)


def interval_features(intervals_s: np.ndarray) -> np.ndarray:
    """A row of FEATURE_NAMES for each row of intervals. NaN marks padding or a break, and what is undefined.

    All but `median_s` are relative to the row's own rate.
    """
    rows = np.asarray(intervals_s, float)
    rows = np.pad(rows, ((0, 0), (0, max(0, 5 - rows.shape[1]))), constant_values=np.nan)
    features = np.empty((len(rows), len(FEATURE_NAMES)), np.float32)
    step = max(1, 500_000 // rows.shape[1] ** 2)  # patterns are compared pairwise
    with warnings.catch_warnings(), np.errstate(all="ignore"):
        warnings.simplefilter("ignore", RuntimeWarning)  # rows with too few intervals
        for start in range(0, len(rows), step):
            columns = _features(rows[start : start + step])
            features[start : start + step] = np.column_stack([columns[name] for name in FEATURE_NAMES])
    return np.where(np.isfinite(features), features, np.float32("nan"))


def _features(intervals: np.ndarray) -> dict[str, np.ndarray]:
    median = _quantile(intervals, 0.5)
    x = intervals / median[:, None]
    mean, change = np.nanmean(x, axis=1), np.diff(x, axis=1)
    centred = x - mean[:, None]
    features = {
        "rmssd": np.sqrt(np.nanmean(change**2, axis=1)) / mean,
        "shannon_entropy": _shannon_entropy(intervals),
        "median_s": median,
        "variation": np.nanstd(x, axis=1) / mean,
        "turning_points": _share_over(-change[:, 1:] * change[:, :-1], 0),
        # A premature beat and its pause add up to about two ordinary intervals.
        "pair_sum_change": _quantile(np.abs(x[:, 1:] + x[:, :-1] - 2), 0.5),
    }
    features |= {f"interval_q{q:g}": _quantile(x, q) for q in _QUANTILES}
    features |= {f"changes_over_{size:g}": _share_over(np.abs(change), size) for size in _CHANGES}
    for lag in _LAGS:
        lagged = np.abs(x[:, lag:] - x[:, :-lag])
        features |= {f"change_lag{lag}_q{q:g}": _quantile(lagged, q) for q in (0.25, 0.5, 0.75)}
        covariance = np.nanmean(centred[:, lag:] * centred[:, :-lag], axis=1)
        features[f"autocorrelation_lag{lag}"] = covariance / (np.nanvar(x, axis=1) + 1e-9)
    return features | _pattern_features(x)


def _pattern_features(x: np.ndarray) -> dict[str, np.ndarray]:
    """How closely short runs of intervals recur elsewhere in the row."""
    single = np.abs(x[:, :, None] - x[:, None, :])
    single[:, np.arange(x.shape[1]), np.arange(x.shape[1])] = np.nan
    pair = np.maximum(single[:, 1:, 1:], single[:, :-1, :-1])
    triple = np.maximum(pair[:, 1:, 1:], pair[:, :-1, :-1])
    matches = [(distance < 0.04).sum(axis=(1, 2)) + 1 for distance in (single, pair)]
    features = {"sample_entropy": np.log(matches[0] / matches[1])}
    for length, distance in ((2, pair), (3, triple)):
        nearest = np.fmin.reduce(distance, axis=2)
        features |= {f"nearest_pattern{length}_q{q:g}": _quantile(nearest, q) for q in (0.25, 0.5)}
    return features


def _shannon_entropy(intervals: np.ndarray, bins: int = 16) -> np.ndarray:
    """After Dash 2009, from 0 to 1: drop a sixteenth at each end (8 of 128), and bin the rest."""
    ordered = np.sort(intervals, axis=1)
    count = np.isfinite(ordered).sum(axis=1, keepdims=True)
    rank = np.arange(ordered.shape[1])
    trimmed = np.where((rank >= count // 16) & (rank < count - count // 16), ordered, np.nan)
    low, high = np.nanmin(trimmed, axis=1, keepdims=True), np.nanmax(trimmed, axis=1, keepdims=True)
    position = np.minimum(np.floor((trimmed - low) / np.maximum(high - low, 1e-6) * bins), bins - 1)
    counts = np.stack([(position == number).sum(axis=1) for number in range(bins)], axis=1)
    shares = counts / counts.sum(axis=1, keepdims=True)
    return -(shares * np.log(np.maximum(shares, 1e-12))).sum(axis=1) / np.log(bins)


def _share_over(values: np.ndarray, limit: float) -> np.ndarray:
    return (values > limit).sum(axis=1) / np.isfinite(values).sum(axis=1)


def _quantile(values: np.ndarray, q: float) -> np.ndarray:
    """`np.nanquantile` by row, which NumPy itself does in a slow Python loop."""
    ordered, rows = np.sort(values, axis=1), np.arange(len(values))
    position = q * np.maximum(np.isfinite(values).sum(axis=1) - 1, 0)
    below, above = ordered[rows, np.floor(position).astype(int)], ordered[rows, np.ceil(position).astype(int)]
    return below + (above - below) * (position % 1)
