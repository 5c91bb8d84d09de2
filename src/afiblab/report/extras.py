"""What a report can show beyond the predictions."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

# From data set, record, start and end in seconds to times in seconds, values, and the values' axis label.
Signal = Callable[[str, str, float, float], tuple[np.ndarray, np.ndarray, str] | None]


@dataclass(frozen=True)
class Extras:
    signal: Signal | None = None
    # By experiment or pretraining: `fold`, `number`, `state`, `value`, perhaps `epochs`, and `param_<name>`s.
    trials: dict[str, pd.DataFrame] = field(default_factory=dict)
    # By experiment, from one model: `label`, `rhythm`, `p_af`, perhaps `aleatoric`, and `e0`, `e1`, ...
    embeddings: dict[str, pd.DataFrame] = field(default_factory=dict)
    # By pretraining: what its `examples` gave.
    examples: dict[str, dict[str, np.ndarray]] = field(default_factory=dict)
    # `subject`, perhaps `dataset`, and a column for each covariate.
    covariates: pd.DataFrame | None = None
    # By data set, for every recording: `subject`, `record`, `duration_s`, `labelled_s`, `af_s`, and traits.
    recordings: dict[str, pd.DataFrame] = field(default_factory=dict)
    # By experiment and data set: each `record` that gave windows, once with each `rhythm` of them.
    windows: dict[tuple[str, str], pd.DataFrame] = field(default_factory=dict)
