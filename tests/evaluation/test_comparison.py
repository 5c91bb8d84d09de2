import numpy as np
import pandas as pd
import pytest

from afiblab.errors import AfiblabError
from afiblab.evaluation.comparison import compare_runs
from benchmarks.intervals import null_comparisons
from tests.made_up_study import in_four_classes, made_up_predictions


def run(skill, seed, subjects=14, **options):
    return made_up_predictions("e", subjects, 30, skill, seed, **options)


def test_the_test_keeps_its_level_and_the_interval_covers_in_simulated_cohorts():
    null = null_comparisons(10, 250, ("f1", "auroc"))
    assert null["rejected"].between(0.001, 0.06).all()
    assert (null["held"] >= 0.92).all()


def test_a_better_model_is_found_whatever_the_order_of_rows():
    table = compare_runs({"good": run(3, 0), "poor": run(0.5, 1).sample(frac=1, random_state=0)})
    assert list(table["metric"]) == ["f1", "auroc"]
    assert ((table["low"] > 0) & (table["p_holm"] < 0.01)).all()


def test_holms_correction_spans_every_pair():
    table = compare_runs({"a": run(2, 0), "b": run(1.2, 1), "c": run(0.5, 2)}, ["f1"]).sort_values("p")
    assert list(table["p_holm"]) == pytest.approx(np.maximum.accumulate(table["p"] * [3, 2, 1]).clip(upper=1))


def test_rescaling_a_models_scores_makes_no_difference_to_auroc():
    a = run(1, 0)
    (row,) = compare_runs({"a": a, "b": a.assign(p_af=a["p_af"] ** 3)}, ["auroc"]).itertuples()
    assert (row.difference, row.p) == (0, 1)


def test_four_class_models_are_compared_on_the_challenge_score():
    runs = {"a": in_four_classes(run(3, 0)), "b": in_four_classes(run(0, 1))}
    (row,) = compare_runs(runs, ["challenge_f1"]).itertuples()
    assert row.difference > 0 and row.p < 0.01


def test_without_af_only_false_alarms_can_be_compared():
    runs = {"a": run(3, 0, with_af=False), "b": run(0, 1, with_af=False)}
    with pytest.raises(AfiblabError, match="Without AF, compare fpr"):
        compare_runs(runs)
    assert compare_runs(runs, ["fpr"])["high"].item() < 0


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        (lambda t: t.assign(dataset="elsewhere"), "different data sets: a on made_up; b on elsewhere"),
        (lambda t: t.assign(subject="x" + t["subject"]), "no second of any recording that both scored"),
        (lambda t: t.iloc[1:].drop(columns="end_s"), "Compare them by recording"),
        (lambda t: t.iloc[1:].assign(label="af"), r"disagree on whether \d+% of their common time"),
        (lambda t: t.iloc[1:].assign(flutter="af"), "same flutter rule"),
        (lambda t: pd.concat([t, t]), "the same window twice"),
        (lambda t: pd.concat([t.assign(seed=0), t.iloc[1:].assign(seed=1)]), "seeds of one of them"),
        (lambda t: t.assign(label=t["label"].mask(t["rhythm"] == "flutter", "af")), "disagree on whether"),
        (lambda t: t.assign(p_af=np.nan), "b: p_af is missing"),
    ],
)
def test_runs_that_cannot_be_paired_are_refused_with_the_reason(change, reason):
    with pytest.raises(AfiblabError, match=reason):
        compare_runs({"a": run(2, 0), "b": change(run(1, 1))})
