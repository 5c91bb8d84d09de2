"""Arrays from MATLAB files up to version 7."""

from pathlib import Path

import numpy as np

from afiblab.datasets.folders import reading


def read_arrays(path: Path, *names: str, dtype: type = np.float32) -> list[np.ndarray]:
    from scipy.io import loadmat

    with reading(path, "MATLAB file"):
        content = loadmat(path)
        for name in names:
            if name not in content:
                raise ValueError(f"it has no array {name!r}")
        return [np.asarray(content[name], dtype) for name in names]
