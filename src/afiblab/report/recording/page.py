"""The report of `predict`: one HTML file, with no script and nothing to fetch."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import chain
from pathlib import Path

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.files import replacing
from afiblab.prediction import table, words
from afiblab.prediction.answer import Prediction, Refusal
from afiblab.prediction.chunks import WAVEFORMS
from afiblab.prediction.days import burden_by_day
from afiblab.prediction.parallel import map_in_order
from afiblab.recording import Recording
from afiblab.report.recording import drawings
from afiblab.report.recording.chart import HEIGHT, WIDTH, Figure, text_html
from afiblab.report.recording.strips import WHOLE_S, Spans, judged_first, strip_figures
from afiblab.report.recording.traces import BAND_HZ, beats_in

Chunks = Iterable[tuple[float, Recording]]
ReadAgain = Callable[[str, str], Chunks]  # from a file and its kind of signal

STYLE = Path(__file__).with_name("page.css").read_text(encoding="utf-8")
_MOST_DRAWN = 200  # recordings: a browser is slow with more
_MOST_EPISODES = 200


def write_report(path: Path, answers: Sequence[Prediction | Refusal], read_again: ReadAgain) -> None:
    """The strips are read from the files a second time, so that no long recording is held in memory."""
    drawn = sorted(sorted(range(len(answers)), key=lambda at: _urgency(answers[at]))[:_MOST_DRAWN])
    bodies = map_in_order(partial(_body, read_again), [answers[at] for at in drawn])
    page = [
        '<!doctype html><html lang="en"><meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>AF report</title><style>{STYLE}</style>",
        f'<header><h1>AF report</h1><p class="aside">{words.NO_DIAGNOSIS}</p></header>',
        _overview(answers, set(drawn)) if len(answers) > 1 else "",
        *(
            f'<section id="r{at}"><h2>{text_html(answers[at].file)}</h2>{body}</section>'
            for at, body in zip(drawn, bodies, strict=True)
        ),
        "</html>",
    ]
    with replacing(path) as scratch:
        scratch.write_text("\n".join(page), encoding="utf-8")


def answer_html(answer: Prediction, chunks: Chunks, labelled_af: Spans = ()) -> str:
    """Its words and drawings. `chunks` are pieces with their starts, such as `[(0, recording)]`.

    `labelled_af` is shaded in the charts, and gets strips of its own.
    """
    lines = [*words.warnings(answer), *words.facts(answer)]
    parts = [
        f'<p class="verdict {_tone(answer)}">{text_html(words.headline(answer))}</p>',
        *(f"<p>{text_html(line)}</p>" for line in lines),
        f'<p class="aside">{text_html(_how_to_read(answer))}</p>',
    ]
    charts: list[Figure] = []
    strips: list[Figure] = []
    with suppress(AfiblabError):  # the file went away after it was judged
        chunks = iter(chunks)
        first = next(chunks)
        charts += _charts(answer, first[1], labelled_af)
        strips += strip_figures(answer, chain([first], chunks), labelled_af)
    if answer.duration_s <= WHOLE_S:  # the strip itself is what belongs on the first page
        return "\n".join([*parts, *map(_figure, strips + charts), _episodes(answer)])
    return "\n".join([*parts, *map(_figure, charts), _days(answer), *map(_figure, strips), _episodes(answer)])


def _urgency(answer: Prediction | Refusal) -> int:
    return (
        3 if isinstance(answer, Refusal) else ("af", "finding", "inconclusive", "no_af").index(_tone(answer))
    )


def _tone(answer: Prediction) -> str:
    return "finding" if answer.findings and answer.verdict != "af" else answer.verdict


def _overview(answers: Sequence[Prediction | Refusal], drawn: set[int]) -> str:
    rows = []
    for at, answer in enumerate(answers):
        name, verdict, *others = map(text_html, table.row_of(answer))
        tone = "" if isinstance(answer, Refusal) else _tone(answer)
        name = f'<a href="#r{at}">{name}</a>' if at in drawn else name
        rows.append([name, f'<span class="{tone}">{verdict}</span>', *others])
    left_out = f"Only {len(drawn)} are shown below: AF first, then findings." * (len(drawn) < len(answers))
    totals = f'<p class="verdict">{table.totals(answers)}</p><p>{left_out}</p>'
    return f"<nav>{totals}{_table(table.HEADINGS, rows)}</nav>"


def _body(read_again: ReadAgain, answer: Prediction | Refusal) -> str:
    if isinstance(answer, Refusal):
        return f'<p class="refused">Not read: {text_html(answer.error)}</p>'

    def chunks() -> Iterator[tuple[float, Recording]]:  # so that a fault is raised where it is expected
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
        runs = [np.empty(0), *beats_in(judged_first(answer, first_chunk)[0], 0, answer.duration_s)]
        begins, ends = np.concatenate([run[:-1] for run in runs]), np.concatenate([run[1:] for run in runs])
        rates = begins, ends, 60 / np.maximum(ends - begins, 0.1)
    else:
        bpm = answer.by_window.get("heart_rate_bpm", np.nan)
        rates = windows.start_s, windows.end_s, np.where(windows.readable, bpm, np.nan)
    if np.isfinite(rates[2]).any():
        yield Figure(f"Heart rate in beats a minute, {shades}.", drawings.heart_rate(answer, *rates) + labels)
    if len(windows.p_af) > 1:
        yield Figure(f"Probability of AF in each window, {shades}.", drawings.timeline(answer) + labels)


def _episodes(answer: Prediction) -> str:
    if not answer.episodes or len(answer.timeline.p_af) == 1:
        return ""
    rows = [words.episode_times(answer, episode) for episode in answer.episodes[:_MOST_EPISODES]]
    if (more := len(answer.episodes) - len(rows)) > 0:
        rows.append((f"and {more:,} more, which --episodes saves", "", ""))
    return _table(("Episode from", "To", "Length"), rows)


def _days(answer: Prediction) -> str:
    rows = [
        (day.name, words.per_cent(day.burden), words.lasting(day.analysed_s)) for day in burden_by_day(answer)
    ]
    return _table(("Day", "AF", "Readable"), rows) if rows else ""


def _table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """The cells are HTML."""
    body = "".join(f"<tr><td>{'<td>'.join(row)}" for row in rows)
    return f"<table><thead><tr><th>{'<th>'.join(headings)}<tbody>{body}</table>"


def _figure(figure: Figure) -> str:
    size = f'class="chart" viewBox="0 0 {WIDTH} {HEIGHT}"'
    if figure.paper_mm:
        size = 'class="paper" width="{0}mm" height="{1}mm" viewBox="0 0 {0}0 {1}0"'.format(*figure.paper_mm)
    caption = text_html(figure.caption)
    svg = f'<svg {size} role="img" aria-label="{caption}">{figure.drawing}</svg>'
    return f"<figure><figcaption>{caption}</figcaption>{svg}</figure>"
