import numpy as np
import pandas as pd
import pytest
from sklearn import metrics as sk

from afiblab.errors import AfiblabError
from afiblab.evaluation.curves import reliability_curve, threshold_curve
from afiblab.evaluation.scores import COLUMNS, point_scores, read_predictions, score_predictions
from tests.made_up_study import in_four_classes, made_up_predictions


def near(value):
    return pytest.approx(value, abs=1e-6)


def by_scikit_learn(table, weight=None):
    af, called, w = table["label"] == "af", table["p_af"] >= 0.5, {"sample_weight": weight}
    return {
        "sensitivity": sk.recall_score(af, called, **w),
        "specificity": sk.recall_score(~af, ~called, **w),
        "ppv": sk.precision_score(af, called, **w),
        "npv": sk.precision_score(~af, ~called, **w),
        "fpr": 1 - sk.recall_score(~af, ~called, **w),
        "fnr": 1 - sk.recall_score(af, called, **w),
        "f1": sk.f1_score(af, called, **w),
        "mcc": sk.matthews_corrcoef(af, called, **w),
        "accuracy": sk.accuracy_score(af, called, **w),
        "auroc": sk.roc_auc_score(af, table["p_af"], **w),
        "auprc": sk.average_precision_score(af, table["p_af"], **w),
    }


@pytest.fixture(scope="module")
def uneven():
    """Subjects of different lengths, and scores with ties, some at the threshold."""
    table = made_up_predictions("e", 20, 40, skill=1)
    table = table[table["start_s"] < 300 + 90 * table["fold"]]
    return table.assign(p_af=table["p_af"].round(1), fold=table["fold"] % 3).reset_index(drop=True)


@pytest.fixture(scope="module")
def scores(uneven):
    return score_predictions(uneven).set_index("metric")


def test_pooled_scores_match_scikit_learn_and_lie_inside_their_intervals(uneven, scores):
    expected = by_scikit_learn(uneven)
    assert point_scores(uneven) == near(expected)
    main = scores.loc[list(expected)]
    assert main["value"].to_dict() == near(expected)
    assert ((main["low"] < main["value"]) & (main["value"] < main["high"])).all()
    assert (main["n_subjects"] == 20).all()


def test_subjects_can_weigh_the_same(uneven, scores):
    weight = 1 / uneven.groupby("subject")["p_af"].transform("size")
    for name, expected in by_scikit_learn(uneven, weight).items():
        assert scores["value"][f"{name}_by_subject"] == near(expected)


def test_mean_and_spread_over_folds(uneven, scores):
    folds = pd.DataFrame([by_scikit_learn(fold) for _, fold in uneven.groupby("fold")])
    for name in folds:
        assert scores["value"][f"{name}_fold_mean"] == near(folds[name].mean())
        assert scores["value"][f"{name}_fold_sd"] == near(folds[name].std(ddof=1))


def test_c_statistics(uneven, scores):
    table = uneven.assign(af=uneven["label"] == "af")
    subjects = table.groupby("subject").agg({"af": "any", "p_af": "mean"})
    states = table.groupby(["subject", "af"])["p_af"].mean().reset_index()
    for name, cases in (("c_statistic_subjects", subjects), ("c_statistic_states", states)):
        assert scores["value"][name] == near(sk.roc_auc_score(cases["af"], cases["p_af"]))


def test_brier_score_and_calibration_error(uneven, scores):
    from sklearn.calibration import calibration_curve

    af, p = (uneven["label"] == "af").to_numpy(), uneven["p_calibrated"].to_numpy()
    observed, predicted = calibration_curve(af, p, n_bins=10)
    windows = np.histogram(p, 10, (0, 1))[0]
    assert scores["value"]["brier"] == near(sk.brier_score_loss(af, uneven["p_af"]))
    assert scores["value"]["brier_calibrated"] == near(sk.brier_score_loss(af, p))
    assert scores["value"]["ece_calibrated"] == near(np.average(abs(observed - predicted), weights=windows))
    assert reliability_curve(af, p).to_numpy() == near(np.c_[predicted, observed, windows])


