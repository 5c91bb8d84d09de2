"""What the report says of a set's recordings, including those that were never scored."""

from collections.abc import Iterable, Mapping

import pandas as pd

from afiblab.evaluation.answer_rows import trait_columns
from afiblab.recording import AF, Recording
from afiblab.studies.outputs import Outputs


def describe_recordings(recordings: Iterable[Recording]) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "subject": recording.subject,
            "record": recording.record,
            "duration_s": recording.duration_s,
            "labelled_s": sum(end - start for start, end, _ in recording.rhythms),
            "af_s": sum(end - start for start, end, name in recording.rhythms if name == AF),
            **trait_columns(recording),
        }
        for recording in recordings
    )


def describe_windows(experiments: Mapping[str, Outputs]) -> dict[tuple[str, str], pd.DataFrame]:
    """By experiment and set, the rhythms of each record's windows. Published results hold no windows."""
    return {
        (name, folder.name.partition("-")[0]): pd.read_parquet(
            path, columns=["record", "rhythm"]
        ).drop_duplicates()
        for name, outputs in experiments.items()
        for folder in outputs.windows
        if (path := folder / "windows.parquet").exists()
    }
