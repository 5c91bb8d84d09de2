import numpy as np
import pandas as pd
import pytest

from afiblab.evaluation.scores import score_predictions


@pytest.fixture
def spelt():
    """Predictions from each subject's reference and calls: A is AF, a dot is not, a blank is unscored."""

    def make(subjects, length_s=10.0, stride_s=None):
        rows = [
            (
                name,
                position * (stride_s or length_s),
                "af" if true == "A" else "non_af",
                0.9 if call == "A" else 0.1,
            )
            for name, (reference, calls) in subjects.items()
            for position, (true, call) in enumerate(zip(reference, calls, strict=True))
            if true != " "
        ]
        table = pd.DataFrame(rows, columns=["subject", "start_s", "label", "p_af"])
        about = {
            "experiment": "e",
            "model": "m",
            "dataset": "d",
            "protocol": "subject",
            "labels": "af_vs_all",
        }
        return table.assign(
            record=table["subject"], end_s=table["start_s"] + length_s, fold=np.int64(0), **about
        )

    return make


@pytest.fixture
def values():
    return lambda predictions, **options: score_predictions(predictions, **options).set_index("metric")[
        "value"
    ]
