"""Scores of a set's answers, overall and for each sex, age, device, fold and group of a cohort."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from afiblab.evaluation.answer_rows import GROUP
from afiblab.evaluation.answers import answer_scores

GROUP_METRICS = ("verdict_f1", "verdict_sensitivity", "verdict_specificity", "af_cleared", "inconclusive")
_AGES = {"under 50": 0, "50 to 64": 50, "65 to 79": 65, "from 80": 80}
_MOST_GROUPS = 20  # of one trait. A column of serial numbers would give a group for each patient.


def score_groups(answers: pd.DataFrame) -> pd.DataFrame:
    """`answer_scores`, with each row's trait and group, which are empty for the whole set, and its counts."""
    tables = []
    for trait, group, rows in [("", "", answers), *groups_of(answers)]:
        scores = answer_scores(rows)
        counts = {"recordings": int(rows["truth"].ne("").sum()), "with_af": int(rows["truth"].eq("af").sum())}
        shown = scores[scores["metric"].isin(GROUP_METRICS)] if trait else scores
        tables.append(shown.assign(trait=trait, group=group, **counts))
    return pd.concat(tables, ignore_index=True)


def groups_of(answers: pd.DataFrame) -> Iterator[tuple[str, str, pd.DataFrame]]:
    """Each trait, each of its groups, and that group's rows."""
    ages = pd.cut(answers["age"], [*_AGES.values(), np.inf], right=False, labels=list(_AGES))
    traits = {"sex": _commonest(answers["sex"]), "age": ages, "device": _commonest(answers["device"])}
    for column in answers.columns[answers.columns.str.startswith(GROUP)]:
        traits[column.removeprefix(GROUP)] = _own_groups(answers[column])
    if "fold" in answers and answers["fold"].nunique() > 1:
        traits["fold"] = answers["fold"].astype("Int64")
    if "trained_on" in answers and answers["trained_on"].nunique() > 1:
        traits["subjects"] = answers["trained_on"].map({True: "trained on", False: "not trained on"})
    for trait, values in traits.items():
        if values.notna().any():
            yield from ((trait, str(group), rows) for group, rows in answers.groupby(values, observed=True))
            if values.isna().any():
                yield trait, "not given", answers[values.isna()]


def _own_groups(values: pd.Series) -> pd.Series:
    """A measurement with many values, such as a body mass index, is cut into quartiles."""
    numbers = pd.to_numeric(values.astype(str).str.replace(",", "."), errors="coerce")
    if numbers.nunique() <= _MOST_GROUPS or (numbers.isna() & values.notna() & (values != "")).any():
        return _commonest(values)
    quartiles = pd.qcut(numbers, 4, labels=False, duplicates="drop")
    names = {at: f"{some.min():g} to {some.max():g}" for at, some in numbers.groupby(quartiles)}
    return quartiles.map(names).astype(pd.CategoricalDtype(list(names.values())))


def _commonest(values: pd.Series) -> pd.Series:
    given = values.where(values != "")
    common = given.value_counts().index[:_MOST_GROUPS]
    return given.where(given.isin(common) | given.isna(), "any other")
