"""Which of a set's subjects a model has seen in training, as far as its manifest shows."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from afiblab.datasets.ltafdb_part import LtafdbPart
from afiblab.datasets.named_sets import NamedSet
from afiblab.leakage import hashed_people
from afiblab.legacy.first_detectors import lineage_names_set


def find_overlap(
    named: NamedSet, answers: pd.DataFrame, manifests: Mapping[str, Mapping[str, Any]]
) -> tuple[pd.Series, list[str]]:
    """For each answer, whether its model is known to have seen the subject; and the warnings."""
    seen, warnings = pd.Series(False, answers.index), []
    for model, people in answers.groupby("model")["person"]:
        lineage = manifests[str(model)].get("lineage") or {}
        if "trained_on" in lineage:
            known = {digest for digests in lineage["trained_on"].values() for digest in digests}
            trained = {person for person in people.unique() if _digest(person) in known}
            seen[people.index] = people.isin(trained)
            if trained:
                by_id = " (going by their ids)" if named.source == "cohort" else ""
                warnings.append(
                    f"{model} was trained on {len(trained):,} of the {people.nunique():,} subjects of "
                    f"{named.name}{by_id}, so these scores are better than new patients would get."
                )
        elif "windows" not in lineage:
            warnings.append(f"{model} does not say whom it was trained on.")
        elif _names_set(lineage["windows"], named, people.iloc[0].partition("/")[0]):
            warnings.append(
                f"{model} was trained on subjects of {named.name}, perhaps on all of them, "
                "so these scores are better than new patients would get."
            )
    return seen, warnings


def _digest(person: str) -> str:
    ((digest,),) = hashed_people([person]).values()
    return digest


def _names_set(windows: Mapping[str, str], named: NamedSet, source: str) -> bool:
    is_held_out = isinstance(named.dataset, LtafdbPart) and named.dataset.part == "held_out"
    return lineage_names_set(windows, (source, named.name), is_held_out)
