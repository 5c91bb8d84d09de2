import numpy as np
import pandas as pd
import pytest

from afiblab.evaluation.failures import leakage_gaps, subject_errors


def test_errors_by_rhythm_and_heart_rate(spelt, values):
    table = spelt({"a": ("......AA", "AA.A..A.")})
    rhythms = ["ectopy"] * 3 + ["flutter", "normal", "normal", "af", "af"]
    found = values(table.assign(rhythm=rhythms, heart_rate_bpm=[59, 60, 99, 150, 70, np.nan, 100, 130]))
    assert found.filter(regex="_rhythm_|_bpm_").to_dict() == pytest.approx(
        {
            **{"fpr_rhythm_normal": 0, "fpr_rhythm_flutter": 1, "fpr_rhythm_ectopy": 2 / 3},
            **{"fpr_bpm_under_60": 1, "fpr_bpm_60_to_100": 1 / 3, "fpr_bpm_from_130": 1},
            **{"fnr_bpm_100_to_130": 0, "fnr_bpm_from_130": 1},
        },
        abs=1e-6,
    )


def test_windows_lost_to_noise_are_counted(spelt, values):
    table = spelt({"a": ("AA..", "AA..")})
    found = values(
        table.assign(**{"p_af_snr_6": [0.9, 0.1, 0.9, 0.1], "p_af_snr_-6": [0.9, np.nan, np.nan, 0.1]})
    )
    assert found.filter(like="f1_snr").to_dict() == {"f1_snr_clean": 1, "f1_snr_6": 0.5, "f1_snr_-6": 1}
    assert list(found.filter(like="scored_snr")) == [1, 1, 0.5]


def test_measures_of_uncertainty_are_compared_at_equal_coverage(spelt, values):
    table = spelt({"a": ("AAAA....", "AA..AA..")})
    wrong = np.array([0, 0, 1, 1, 1, 1, 0, 0])
    table["aleatoric"] = 0.02 + 0.2 * wrong
    table[["p_poor", "p_acceptable", "p_excellent"]] = np.where(wrong[:, None], [0, 0.1, 0.9], [0.8, 0.2, 0])
    found = values(table)
    assert (found["f1"], found["f1_aleatoric_top_50"], found["f1_quality_top_50"]) == (0.5, 1, 0)
    assert (found["error_auroc_aleatoric"], found["error_auroc_quality"]) == (1, 0)
    assert (found["coverage_aleatoric_0.05"], found["f1_aleatoric_0.05"]) == (0.5, 1)
    assert (found["coverage_excellent"], found["f1_excellent"]) == (0.5, 0)
    assert found["coverage_aleatoric_0.01"] == 0
    assert "f1_aleatoric_0.01" not in found


def test_plain_confidence_drops_the_windows_nearest_the_threshold(spelt, values):
    table = spelt({"a": ("AA..", "....")}).assign(p_af=[0.9, 0.45, 0.55, 0.1])
    assert values(table)["f1_confidence_top_50"] == 1


def test_the_worst_subject_comes_first(spelt):
    errors = subject_errors(spelt({"good": ("A.", "A."), "worst": ("AA.", "..A"), "bad": ("..", "A.")}))
    assert errors[["subject", "missed", "false_alarms"]].to_numpy().tolist() == [
        ["worst", 2, 1],
        ["bad", 0, 1],
        ["good", 0, 0],
    ]


def test_the_leakage_gap_is_to_the_most_alike_experiment_on_the_same_view():
    rows = [
        ("leaky", "window", 0.9),
        ("leaky_deep", "subject", 0.8),
        ("twin", "subject", 0.7),
        ("lone", "window", 1),
    ]
    scores = pd.DataFrame(rows, columns=["experiment", "protocol", "value"])
    scores = scores.assign(metric="f1", model="m", dataset="d", labels="af_vs_all")
    settings = {"leaky_deep": {"params": {"depth": 9}}, "lone": {"view": "another"}}
    (pair,) = leakage_gaps(scores, settings).itertuples()
    assert (pair.experiment_window, pair.experiment_subject, pair.gap) == (
        "leaky",
        "twin",
        pytest.approx(0.2),
    )
    assert leakage_gaps(scores[scores["protocol"] == "subject"], settings).empty