def test_the_thinned_curve_lies_on_the_roc_curve_and_keeps_its_area():
    table = made_up_predictions("e", 20, 200, skill=1)
    af, p_af = (table["label"] == "af").to_numpy(), table["p_af"].to_numpy()
    curve = threshold_curve(af, p_af)
    full = set(zip(*sk.roc_curve(af, p_af, drop_intermediate=False)[:2], strict=True))
    assert len(curve) <= 200
    assert set(zip(curve["fpr"], curve["sensitivity"], strict=True)) <= full
    assert sk.auc(curve["fpr"], curve["sensitivity"]) == pytest.approx(sk.roc_auc_score(af, p_af), abs=2e-3)


def test_the_challenge_score_leaves_noise_out_of_the_mean(values):
    table = in_four_classes(made_up_predictions("e", 600, 1, skill=1))
    called = table[["p_normal", "p_af", "p_other", "p_noise"]].idxmax(axis=1).str[2:]
    expected = sk.f1_score(table["label"], called, labels=["normal", "af", "other"], average="macro")
    assert values(table)["challenge_f1"] == near(expected)


def test_each_window_is_classified_at_its_own_folds_threshold(spelt, values):
    table = spelt({"a": ("AA..", "...."), "b": ("AA..", "....")})
    table["p_af"] = [0.3, 0.1, 0.1, 0.1, 0.8, 0.8, 0.6, 0.75]
    found = values(table.assign(threshold_youden=[0.2] * 4 + [0.7] * 4), prevalence=0.1)
    assert found["sensitivity_at_youden"] == found["specificity_at_youden"] == 0.75
    assert found["ppv_prevalence_0.1_at_youden"] == near(0.075 / (0.075 + 0.225))
    assert found["ppv_prevalence_0.1"] == near(0.1)  # at 0.5, both rates are a half


def test_a_fold_without_af_counts_in_pooled_scores_and_not_in_the_mean_f1(spelt, values):
    table = spelt({"a": ("AA..", "AA.."), "b": ("AA..", "A..."), "c": ("....", "AA..")})
    found = values(table.assign(fold=np.repeat([0, 1, 2], 4)))
    assert found["f1"] == near(6 / 9)
    assert found["f1_fold_mean"] == near((1 + 2 / 3) / 2)
    assert found["specificity_fold_mean"] == near((1 + 1 + 0.5) / 3)


def test_a_set_without_af_has_its_time_called_af_and_no_f1(spelt, values):
    slow = spelt({"a": ("....", "AA..")}, length_s=30)
    found = values(pd.concat([slow, spelt({"b": ("....", "...A")})]))
    assert found[["f1", "auroc", "auprc", "sensitivity", "ppv", "mcc"]].isna().all()
    assert found["fpr"] == near(3 / 8)
    assert found["time_called_af"] == near(70 / 160)
    assert found["false_episodes_per_day"] == near(2 * 86400 / 160)
    assert "fpr_confidence_top_50" in found


def test_a_model_that_never_calls_af_scores_0_and_a_single_subject_has_no_interval(spelt):
    found = score_predictions(spelt({"a": ("AA..", "....")})).set_index("metric")
    assert found["value"]["f1"] == 0
    assert np.isnan(found["value"]["ppv"])
    assert found[["low", "high"]].isna().all(axis=None)


def test_scores_do_not_depend_on_row_order_or_on_other_experiments(uneven, scores):
    other = made_up_predictions("other", 5, 5).assign(p_other=0.1)
    mixed = score_predictions(pd.concat([other, uneven]).sample(frac=1, random_state=0))
    assert list(mixed) == COLUMNS
    pd.testing.assert_frame_equal(mixed[mixed["experiment"] == "e"].set_index("metric"), scores)


@pytest.mark.parametrize("bad", [np.nan, 1.5, -0.1])
def test_a_bad_probability_is_refused_by_name(spelt, bad):
    with pytest.raises(AfiblabError, match="e on d: p_af"):
        score_predictions(spelt({"a": ("A.", "A.")}).assign(p_af=[0.5, bad]))


def test_a_bad_file_of_predictions_is_named(tmp_path, uneven):
    path = tmp_path / "predictions.parquet"
    path.write_text("not Parquet")
    with pytest.raises(AfiblabError, match=r"predictions\.parquet: cannot be read"):
        read_predictions(path)
    uneven.drop(columns="fold").to_parquet(path)
    with pytest.raises(AfiblabError, match="missing: fold"):
        read_predictions(path)
