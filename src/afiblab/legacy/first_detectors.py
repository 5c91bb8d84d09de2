"""What the first release's bundles need: the detectors ecg-1, ppg-1, rr-1 and hr-1, and any of format 1."""

import re
from collections.abc import Iterable

# The last bits of a score depend on its batch, so bundles of format 1 are run in batches of their old size.
BATCH_WINDOWS = 2048
# In the study behind those detectors, these sets leave out every sixth record of LTAFDB.
_WITHOUT_HELD_OUT = ("ltafdb_training", "ltafdb_clips")


def first_detector(kind: str) -> str:
    """The detector that is the quality filter of a rule with `gate: released`. It never changes."""
    return f"{kind}-1"


def lineage_names_set(windows: Iterable[str], names: Iterable[str], is_held_out_ltafdb: bool) -> bool:
    """Whether a bundle was trained on a set that goes by one of `names`.

    These bundles list no subjects, but only their `windows`, as SET-VIEW. A derived set, such as
    ppg_of_mitdb, has its source in its name.
    """
    sets = [key.rpartition("-")[0] for key in windows]
    if is_held_out_ltafdb:
        sets = [name for name in sets if name not in _WITHOUT_HELD_OUT]
    pattern = rf"(?:^|_)(?:{'|'.join(map(re.escape, names))})(?:_|$)"
    return any(re.search(pattern, name) for name in sets)
