"""The promotion rule and the drift test, on made-up predictions and windows."""

import numpy as np
import pandas as pd
import pytest

from afiblab.evaluation.drift import find_drift
from afiblab.evaluation.promotion import decide_promotion
from afiblab.study import Promotion
from afiblab.windows import Stored, Windows


def predictions(wrong=(), subjects=30, windows=20):
    """Even subjects have AF. The model errs on every second window of the `wrong` ones."""
    subject = np.repeat(np.arange(subjects), windows)
    errs = np.isin(subject, list(wrong)) & (np.arange(len(subject)) % 2 == 0)
    af = subject % 2 == 0
    return pd.DataFrame(
        {"subject": subject, "label": np.where(af, "af", "non_af"), "p_af": np.where(af != errs, 0.9, 0.1)}
    )


@pytest.mark.parametrize(
    ("challenger", "champion", "rule", "promoted", "reason"),
    [
        (predictions(), predictions(range(10)), {}, True, "f1 1.000 against 0.833"),
        (predictions(), predictions(range(10)), {"metric": "auroc"}, True, "auroc 1.000 against 0.833"),
        (predictions(range(10)), predictions(), {}, False, "no gain"),
        (predictions(range(4)), predictions(range(4)), {}, False, "no gain"),
        (predictions(), predictions(range(10)), {"min_gain": 0.2}, False, "no gain above 0.2"),
        (predictions(windows=900), predictions([0, 1], windows=900), {}, False, "may be luck"),
        (predictions(range(4)), None, {}, True, "no champion"),
        (predictions(range(24)), None, {}, False, "AUROC 0.600"),
        (predictions(subjects=9), None, {}, False, "5 with AF and 4 with other"),
        (predictions(subjects=0), predictions(subjects=0), {}, False, "too few"),
    ],
)
def test_the_rule(challenger, champion, rule, promoted, reason):
    verdict = decide_promotion(challenger, champion, Promotion(**rule))
    assert verdict.promote == promoted and reason in verdict.reason, verdict.reason


def test_an_equally_good_challenger_is_seldom_promoted():
    rng = np.random.default_rng(0)
    models = [predictions(np.flatnonzero(rng.random(12) < 0.4), subjects=12, windows=4) for _ in range(200)]
    verdicts = [
        decide_promotion(a, b, Promotion(min_auroc=0)) for a, b in zip(models[::2], models[1::2], strict=True)
    ]
    assert sum(verdict.promote for verdict in verdicts) <= 5


def windows(seed, subjects=25, shift=0.0, names=("a", "b")):
    """Subjects differ far more than a subject's windows do, which would fool a test of windows."""
    rng, person = np.random.default_rng(seed), np.repeat(np.arange(subjects), 300)
    x = rng.normal([shift, 0], 1, (subjects, 2))[person] + rng.normal(0, 0.1, (len(person), 2))
    table = pd.DataFrame({"person": person, "label": "af", "store": 0, "row": np.arange(len(x))})
    return Windows(table, [Stored(x, "")], feature_names=names)


@pytest.mark.parametrize(
    ("earlier", "new", "drifted"),
    [
        (windows(0), windows(1), []),
        (windows(0), windows(1, shift=2), ["a"]),
        (windows(0), windows(1, subjects=4, shift=9), []),
        (windows(0, names=()), windows(1, shift=6, names=()), ["input_mean", "input_sd"]),
    ],
)
def test_drift_is_found_where_it_is(earlier, new, drifted):
    table = find_drift(earlier, new)
    assert list(table["measure"][table["drifted"]]) == drifted
