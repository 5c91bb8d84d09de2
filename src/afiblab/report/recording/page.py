"""The report of `predict`: one HTML file, with no script and nothing to fetch."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import chain
from pathlib import Path

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.prediction import table, words
from afiblab.prediction.answer import Episode, Prediction, Refusal
from afiblab.prediction.chunks import WAVEFORMS
from afiblab.prediction.condensing import condensed
from afiblab.prediction.days import burden_by_day
from afiblab.prediction.parallel import map_in_order
from afiblab.recording import Recording
from afiblab.report.recording import drawings
from afiblab.report.recording.chart import HEIGHT, WIDTH, Figure
from afiblab.report.recording.comparison import Comparison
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
    answer = condensed(answer)
    comparison = Comparison(answer)
    charts: list[Figure] = []
    strips: list[Figure] = []
    with suppress(AfiblabError):  # the file went away after it was analysed
        chunks = iter(chunks)
        first = next(chunks)
        charts += _charts(answer, first[1], labelled_af)
        passing = comparison.measuring(chain([first], chunks))
        strips += strip_figures(answer, passing, labelled_af)
        while comparison.is_waiting and next(passing, None):
            pass
    is_strip = answer.duration_s <= WHOLE_S  # then the strip itself belongs on the first printed page
    unconfirmed, why = _unconfirmed(answer), comparison.figures()
    blocks = (
        [*strips, *charts, unconfirmed, *why]
        if is_strip
        else [*charts, unconfirmed, _days(answer), *why, *strips]
    )
    return render(
        "answer",
        tone=_tone(answer),
        headline=words.headline(answer),
        lines=[*words.warnings(answer), *words.facts(answer), *words.unconfirmed_times(answer)],
        how_to_read=_how_to_read(answer),
        blocks=[*blocks, _episodes(answer)],
        width=WIDTH,
        height=HEIGHT,
    )


def _urgency(answer: Prediction | Refusal) -> int:
    order = ("af", "to-check", "finding", "inconclusive", "no_af")
    return len(order) - 1 if isinstance(answer, Refusal) else order.index(_tone(answer))


def _tone(answer: Prediction) -> str:
    if answer.verdict == "af":
        return "af"
    return "to-check" if answer.unconfirmed else "finding" if answer.findings else answer.verdict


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
    rows, amber = (
        answer.timeline,
        ", what looks like AF but is not confirmed (amber)" * bool(answer.unconfirmed),
    )
    shades = f"with episodes of AF (red){amber} and what could not be read (grey)"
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
        rates = rows.start_s, rows.end_s, np.where(rows.readable, bpm, np.nan)
    if np.isfinite(rates[2]).any():
        yield Figure(f"Heart rate in beats a minute, {shades}.", drawings.heart_rate(answer, *rates) + labels)
    if len(rows.p_af) > 1:
        yield Figure(f"Probability of AF over time, {shades}.", drawings.timeline(answer) + labels)


def _episodes(answer: Prediction) -> Table:
    if not answer.episodes or len(answer.timeline.p_af) == 1:
        return Table("", [])
    return _times(answer, answer.episodes, "Episode from", "--episodes")


def _unconfirmed(answer: Prediction) -> Table:
    return _times(answer, answer.unconfirmed, "Unconfirmed from", "--review")


def _times(answer: Prediction, times: Sequence[Episode], heading: str, flag: str) -> Table:
    rows = [words.episode_times(answer, each) for each in times[:_MOST_EPISODES]]
    if (more := len(times) - len(rows)) > 0:
        rows.append((f"and {more:,} more, which {flag} saves", "", ""))
    return table_of("", (heading, "To", "Length"), rows)


def _days(answer: Prediction) -> Table:
    rows = [
        (day.name, words.per_cent(day.burden), words.lasting(day.analysed_s)) for day in burden_by_day(answer)
    ]
    return table_of("", ("Day", "AF", "Readable"), rows)
