"""How often the 95% intervals hold the truth, and how often the test finds a difference that is not there.

python -m benchmarks.intervals [COHORTS]
"""

import sys
from dataclasses import replace

import numpy as np
import pandas as pd
from scipy.special import expit, logit, ndtri

from afiblab.evaluation.comparison import paired_differences
from afiblab.evaluation.differences import paired_row
from afiblab.evaluation.metrics import is_af, window_scores
from afiblab.evaluation.resampling import estimate, jackknife, resample
from afiblab.evaluation.scores import point_scores

METRICS = ("sensitivity", "specificity", "f1", "auroc")
_LUCK = 0.4  # the standard deviation of a fit's skill, in log-odds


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
        scores = window_scores(cohort, resamples)
        for name in METRICS:
            if bootstrap:
                low, high = pd.Series(scores[name]).quantile([0.025, 0.975])
            else:
                _, low, high = estimate(scores[name], subjects=_witnesses(cohort, name))
            held.append((name, low <= truth[name] <= high))
    return pd.DataFrame(held).groupby(0)[1].mean()


def null_comparisons(subjects: int, cohorts: int, names: tuple[str, ...] = METRICS) -> pd.DataFrame:
    """For each metric: how often p is at most 0.05, and how often the difference's interval holds 0."""
    random = np.random.default_rng(subjects)
    pairs = (draw_cohort(random, subjects) for _ in range(cohorts))
    table = pd.DataFrame([row for a, b in pairs for row in paired_differences(a, b, names)])
    table = table.assign(rejected=table["p"] <= 0.05, held=(table["low"] <= 0) & (table["high"] >= 0))
    return table.groupby("metric")[["rejected", "held"]].mean()


def seeded_cohorts(subjects: int, seeds: int, cohorts: int) -> dict[str, pd.Series]:
    """Each fit of two equal models has its own luck, which moves its F1 about as much as the subjects do."""
    random = np.random.default_rng(seeds)

    def fits(model: pd.DataFrame, luck: np.ndarray) -> pd.DataFrame:
        log_odds, side = logit(model["p_af"]), 2 * is_af(model) - 1
        return pd.concat(model.assign(seed=n, p_af=expit(log_odds + side * x)) for n, x in enumerate(luck))

    truth = point_scores(fits(draw_cohort(random, 5000)[0], _LUCK * ndtri((np.arange(20) + 0.5) / 20)))
    held, rejected = [], []
    for _ in range(cohorts):
        a, b = (fits(model, random.normal(0, _LUCK, seeds)) for model in draw_cohort(random, subjects))
        of_a, of_b = (resample(run, window_scores) for run in (a, b))
        found = {name: estimate(of_a[name], subjects=_witnesses(a, name)) for name in METRICS}
        held.append({name: low <= truth[name] <= high for name, (_, low, high) in found.items()})
        rejected.append(
            {name: paired_row(name, of_a[name], of_b[name], subjects)["p"] < 0.05 for name in METRICS}
        )
    return {
        "coverage": pd.DataFrame(held).mean(),
        "p <= 0.05 between equal models": pd.DataFrame(rejected).mean(),
    }


def _witnesses(cohort: pd.DataFrame, metric: str) -> int:
    return cohort["subject"][is_af(cohort) != (metric == "specificity")].nunique()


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
    for seeds in (1, 2, 3):
        for title, shares in seeded_cohorts(25, seeds, count // 4).items():
            lines[f"{title}, 25 subjects, {seeds} seeds"] = shares
    print(pd.DataFrame(lines).T[list(METRICS)].round(3).to_string())
