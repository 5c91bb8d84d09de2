from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from afiblab.datasets.base import Dataset
from afiblab.datasets.cohort_table import Entry, read_table
from afiblab.errors import AfiblabError, require_positive
from afiblab.recording import Kind, Recording, Rhythm


@dataclass(frozen=True, kw_only=True)
class Cohort(Dataset):
    """A researcher's own files. The options hold for rows of the table that leave those cells empty."""

    title = "Your own cohort"
    credit = "Recorded and labelled by the study's authors"
    how_to_get = "list your recordings in a table of file, subject and label"

    table: str = "cohort.csv"
    signal: Kind | None = None
    fs: float | None = None
    channel: str | int | None = None

    def __post_init__(self) -> None:
        require_positive(self, "fs")

    def read(self, folder: Path) -> Iterator[Recording]:
        from afiblab.readers import read_recording

        table = folder / self.table
        for entry in read_table(table, folder):
            try:
                recording = read_recording(
                    folder / entry.file,
                    signal=entry.signal or self.signal,
                    fs=entry.fs or self.fs,
                    channel=entry.channel or self.channel,
                )
            except AfiblabError as error:
                raise AfiblabError(f"{table}, line {entry.line}: {error}") from error
            rhythms = _rhythms(table, entry, recording.duration_s)
            yield replace(recording, subject=entry.subject, record=entry.file, rhythms=rhythms)


def _rhythms(table: Path, entry: Entry, duration_s: float) -> tuple[Rhythm, ...]:
    latest_s = duration_s + max(2, 0.01 * duration_s)  # people round, and beats stop short of the end
    for span, line in entry.spans.items():
        if span.start_s >= duration_s or latest_s < span.end_s < float("inf"):
            raise AfiblabError(
                f"{table}, line {line}: the interval {span.start_s:g} to {span.end_s:g} s runs beyond "
                f"{entry.file}, which lasts {duration_s:g} s. Check the rate, and that times are in seconds."
            )
    return tuple(span._replace(end_s=min(span.end_s, duration_s)) for span in sorted(entry.spans))
