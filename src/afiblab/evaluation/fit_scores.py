"""Every score of one fit's windows, in each resample of its subjects."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from afiblab.evaluation import abstention, episodes, failures, metrics
from afiblab.evaluation.metrics import THRESHOLD, Scores, has, is_af
from afiblab.evaluation.resampling import RATE, SHARE, SIGNED, Resamples, jackknife, ratio

OPERATING_POINTS = {
    "youden": "threshold_youden",
    "set_sensitivity": "threshold_sensitivity",
    "set_specificity": "threshold_specificity",
}
SHORTEST_EPISODE_S = 30
_LIMITS = {"mcc": SIGNED, "burden_bias": SIGNED, "false_episodes_per_day": RATE}
# The class (0 not AF, 1 AF) whose subjects bound a perfect score's interval. Other scores use the rarer.
_CLASS_BEHIND = {"specificity": 0, "fpr": 0, "false_episodes_per_day": 0, "sensitivity": 1, "fnr": 1}


class Measured(NamedTuple):
    metric: str
    values: np.ndarray  # as observed, then in each resample; a score without an interval has only the first
    subjects: int
    limits: tuple[float, float] = SHARE
    witnesses: int = 0  # how many subjects could have made an error, for the interval of a perfect score
    days: float = 0.0  # the time behind a rate
    is_main: bool = False  # these have a row even where they are undefined


class FitScorer:
    """Every score of one seed's windows, which `scores.groups` has put in order."""

    def __init__(self, predictions: pd.DataFrame, seed: int) -> None:
        self.predictions, self.seed = predictions, seed
        self.af, self.p_af = is_af(predictions), predictions["p_af"].to_numpy(float)
        self.subject = predictions["subject"].cat.codes.to_numpy(np.intp)
        self.resamples = jackknife(predictions["subject"], seed)

    def rows(self, prevalence: float) -> Iterator[Measured]:
        main = metrics.window_scores(self.predictions, self.resamples)
        yield from (row._replace(is_main=True) for row in self._named(main))
        yield from self._over_folds(main)
        yield from self._by_subject()
        yield from self._calibration()
        yield from self._operating_points(prevalence)
        yield from self._abstention()
        yield from self._episodes()
        yield from self._failures()

    def _named(self, scores: Scores, suffix: str = "", rows: np.ndarray | None = None) -> Iterator[Measured]:
        subject, af = (self.subject, self.af) if rows is None else (self.subject[rows], self.af[rows])
        seen = np.bincount(2 * subject + af, minlength=2 * int(self.subject[-1]) + 2).reshape(-1, 2) > 0
        in_class = seen.sum(axis=0)
        in_rarer_class = min(filter(None, in_class), default=0)
        subjects = int(seen.any(axis=1).sum())
        for name, values in scores.items():
            at_risk = in_class[_CLASS_BEHIND[name]] if name in _CLASS_BEHIND else in_rarer_class
            yield Measured(name + suffix, values, subjects, _LIMITS.get(name, SHARE), int(at_risk))

    def _part(
        self, rows: np.ndarray, suffix: str, names: tuple[str, ...], p_af: np.ndarray | None = None
    ) -> Iterator[Measured]:
        """The scores in `names`, on the windows in `rows` only."""
        af, p = self.af[rows], (self.p_af if p_af is None else p_af)[rows]
        resamples = self.resamples.take(rows)
        scores = metrics.decision_scores(af, p >= THRESHOLD, resamples)
        if "auroc" in names:
            scores |= metrics.ranking_scores(af, p, resamples)
        return self._named({name: scores[name] for name in names}, suffix, rows)

    def _over_folds(self, names: Iterable[str]) -> Iterator[Measured]:
        """A fold in which a score is undefined is left out of that score's mean."""
        if self.predictions["fold"].nunique() < 2:
            return
        folds = pd.DataFrame([metrics.observed_scores(fold) for _, fold in self.predictions.groupby("fold")])
        subjects = int(self.subject.max()) + 1
        for name, values in folds.reindex(columns=list(names)).items():
            yield Measured(f"{name}_fold_mean", np.array([values.mean()]), subjects)
            yield Measured(f"{name}_fold_sd", np.array([values.std()]), subjects)

    def _by_subject(self) -> Iterator[Measured]:
        equal: Resamples = replace(self.resamples, share=1 / np.bincount(self.subject)[self.subject])
        yield from self._named(metrics.window_scores(self.predictions, equal), "_by_subject")
        yield from self._c_statistic("c_statistic_subjects", self.subject)
        yield from self._c_statistic("c_statistic_states", 2 * self.subject + self.af)

    def _c_statistic(self, name: str, case_of_window: np.ndarray) -> Iterator[Measured]:
        """AUROC of cases: each is scored by its windows' mean, and is AF if any of them is."""
        _, first_row, case = np.unique(case_of_window, return_index=True, return_inverse=True)
        af, mean_p_af = np.bincount(case, self.af) > 0, np.bincount(case, self.p_af) / np.bincount(case)
        return self._named(
            {name: metrics.ranking_scores(af, mean_p_af, self.resamples.take(first_row))["auroc"]}
        )

    def _calibration(self) -> Iterator[Measured]:
        for column, suffix in (("p_af", ""), ("p_calibrated", "_calibrated")):
            if has(self.predictions, column):
                p = self.predictions[column].to_numpy(float)
                known = ~np.isnan(p)
                scores = metrics.probability_scores(self.af[known], p[known], self.resamples.take(known))
                yield from self._named(scores, suffix, known)

    def _operating_points(self, prevalence: float) -> Iterator[Measured]:
        at_prevalence = f"ppv_prevalence_{prevalence:g}"
        scores = metrics.decision_scores(self.af, self.p_af >= THRESHOLD, self.resamples)
        yield from self._named({at_prevalence: metrics.ppv_at_prevalence(scores, prevalence)})
        for point, column in OPERATING_POINTS.items():
            if has(self.predictions, column):
                called_af = self.p_af >= self.predictions[column].fillna(THRESHOLD).to_numpy(float)
                scores = metrics.decision_scores(self.af, called_af, self.resamples)
                shown = {name: scores[name] for name in ("sensitivity", "specificity", "ppv", "npv", "f1")}
                shown[at_prevalence] = metrics.ppv_at_prevalence(scores, prevalence)
                yield from self._named(shown, f"_at_{point}")

    def _abstention(self) -> Iterator[Measured]:
        for name, retained in abstention.published_filters(self.predictions).items():
            af_retained = self.resamples.take(self.af).mean(retained[self.af])
            yield from self._named(
                {"coverage": self.resamples.mean(retained), "af_coverage": af_retained}, f"_{name}"
            )
            yield from self._part(
                retained, f"_{name}", ("sensitivity", "specificity", "ppv", "f1", "mcc", "auroc")
            )
        for name, rows in abstention.equal_coverage_filters(self.predictions, self.seed).items():
            yield from self._part(rows, f"_{name}", ("f1",) if self.af.any() else ("fpr",))
        is_wrong = (self.p_af >= THRESHOLD) != self.af
        for name, values in abstention.uncertainties(self.predictions).items():
            auroc = metrics.ranking_scores(is_wrong, values, self.resamples)["auroc"]
            yield from self._named({f"error_auroc_{name}": auroc})

    def _episodes(self) -> Iterator[Measured]:
        windows = episodes.timeline(self.predictions)
        if windows.empty:
            return
        rows, days = windows["row"].to_numpy(), windows["seconds"].sum() / episodes.DAY_S
        for shortest_s, suffix in ((0, ""), (SHORTEST_EPISODE_S, f"_{SHORTEST_EPISODE_S}s")):
            scores = episodes.episode_scores(windows, self.resamples.take(rows), shortest_s)
            yield from (row._replace(days=days) for row in self._named(scores, suffix, rows))
        burdens = episodes.burdens(self.predictions, windows)
        error = (burdens["predicted_burden"] - burdens["burden"]).to_numpy()
        subjects = self.resamples.take(burdens["row"].to_numpy())
        scores = {"burden_error": subjects.mean(abs(error)), "burden_bias": subjects.mean(error)}
        seconds, timed = windows["seconds"].to_numpy(), self.resamples.take(rows)
        called_s = timed.total(seconds * windows["called_af"].to_numpy())
        scores["time_called_af"] = ratio(called_s, timed.total(seconds))
        yield from self._named(scores, rows=rows)

    def _failures(self) -> Iterator[Measured]:
        for rhythm, rows in failures.rhythm_groups(self.predictions).items():
            yield from self._part(rows & ~self.af, f"_rhythm_{rhythm}", ("fpr",))
        for band, rows in failures.heart_rate_groups(self.predictions).items():
            yield from self._part(rows & ~self.af, f"_bpm_{band}", ("fpr",))
            yield from self._part(rows & self.af, f"_bpm_{band}", ("fnr",))
        for level, p_af in failures.noisy_scores(self.predictions).items():
            # Noise can leave a view with nothing to cut, and those windows would have been the hardest.
            scored, suffix = ~np.isnan(p_af), f"_snr_{level}"
            yield from self._named({"scored": self.resamples.mean(scored)}, suffix)
            yield from self._part(scored, suffix, ("f1", "auroc", "sensitivity", "fpr"), p_af)
