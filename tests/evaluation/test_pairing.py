import numpy as np
import pandas as pd
import pytest
from sklearn.metrics import f1_score, roc_auc_score

from afiblab.errors import AfiblabError
from afiblab.evaluation.comparison import compare_runs
from tests.made_up_study import made_up_answers, made_up_predictions


def windows(dataset, length_s, stride_s, seed):
    """Eight people, whose AF ends at 100 s or never comes, seen through windows with some gaps."""
    random = np.random.default_rng(seed)
    table = pd.MultiIndex.from_product([range(8), np.arange(0, 300 - length_s, stride_s)])
    table = table.to_frame(index=False, name=["number", "start_s"]).sample(frac=0.8, random_state=seed)
    af = (table["number"] % 2 == 0) & (table["start_s"] + length_s / 2 < 100)
    return table.assign(
        dataset=dataset,
        subject=dataset + table["number"].astype(str),
        person="ward/" + table["number"].astype(str),
        record="r",
        end_s=table["start_s"] + length_s,
        label=np.where(af, "af", "non_af"),
        p_af=(0.3 * af + 0.7 * random.random(len(af))),
    )


def each_second(table):
    """By brute force: of the windows that hold a second, the one whose middle is nearest."""
    seconds = table.merge(pd.Series(np.arange(300) + 0.499, name="time"), "cross")
    seconds = seconds.query("start_s <= time < end_s")
    nearest = abs((seconds["start_s"] + seconds["end_s"]) / 2 - seconds["time"]).sort_values().index
    return seconds.loc[nearest].drop_duplicates(["person", "time"]).set_index(["person", "time"])


def test_different_signals_and_windows_are_scored_on_the_seconds_that_both_cover():
    a, b = windows("ppg", 25, 5.0, 0), windows("ecg", 41.4, 41.4, 1)
    either = each_second(a).join(each_second(b).add_suffix("_b"), how="outer")
    both = either[either["label"] == either["label_b"]]
    found = compare_runs({"a": a, "b": b}).set_index("metric")
    af = both["label"] == "af"
    for value, p_af in (("first_value", both["p_af"]), ("second_value", both["p_af_b"])):
        assert found.loc["f1", value] == pytest.approx(f1_score(af, p_af >= 0.5))
        assert found.loc["auroc", value] == pytest.approx(roc_auc_score(af, p_af))
    assert found.loc["f1", "shared"] == pytest.approx(len(both) / len(either))
    assert found.loc["f1", "disputed"] == pytest.approx((len(either.dropna()) - len(both)) / len(either))
    assert (found.loc["f1", "dataset"], found.loc["f1", "n_subjects"]) == ("ppg and ecg", 8)


def test_recordings_are_scored_by_the_mean_of_their_windows():
    a, b = windows("ppg", 25, 5.0, 0), windows("ecg", 60, 60.0, 1).query("number < 6")
    (row,) = compare_runs({"a": a, "b": b}, ["auroc"], by="recording").itertuples()
    assert row.second_value == roc_auc_score([1, 0] * 3, b.groupby("number")["p_af"].mean())
    assert (row.paired_by, row.shared, row.n_subjects) == ("recording", 0.75, 6)


@pytest.mark.parametrize("by", [None, "second", "recording"])
def test_seeds_are_averaged_and_need_not_be_as_many(by):
    fits = [
        windows("ppg", 25, 5.0, 0).assign(p_af=lambda t, n=n: t["p_af"] ** (1 + n), seed=n) for n in range(3)
    ]
    other = windows("ecg", 30, 30.0, 1)
    each = pd.concat(compare_runs({"a": fit, "b": other}, ["accuracy"], by=by) for fit in fits)
    (row,) = compare_runs({"a": pd.concat(fits), "b": other}, ["accuracy"], by=by).itertuples()
    assert row.difference == pytest.approx(each["difference"].mean())


def test_answers_are_paired_on_the_recordings_that_both_answered():
    runs = {"a": made_up_predictions("a", 40, 10, 3), "b": made_up_predictions("b", 40, 10, 0, seed=1)}
    answers = {name: made_up_answers(run) for name, run in runs.items()}
    answers["b"] = answers["b"].iloc[4:]
    table = compare_runs(runs, ["f1", "verdict_specificity"], answers=answers)
    assert list(table["paired_by"]) == ["window", "recording"] and list(table["shared"]) == [1, 0.9]
    free = answers["b"].query("truth == 'non_af'")
    assert table["second_value"].iloc[1] == pytest.approx((free["verdict"] != "af").mean())


def test_recordings_that_only_share_their_names_are_refused():
    long, short = (
        made_up_predictions("e", 12, count).assign(person=lambda t: t["subject"]) for count in (40, 33)
    )
    with pytest.raises(AfiblabError, match="do not seem to be of the same recordings"):
        compare_runs({"a": long, "b": short.assign(dataset="shorter")})
