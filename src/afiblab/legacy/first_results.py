"""Completes the tables of results that the first release wrote."""

from collections.abc import Mapping
from typing import Any

import pandas as pd


def with_people(table: pd.DataFrame, study: Mapping[str, Any] | None = None) -> pd.DataFrame:
    """Fills in `person`, SOURCE/SUBJECT, for results from before that column. `study` is study.json."""
    if "person" in table and table["person"].notna().all():
        return table
    entries = (study or {}).get("parameters", {}).get("data", {})
    dataset = table["dataset"].astype(str)
    sources = {name: entries.get(name, {}).get("source", name) for name in dataset.unique()}
    person = dataset.map(sources) + "/" + table["subject"].astype(str)
    return table.assign(person=table["person"].astype(object).fillna(person) if "person" in table else person)
