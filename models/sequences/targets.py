"""What each beat's label allows, in the form of `models.detectors.labels`."""

import numpy as np

from afiblab.recording import RHYTHMS
from models.detectors.labels import CLASSES, NOISE, NORMAL, OTHER, rhythm_targets, target_of

# The rhythms, then `MAYBE_NOISE`, and last, for -1, a beat without a label, which may be of any class.
_TARGETS = np.vstack(
    [rhythm_targets(np.array(RHYTHMS)), target_of(NORMAL, OTHER, NOISE), target_of(*range(CLASSES))]
)


def beat_targets(rhythms: np.ndarray) -> np.ndarray:
    return _TARGETS[rhythms]
