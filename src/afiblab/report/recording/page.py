"""The report of `predict`: one HTML file, with no script and nothing to fetch."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import chain
from pathlib import Path

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.prediction import table, words
from afiblab.prediction.answer import Prediction, Refusal
from afiblab.prediction.chunks import WAVEFORMS
from afiblab.prediction.days import burden_by_day
from afiblab.prediction.parallel import map_in_order
from afiblab.recording import Recording
from afiblab.report.recording import drawings
from afiblab.report.recording.chart import HEIGHT, WIDTH, Figure
from afiblab.report.recording.strips import WHOLE_S, Spans, analysed_lead_first, strip_figures
from afiblab.report.recording.traces import BAND_HZ, beats_in
from afiblab.report.tables import Cell, Table, table_of
from afiblab.report.templating import render, save_page

Chunks = Iterable[tuple[float, Recording]]
ReadAgain = Callable[[str, str], Chunks]  # from a file and its kind of signal

_MOST_DRAWN = 200  # recordings: a browser is slow with more
_MOST_EPISODES = 200


def write_report(path: Path, answers: Sequence[Prediction | Refusal], read_again: ReadAgain) -> None:
    """The strips are read from the files a second time, so that no long recording is held in memory."""
    drawn = sorted(sorted(range(len(answers)), key=lambda at: _urgency(answers[at]))[:_MOST_DRAWN])
    bodies = map_in_order(partial(_body, read_again), [answers[at] for at in drawn])
    page = render(
        "recordings",
        no_diagnosis=words.NO_DIAGNOSIS,
        totals=table.totals(answers),
        overview=_overview(answers, set(drawn)),
        shown=[(at, answers[at], body) for at, body in zip(drawn, bodies, strict=True)],
    )
    save_page(path, page)


def answer_html(answer: Prediction, chunks: Chunks, labelled_af: Spans = ()) -> str:
    """An answer's text and drawings. `chunks` are pieces with their starts, such as `[(0, recording)]`.

    `labelled_af` is shaded in the charts, and gets strips of its own.
    """
    charts: list[Figure] = []
    strips: list[Figure] = []
    with suppress(AfiblabError):  # the file went away after it was analysed
        chunks = iter(chunks)
        first = next(chunks)
        charts += _charts(answer, first[1], labelled_af)
        strips += strip_figures(answer, chain([first], chunks), labelled_af)
    is_strip = answer.duration_s <= WHOLE_S  # then the strip itself belongs on the first printed page
    blocks = [*strips, *charts] if is_strip else [*charts, _days(answer), *strips]
    return render(
        "answer",
        tone=_tone(answer),
        headline=words.headline(answer),
        lines=[*words.warnings(answer), *words.facts(answer)],
        how_to_read=_how_to_read(answer),
        blocks=[*blocks, _episodes(answer)],
        width=WIDTH,
        height=HEIGHT,
    )


def _urgency(answer: Prediction | Refusal) -> int:
    return (
        3 if isinstance(answer, Refusal) else ("af", "finding", "inconclusive", "no_af").index(_tone(answer))
    )


def _tone(answer: Prediction) -> str:
    return "finding" if answer.findings and answer.verdict != "af" else answer.verdict


def _overview(answers: Sequence[Prediction | Refusal], drawn: set[int]) -> Table:
    rows: list[list[Cell | str]] = []
    for at, answer in enumerate(answers):
        name, verdict, *others = table.row_of(answer)
        tone = "" if isinstance(answer, Refusal) else _tone(answer)
        rows.append([Cell(name, link=f"r{at}" if at in drawn else ""), Cell(verdict, tone=tone), *others])
    return table_of("", table.HEADINGS, rows)


def _body(read_again: ReadAgain, answer: Prediction | Refusal) -> str:
    if isinstance(answer, Refusal):
        return ""

    def chunks() -> Iterator[
        tuple[float, Recording]
    ]:  # a generator, so that `answer_html` catches its errors
        yield from read_again(answer.file, answer.signal)

    return answer_html(answer, chunks())


def _how_to_read(answer: Prediction) -> str:
    notes = [f"Model: {answer.model}."]
    if not answer.started:
        notes.append("Times count from the start of the recording.")
    if answer.signal == "ecg":
        notes.append("Filtered to {:g}-{:g} Hz, so not for reading ST levels.".format(*BAND_HZ["ecg"]))
        notes.append("Marks are beats, with their intervals in ms. Print at 100% for true scale.")
    return " ".join(notes)


def _charts(answer: Prediction, first_chunk: Recording, labelled_af: Spans) -> Iterator[Figure]:
    windows, shades = answer.timeline, "with episodes of AF (red) and what could not be read (grey)"
    shades += ". Labelled AF is shaded in green, with a bar along the bottom" if labelled_af else ""
    labels = drawings.label_shades(answer, labelled_af)
    if answer.signal == "hr":
        assert first_chunk.times is not None and first_chunk.samples is not None
        rates = first_chunk.times, first_chunk.times, first_chunk.samples
    elif answer.signal in WAVEFORMS and answer.duration_s <= WHOLE_S and answer.heart_rate_bpm:
        runs = [np.empty(0), *beats_in(analysed_lead_first(answer, first_chunk)[0], 0, answer.duration_s)]
        begins, ends = np.concatenate([run[:-1] for run in runs]), np.concatenate([run[1:] for run in runs])
        rates = begins, ends, 60 / np.maximum(ends - begins, 0.1)
    else:
        bpm = answer.by_window.get("heart_rate_bpm", np.nan)
        rates = windows.start_s, windows.end_s, np.where(windows.readable, bpm, np.nan)
    if np.isfinite(rates[2]).any():
        yield Figure(f"Heart rate in beats a minute, {shades}.", drawings.heart_rate(answer, *rates) + labels)
    if len(windows.p_af) > 1:
        yield Figure(f"Probability of AF in each window, {shades}.", drawings.timeline(answer) + labels)


def _episodes(answer: Prediction) -> Table:
    if not answer.episodes or len(answer.timeline.p_af) == 1:
        return Table("", [])
    rows = [words.episode_times(answer, episode) for episode in answer.episodes[:_MOST_EPISODES]]
    if (more := len(answer.episodes) - len(rows)) > 0:
        rows.append((f"and {more:,} more, which --episodes saves", "", ""))
    return table_of("", ("Episode from", "To", "Length"), rows)


def _days(answer: Prediction) -> Table:
    rows = [
        (day.name, words.per_cent(day.burden), words.lasting(day.analysed_s)) for day in burden_by_day(answer)
    ]
    return table_of("", ("Day", "AF", "Readable"), rows)
