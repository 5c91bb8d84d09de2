"""Warnings for scores of a model that came from outside a study, and may have met its test subjects."""

import pandas as pd


def overlap_warnings(name: str, rows: pd.DataFrame) -> list[str]:
    """`rows` are the model's predictions or answers. `trained_on` is 1, 0, or -1 where that is unknown."""
    if "trained_on" not in rows:
        return []
    if (rows["trained_on"] < 0).any():
        return [f"{name} does not say whom it was trained on, so it may have seen these subjects."]
    return [
        f"{name} was trained on {seen:,} of the {own['subject'].nunique():,} scored subjects of {dataset}, "
        "so its scores there are better than new patients would get."
        for dataset, own in rows.groupby("dataset", observed=True)
        if (seen := own["subject"][own["trained_on"] > 0].nunique())
    ]
