"""Short clips of annotated beats, chosen so that every subject and every kind of rhythm counts alike."""

import numpy as np

from afiblab.recording import AF, RHYTHMS, Recording

_AF, _USUAL = RHYTHMS.index(AF), [RHYTHMS.index("normal"), RHYTHMS.index("non_af")]
_LONGEST_INTERVAL_S = 3.0


def choose_clips(
    recording: Recording, seconds: float, of_each: int, rng: np.random.Generator
) -> list[tuple[float, str]]:
    """Starts in order, and rhythms, of up to `of_each` clips each of AF, of ectopy and of normal rhythm.

    A clip is all AF or holds none. The more ectopic beats it has, the likelier it is chosen.
    """
    assert recording.times is not None and recording.beat_types is not None
    times, count = recording.times, int(recording.duration_s // seconds)
    clip, rhythm = (times // seconds).astype(int), recording.rhythm_at(times)

    def beats_where(mask: np.ndarray) -> np.ndarray:
        return np.bincount(clip, mask, count)[:count]

    lost = (np.diff(times, prepend=0) > _LONGEST_INTERVAL_S) | (rhythm < 0)
    beats, in_af = beats_where(~lost), beats_where(rhythm == _AF)
    unusual = beats_where(np.isin(recording.beat_types, ("S", "V")) | ~np.isin(rhythm, _USUAL))
    usable = (beats_where(lost) == 0) & (beats > seconds / 2)
    odds = {
        AF: 1.0 * (in_af == beats),
        "ectopy": (in_af == 0) * np.minimum(unusual, 15),
        "normal": 1.0 * (unusual == 0),
    }
    chosen = []
    for name, weights in odds.items():
        if size := min(of_each, int(np.count_nonzero(weights * usable))):
            picked = rng.choice(count, size, replace=False, p=weights * usable / (weights * usable).sum())
            chosen += [(float(number * seconds), name) for number in picked]
    return sorted(chosen)
