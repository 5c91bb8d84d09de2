"""What the detectors learn of a window, whatever the task's classes, and how far they trust a label.

Their networks always tell five classes apart, and say whether there is ectopy. So weights trained for
one task can start another.
"""

from collections.abc import Collection
from typing import Any

import numpy as np

from afiblab.labels import AF_INDEX
from afiblab.windows import Windows

NORMAL, AF, OTHER, NOISE, FLUTTER = range(5)
CLASSES = 5
ECTOPY = CLASSES  # the last logit, which is no class
LOGITS = CLASSES + 1
# A window's target: the classes that its label allows, those of a lenient reading, and three numbers.
STRICT, LENIENT = slice(0, CLASSES), slice(CLASSES, 2 * CLASSES)
EXACTNESS, HAS_ECTOPY, ECTOPY_KNOWN = range(2 * CLASSES, 2 * CLASSES + 3)

_ECTOPIC = ("ectopy", "bigeminy", "trigeminy")
_NOT_ECTOPIC = ("normal", "tachycardia", "bradycardia")
_ALLOWED = {
    "normal": [NORMAL],
    "noise": [NOISE],
    "flutter": [FLUTTER],
    "non_af": [NORMAL, OTHER],
    "other": [OTHER, FLUTTER],  # CinC 2017 does not say which
}
_LOOSE = 0.1
_ECTOPY_WEIGHT = 0.3


def targets(windows: Windows, loose_sets: Collection[str] = ()) -> np.ndarray:
    """Sets disagree on where "normal" ends and "other" begins, but for whole strips outside `loose_sets`."""
    table = windows.table
    rows = rhythm_targets(np.where(windows.y == AF_INDEX, "af", table["rhythm"].to_numpy(str)))
    whole = np.asarray(table.get("whole", np.zeros(len(table), bool)), bool)
    rows[whole & ~table["dataset"].isin(loose_sets), EXACTNESS] = 1
    return rows


def rhythm_targets(rhythms: np.ndarray) -> np.ndarray:
    rows = np.zeros((len(rhythms), ECTOPY_KNOWN + 1), np.float32)
    for rhythm in np.unique(rhythms):
        rows[np.ix_(rhythms == rhythm, [AF] if rhythm == "af" else _ALLOWED.get(rhythm, [OTHER]))] = 1
    rows[:, LENIENT] = rows[:, STRICT]
    either = rows[:, [NORMAL, OTHER]].any(axis=1)
    rows[either, CLASSES + NORMAL] = rows[either, CLASSES + OTHER] = 1
    rows[:, EXACTNESS] = _LOOSE
    rows[:, HAS_ECTOPY] = np.isin(rhythms, _ECTOPIC)
    rows[:, ECTOPY_KNOWN] = np.isin(rhythms, _ECTOPIC + _NOT_ECTOPIC)
    return rows


def target_of(*classes: int) -> np.ndarray:
    """For a window that variation has changed: it is now of one of these classes."""
    row = np.zeros(ECTOPY_KNOWN + 1, np.float32)
    row[STRICT][list(classes)] = row[LENIENT][list(classes)] = 1
    return row


def window_losses(logits: Any, target: Any) -> Any:
    from torch.nn.functional import binary_cross_entropy_with_logits

    logs = logits[:, :CLASSES].log_softmax(dim=1)
    strict, lenient = ((logs - 1e4 * (1 - target[:, part])).logsumexp(dim=1) for part in (STRICT, LENIENT))
    ectopy = binary_cross_entropy_with_logits(logits[:, ECTOPY], target[:, HAS_ECTOPY], reduction="none")
    exact = target[:, EXACTNESS]
    return _ECTOPY_WEIGHT * target[:, ECTOPY_KNOWN] * ectopy - exact * strict - (1 - exact) * lenient


def task_outputs(logits: Any, classes: int) -> dict[str, Any]:
    """The probabilities of a task's two or four classes, in which flutter is "other", and what they hide."""
    import torch

    normal, af, other, noise, flutter = logits[:, :CLASSES].softmax(dim=1).unbind(dim=1)
    by_class = [normal, af, other + flutter, noise] if classes > 2 else [normal + other + noise + flutter, af]
    return {
        "probabilities": torch.stack(by_class, dim=1),
        "p_noise": noise,
        "p_flutter": flutter,
        "p_ectopy": logits[:, ECTOPY].sigmoid() * (1 - af),
    }
