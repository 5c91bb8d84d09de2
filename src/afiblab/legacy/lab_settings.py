"""The settings of params.yaml that the tasks of older labs lack."""

from collections.abc import Iterator
from typing import Any


def keys_unknown_to_lab(study: Any, lab_format: int) -> Iterator[str]:
    """Those of a `Study` that the tasks of a lab of this format would pass over in silence."""
    if lab_format < 2:
        yield from keys_unknown_to_first_labs(study)
    if lab_format < 3 and study.records:
        yield "`records`"
    if lab_format < 3 and any(one.trained for one in study.experiments.values()):
        yield "`trained`"
    if lab_format < 4 and any(one.promotion.data for one in study.experiments.values()):
        yield "`promotion.data`"


def keys_unknown_to_first_labs(study: Any) -> Iterator[str]:
    """Those of a `Study` that the tasks of a lab of format 1 would pass over in silence."""
    experiments = study.experiments.values()
    for sections, keys in (
        ([study], {"portable", "keep"}),
        (study.pretraining.values(), {"preset", "search"}),
        (experiments, {"preset", "fold_params", "unscored", "seeds", "judge", "ship", "start_from"}),
        ([one.search for one in experiments], {"space", "whole_space", "params", "at_once", "metric"}),
        ([one.promotion for one in experiments], {"answers"}),
    ):
        yield from (f"`{key}`" for one in sections if one for key in sorted(one.model_fields_set & keys))
    yield from ("`split: publisher`" for one in experiments if one.split == "publisher")
    yield from ("promotion on answers" for one in experiments if one.promotion.on_answers)
