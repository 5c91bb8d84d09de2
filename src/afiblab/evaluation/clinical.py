"""The Cardiogram paper's analyses of people: odds ratios, and the joint test for stopping a trial early."""

import warnings
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.stats import binom, norm

from afiblab.errors import AfiblabError
from afiblab.evaluation.metrics import THRESHOLD, is_af

INTERIM_ALPHA, FINAL_ALPHA = 0.0031, 0.0490  # the paper's O'Brien-Fleming bounds


class JointTest(NamedTuple):
    found: int  # true positives
    with_af: int
    cleared: int  # true negatives
    without_af: int
    p_paper: float  # supposes that both rates are at the floor
    p_strict: float  # keeps its level when one is at the floor and the other above it


class OddsRatio(NamedTuple):
    adjusted_for: tuple[str, ...]
    subjects: int
    value: float = np.nan
    low: float = np.nan
    high: float = np.nan
    p: float = np.nan
    note: str = ""


def joint_test(found: int, with_af: int, cleared: int, without_af: int, floor: float = 0.85) -> JointTest:
    """Two-tailed p-values against "sensitivity or specificity is at most `floor`", from exact binomials."""
    if not (0 <= found <= with_af > 0 and 0 <= cleared <= without_af > 0 and 0 < floor < 1):
        raise AfiblabError(
            f"the joint test needs cases with and without AF and a floor between 0 and 1, not "
            f"{found} of {with_af}, {cleared} of {without_af} and {floor}."
        )
    cases = np.array([with_af, without_af])
    lower_rate = min(found / with_af, cleared / without_af)
    both_reach_it = binom.sf(np.ceil(lower_rate * cases - 1e-9) - 1, cases, floor).prod()
    weaker_tail = binom.sf([found - 1, cleared - 1], cases, floor).max()
    p_paper, p_strict = (min(1.0, 2 * float(tail)) for tail in (both_reach_it, weaker_tail))
    return JointTest(found, with_af, cleared, without_af, p_paper, p_strict)


def joint_test_of(predictions: pd.DataFrame, floor: float = 0.85) -> JointTest:
    """Each subject is one case in AF and one out of it, as before and after a cardioversion."""
    mean_p_af = predictions.groupby([is_af(predictions), "subject"], observed=True)["p_af"].mean()
    af, called_af = mean_p_af.index.get_level_values(0).to_numpy(bool), mean_p_af.to_numpy() >= THRESHOLD
    counts = (af & called_af, af, ~af & ~called_af, ~af)
    true_positives, with_af, true_negatives, without_af = (int(cases.sum()) for cases in counts)
    return joint_test(true_positives, with_af, true_negatives, without_af, floor)


def odds_ratios(predictions: pd.DataFrame, covariates: pd.DataFrame | None = None) -> list[OddsRatio]:
    """The odds of having AF among subjects whose mean `p_af` calls it, over the odds among the rest.

    First crude, then adjusted for every column of `covariates` but `subject` and `dataset`.
    """
    subjects = predictions.assign(af=is_af(predictions)).groupby("subject", observed=True)
    af = subjects["af"].any().rename(index=str)
    called = pd.DataFrame({"called": subjects["p_af"].mean() >= THRESHOLD}).rename(index=str)
    found = [_crude(af, called["called"])]
    if covariates is not None:
        known = _covariates_by_subject(covariates, predictions).reindex(af.index).dropna()
        if not known.empty:
            numbers = pd.get_dummies(known, drop_first=True, dtype=float).astype(float)
            numbers = numbers.loc[:, numbers.nunique() > 1]
            design = pd.concat([called.loc[known.index], (numbers - numbers.mean()) / numbers.std()], axis=1)
            found.append(_adjusted(af[known.index], design, tuple(map(str, known.columns))))
    return found


def _covariates_by_subject(covariates: pd.DataFrame, predictions: pd.DataFrame) -> pd.DataFrame:
    if "subject" not in covariates:
        raise AfiblabError("the table of covariates has no column named subject.")
    if "dataset" in covariates:
        here = covariates["dataset"].isin(predictions["dataset"].unique()) | covariates["dataset"].isna()
        covariates = covariates[here].drop(columns="dataset")
    table = covariates.astype({"subject": str}).set_index("subject").dropna(axis="columns", how="all")
    if table.index.has_duplicates:
        twice = table.index[table.index.duplicated()][0]
        raise AfiblabError(f"the table of covariates has subject {twice!r} more than once.")
    return table


def _cells(af: pd.Series, called: pd.Series) -> np.ndarray:
    return np.bincount(2 * af.to_numpy(int) + called.to_numpy(int), minlength=4).reshape(2, 2)


def _crude(af: pd.Series, called: pd.Series) -> OddsRatio:
    """What logistic regression gives for one binary predictor, but defined for a model without errors."""
    cells, nothing = _cells(af, called), OddsRatio((), len(af))
    if not (cells.sum(axis=0).all() and cells.sum(axis=1).all()):
        return nothing._replace(note="no estimate: all subjects have the same label, or the same call")
    note = "" if cells.all() else "0.5 added to each cell, as one is empty"
    cells = cells + 0.5 * (not cells.all())
    log_ratio, error = (
        np.log(cells[0, 0] * cells[1, 1] / cells[0, 1] / cells[1, 0]),
        np.sqrt((1 / cells).sum()),
    )
    value, low, high = np.exp(log_ratio + error * norm.ppf([0.5, 0.025, 0.975]))
    return nothing._replace(value=value, low=low, high=high, p=2 * norm.sf(abs(log_ratio) / error), note=note)


def _adjusted(af: pd.Series, design: pd.DataFrame, adjusted_for: tuple[str, ...]) -> OddsRatio:
    """Logistic regression with Wald intervals; the first column of `design` is the model's call."""
    nothing = OddsRatio(adjusted_for, len(af))
    if not _cells(af, design.iloc[:, 0]).all():
        return nothing._replace(note="no estimate: a cell of the two-by-two table is empty")
    from statsmodels.discrete.discrete_model import Logit

    x = np.column_stack([design.to_numpy(float), np.ones(len(af))])
    failed = nothing._replace(note="no estimate: too few subjects for these covariates, or redundant ones")
    if x.shape[1] >= len(x) or np.linalg.matrix_rank(x) < x.shape[1]:
        return failed
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # a failure is read from the result instead
        try:
            fit = Logit(af.to_numpy(float), x).fit(disp=False)
        except np.linalg.LinAlgError:
            return failed
        value, low, high = np.exp([fit.params[0], *fit.conf_int()[0]])
    if not (fit.mle_retvals["converged"] and np.isfinite(high)):
        return failed
    return nothing._replace(value=value, low=low, high=high, p=fit.pvalues[0])
