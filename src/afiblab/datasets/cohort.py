from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from afiblab.datasets.base import Part, PartedDataset
from afiblab.datasets.cohort_table import Entry, read_table
from afiblab.errors import AfiblabError, require_positive
from afiblab.recording import Kind, Recording, Rhythm


@dataclass(frozen=True, kw_only=True)
class Cohort(PartedDataset):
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

    def parts(self, folder: Path) -> Iterator[Part]:
        for entry in self.entries(folder):
            yield Part(entry.file, partial(self._read, folder, entry))

    def loaded_modules(self, folder: Path) -> set[str]:
        from afiblab.readers import formats

        modules: set[str] = set()
        with suppress(AfiblabError, OSError):  # `read` reports a faulty table or file
            for entry in self.entries(folder, check_files=False):
                with suppress(AfiblabError, OSError):
                    modules |= set(formats.reader_modules(folder / entry.file))
        return modules

    def entries(self, folder: Path, check_files: bool = True) -> list[Entry]:
        """The table's files, with the options filled in where their cells are empty."""
        return [
            replace(e, signal=e.signal or self.signal, fs=e.fs or self.fs, channel=e.channel or self.channel)
            for e in read_table(folder / self.table, folder, check_files)
        ]

    def labelled(self, recording: Recording, folder: Path, entry: Entry) -> Recording:
        """The file's recording, with what the table says of it."""
        rhythms = _rhythms(folder / self.table, entry, recording.duration_s)
        traits = {**recording.traits, **entry.traits}
        return replace(recording, subject=entry.subject, record=entry.file, rhythms=rhythms, traits=traits)

    def _read(self, folder: Path, entry: Entry) -> list[Recording]:
        from afiblab.readers import read_recording

        try:
            recording = read_recording(folder / entry.file, entry.signal, entry.fs, entry.channel)
        except AfiblabError as error:
            raise AfiblabError(f"{folder / self.table}, line {entry.line}: {error}") from error
        return [self.labelled(recording, folder, entry)]


def _rhythms(table: Path, entry: Entry, duration_s: float) -> tuple[Rhythm, ...]:
    latest_s = duration_s + max(2, 0.01 * duration_s)  # people round, and beats stop short of the end
    for span, line in entry.spans.items():
        if span.start_s >= duration_s or latest_s < span.end_s < float("inf"):
            raise AfiblabError(
                f"{table}, line {line}: the interval {span.start_s:g} to {span.end_s:g} s runs beyond "
                f"{entry.file}, which lasts {duration_s:g} s. Check the rate, and that times are in seconds."
            )
    return tuple(span._replace(end_s=min(span.end_s, duration_s)) for span in sorted(entry.spans))
