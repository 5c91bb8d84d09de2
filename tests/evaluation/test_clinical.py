import numpy as np
import pandas as pd
import pytest
from scipy.special import expit
from statsmodels.genmod.families import Binomial
from statsmodels.genmod.generalized_linear_model import GLM
from statsmodels.stats.contingency_tables import Table2x2

from afiblab.errors import AfiblabError
from afiblab.evaluation.clinical import joint_test, joint_test_of, odds_ratios


@pytest.fixture(scope="module")
def people():
    """Age brings both AF and the model's call, which adds nothing to it."""
    random = np.random.default_rng(0)
    age = random.normal(60, 10, 600)
    af, called = random.random((2, 600)) < expit((age - 60) / 5)
    table = {"subject": [f"{i:03}" for i in range(600)], "age": age, "sex": random.choice(["f", "m"], 600)}
    return pd.DataFrame(table).assign(
        af=1 * af, p_af=1.0 * called, label=np.where(af, "af", "non_af"), dataset="d"
    )


def test_odds_ratios_match_statsmodels(people):
    crude, adjusted = odds_ratios(people, people[["subject", "age", "sex"]].sample(frac=1, random_state=0))
    table = Table2x2(pd.crosstab(people["af"], people["p_af"]).to_numpy())
    assert crude[2:6] == pytest.approx(
        (table.oddsratio, *table.oddsratio_confint(), table.oddsratio_pvalue())
    )
    fit = GLM.from_formula("af ~ p_af + age + sex", people, family=Binomial()).fit()
    expected = (*np.exp([fit.params["p_af"], *fit.conf_int().loc["p_af"]]), fit.pvalues["p_af"])
    assert adjusted[2:6] == pytest.approx(expected, rel=1e-4)
    assert adjusted.adjusted_for == ("age", "sex")
    assert adjusted.low < 1 < adjusted.high < crude.low


def test_only_this_sets_subjects_with_every_covariate_are_adjusted(people):
    known = people[["subject", "dataset", "age"]].assign(age=people["age"].where(people.index >= 100))
    elsewhere = people[["subject", "age"]].assign(dataset="another")
    assert [odds.subjects for odds in odds_ratios(people, pd.concat([known, elsewhere]))] == [600, 500]
    assert len(odds_ratios(people, elsewhere)) == 1


def test_a_model_without_errors_gets_a_corrected_ratio(spelt):
    table = spelt({"a": ("A", "A"), "b": ("A", "A"), "c": (".", ".")})
    (crude,) = odds_ratios(table)
    assert crude.value == pytest.approx(2.5 * 1.5 / 0.25) and "0.5 added" in crude.note
    (crude,) = odds_ratios(table.assign(p_af=0.9))
    assert np.isnan(crude.value) and "no estimate" in crude.note


def test_unusable_covariates_are_explained(people):
    for useless in ({"months": 12 * people["age"]}, {"code": people["subject"]}):
        adjusted = odds_ratios(people, people[["subject", "age"]].assign(**useless))[1]
        assert np.isnan(adjusted.value) and "no estimate" in adjusted.note
    with pytest.raises(AfiblabError, match="no column named subject"):
        odds_ratios(people, people[["age"]])
    with pytest.raises(AfiblabError, match="'000' more than once"):
        odds_ratios(people, people[["subject", "age"]].iloc[[0, 0]])


@pytest.mark.parametrize("counts", [(49, 50, 47, 50), (28, 30, 66, 70)])
def test_the_joint_test_matches_the_papers_simulation(counts):
    cases = np.array(counts[1::2])
    simulated = (np.random.default_rng(0).binomial(cases, 0.85, (400_000, 2)) / cases).min(axis=1)
    tail = (simulated >= min(np.array(counts[::2]) / cases)).mean()
    assert joint_test(*counts).p_paper == pytest.approx(2 * tail, rel=0.1)


def test_only_the_strict_test_keeps_its_level_when_one_rate_is_perfect():
    from scipy.stats import binom

    tests, chance = (
        [joint_test(50, 50, negatives, 50) for negatives in range(51)],
        binom.pmf(range(51), 50, 0.85),
    )
    assert chance @ [test.p_strict <= 0.049 for test in tests] <= 0.049 / 2
    assert chance @ [test.p_paper <= 0.049 for test in tests] > 0.049


def test_a_subject_is_one_case_in_af_and_one_out_of_it(spelt):
    table = spelt({"a": ("AAA...", "AA.AAA"), "b": ("A..", "..."), "c": ("..", "..")})
    assert joint_test_of(table)[:4] == (1, 2, 2, 3)
    with pytest.raises(AfiblabError, match="with and without AF"):
        joint_test_of(table[table["subject"] == "c"])
