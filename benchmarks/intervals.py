"""How often the 95% intervals hold the truth, and how often the test finds a difference that is not there.

python -m benchmarks.intervals [COHORTS]
"""

import sys
from dataclasses import replace

import numpy as np
import pandas as pd
from scipy.special import expit

from afiblab.evaluation.comparison import paired_differences
from afiblab.evaluation.metrics import is_af, window_scores
from afiblab.evaluation.resampling import estimate, jackknife
from afiblab.evaluation.scores import point_scores

METRICS = ("sensitivity", "specificity", "f1", "auroc")


def draw_cohort(
    random: np.random.Generator, subjects: int, lopsided: bool = False
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Two equally good models on subjects who differ in length, AF burden and difficulty.

    In a `lopsided` cohort a fifth of the subjects have any AF, and a tenth make nearly all false alarms.
    """
    subject = np.repeat(np.arange(subjects), random.integers(20, 100, subjects))
    af = random.random(len(subject)) < random.beta(0.3, 0.5, subjects)[subject]
    shared = random.normal(0, 1.0, subjects)[subject]
    if lopsided:
        af &= (random.random(subjects) < 0.2)[subject]
        shared += np.where(random.random(subjects) < 0.1, 2, -2)[subject] * ~af
    shared += 2.0 * (2 * af - 1)
    windows = pd.DataFrame({"subject": subject, "label": pd.Categorical.from_codes(1 * af, ["non_af", "af"])})

    def model() -> pd.DataFrame:
        own = random.normal(0, 0.7, subjects)[subject] + random.normal(size=len(subject))
        return windows.assign(p_af=expit(shared + own))

    return model(), model()


def coverage(subjects: int, cohorts: int, bootstrap: bool = False, lopsided: bool = False) -> pd.Series:
    """Of our intervals, or of a percentile bootstrap over subjects. A missing interval counts as a miss."""
    random = np.random.default_rng(subjects)
    truth = point_scores(draw_cohort(random, 20_000, lopsided)[0])
    held = []
    for _ in range(cohorts):
        cohort = draw_cohort(random, subjects, lopsided)[0]
        resamples = jackknife(cohort["subject"])
        if bootstrap:
            drawn = random.multinomial(subjects, np.full(subjects, 1 / subjects), 1000)
            resamples = replace(resamples, weights=np.vstack([np.ones(subjects), drawn]))
        scores, af = window_scores(cohort, resamples), is_af(cohort)
        for name in METRICS:
            witnesses = cohort["subject"][~af if name == "specificity" else af].nunique()
            if bootstrap:
                low, high = pd.Series(scores[name]).quantile([0.025, 0.975])
            else:
                _, low, high = estimate(scores[name], subjects=witnesses)
            held.append((name, low <= truth[name] <= high))
    return pd.DataFrame(held).groupby(0)[1].mean()


def null_comparisons(subjects: int, cohorts: int, names: tuple[str, ...] = METRICS) -> pd.DataFrame:
    """For each metric: how often p is at most 0.05, and how often the difference's interval holds 0."""
    random = np.random.default_rng(subjects)
    pairs = (draw_cohort(random, subjects) for _ in range(cohorts))
    table = pd.DataFrame([row for a, b in pairs for row in paired_differences(a, b, names)])
    table = table.assign(rejected=table["p"] <= 0.05, held=(table["low"] <= 0) & (table["high"] >= 0))
    return table.groupby("metric")[["rejected", "held"]].mean()


if __name__ == "__main__":
    count = int(sys.argv[1]) if sys.argv[1:] else 1000
    lines = {f"coverage, {n} subjects": coverage(n, count) for n in (10, 25, 100)}
    lines["coverage of a percentile bootstrap, 25 subjects"] = coverage(25, count, bootstrap=True)
    lines["coverage, 47 lopsided subjects"] = coverage(47, count, lopsided=True)
    lines["coverage of a percentile bootstrap, 47 lopsided"] = coverage(47, count, True, lopsided=True)
    for n in (10, 25):
        null = null_comparisons(n, count // 2)
        lines[f"coverage of a difference, {n} subjects"] = null["held"]
        lines[f"p <= 0.05 between equal models, {n} subjects"] = null["rejected"]
    print(pd.DataFrame(lines).T[list(METRICS)].round(3).to_string())
