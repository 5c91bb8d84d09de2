"""Sets a stretch that looks like AF beside one of the same recording that does not.

All that is shown is measured from the signal. It helps a reader to check the answer, but it is not the
model's reasoning, and nothing here says whether a P wave is present.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from afiblab.prediction.answer import Prediction
from afiblab.prediction.condensing import merged
from afiblab.prediction.scored_windows import overlap_s
from afiblab.prediction.words import lasting, time_at
from afiblab.recording import Recording
from afiblab.report.recording.chart import Figure
from afiblab.report.recording.comparison_panels import ROW_HEIGHT, panel_row
from afiblab.report.recording.ecg_paper import plain_name
from afiblab.report.recording.measures import Measures, measure
from afiblab.report.recording.strips import analysed_lead_first, longest, most_like_af

_STRETCH_S, _SHORTEST_FREE_S = 30.0, 10.0
_EPISODES, _UNCONFIRMED, _LEADS = 1, 2, 3
_UNLIKE_AF = 0.3  # the highest probability in a stretch that is shown as free of AF
_FREE = "No AF found"
_SHOWS_P_WAVES = ("ii", "v1")
_HOW_TO_READ = (
    "These are measurements of the signal, and not the model's reasoning. Each interval between beats is "
    "plotted in ms. Under them is the median change from one to the next, also as a share of the median "
    "interval. Extra beats and noise raise it too."
)
_HOW_TO_READ_ECG = (
    "The average beat, 0.85 s wide, is the median of the beats of the usual shape, with their middle half in "
    "grey and tall waves cut off. The blue zone is where a P wave usually lies. At fast rates, the T wave of "
    "the beat before can lie there."
)


class _Stretch(NamedTuple):
    start_s: float
    end_s: float
    title: str


class Comparison:
    """It measures its stretches as their chunks pass by, so that the file is read only once more."""

    def __init__(self, answer: Prediction) -> None:
        self._answer = answer
        self._like_af = [] if answer.signal == "hr" else list(_like_af(answer))  # a rate has no intervals
        self._free = _free_of_af(answer) if self._like_af else []
        self._waiting = sorted([*self._like_af, *self._free])
        self._measured: dict[_Stretch, tuple[str, dict[str, Measures]]] = {}
        self._leads: list[str] = []

    @property
    def is_waiting(self) -> bool:
        return bool(self._waiting)

    def measuring(self, chunks: Iterable[tuple[float, Recording]]) -> Iterator[tuple[float, Recording]]:
        """Passes the chunks on. A stretch across two of them is cut to the one that holds its middle."""
        for offset_s, chunk in chunks:
            end_s = offset_s + chunk.duration_s
            for stretch in [one for one in self._waiting if one.start_s + one.end_s < 2 * end_s]:
                self._waiting.remove(stretch)
                first, last = max(stretch.start_s, offset_s), min(stretch.end_s, end_s)
                self._measured[stretch] = (
                    f"{lasting(last - first)} from {time_at(self._answer, first)}",
                    {
                        name: measure(lead, first - offset_s, last - offset_s)
                        for name, lead in self._leads_of(chunk).items()
                    },
                )
            yield offset_s, chunk

    def _leads_of(self, chunk: Recording) -> dict[str, Recording]:
        """The same ones in every chunk. Of many leads, those in which P waves are usually looked for."""
        leads = analysed_lead_first(self._answer, chunk) if chunk.kind == "ecg" else [chunk]
        named = {(lead.channel or "") * (chunk.kind == "ecg"): lead for lead in leads}
        if not self._leads:
            usual = [name for name in named if plain_name(name) in _SHOWS_P_WAVES]
            self._leads = (usual if usual and len(named) > _LEADS else list(named))[:_LEADS]
        return {name: named[name] for name in self._leads if name in named}

    def figures(self) -> list[Figure]:
        figures: list[Figure] = []
        for stretch in filter(self._measured.__contains__, self._like_af):
            pair = {one.title: self._measured[one] for one in (stretch, *self._free) if one in self._measured}
            rows = [
                {title: leads[name] for title, (_, leads) in pair.items() if name in leads}
                for name in self._leads
            ]
            if not any(row[stretch.title].change for row in rows if stretch.title in row):
                continue
            drawing = "".join(
                f'<g transform="translate(0 {at * ROW_HEIGHT})">{panel_row(name, row)}</g>'
                for at, (name, row) in enumerate(zip(self._leads, rows, strict=True))
            )
            caption = [f"{title}: {when}." for title, (when, _) in pair.items()]
            if not figures:
                caption += [_HOW_TO_READ, *[_HOW_TO_READ_ECG] * (self._answer.signal == "ecg")]
            figures.append(Figure(" ".join(caption), drawing, height=len(rows) * ROW_HEIGHT))
        return figures


def _like_af(answer: Prediction) -> Iterator[_Stretch]:
    for title, spans in (
        ("In an episode", longest(answer.episodes, _EPISODES)),
        ("Unconfirmed", longest(answer.unconfirmed, _UNCONFIRMED)),
    ):
        for span in spans:
            start = max(float(span.start_s), most_like_af(answer, span, _STRETCH_S))
            yield _Stretch(start, min(float(span.end_s), start + _STRETCH_S), title)


def _free_of_af(answer: Prediction) -> list[_Stretch]:
    """The readable stretch that is least like AF, if any is long enough and well unlike it."""
    rows = merged(answer, _SHORTEST_FREE_S).timeline
    is_free = rows.readable & (rows.p_af < _UNLIKE_AF)
    for taken in (answer.episodes, answer.unconfirmed):
        is_free &= overlap_s(np.reshape(sorted(taken), (-1, 2)), rows.start_s, rows.end_s) < 0.01
    free = rows.where(is_free)
    if not len(free.p_af):
        return []
    lasts = np.flatnonzero(np.append(free.start_s[1:] - free.end_s[:-1] > 1, True))  # of each unbroken run
    run_ends = free.end_s[lasts[lasts.searchsorted(np.arange(len(free.p_af)))]]
    lengths = np.minimum(run_ends - free.start_s, _STRETCH_S)
    at = np.lexsort((free.p_af, -lengths))[0]
    start = float(free.start_s[at])
    return [_Stretch(start, start + float(lengths[at]), _FREE)] if lengths[at] >= _SHORTEST_FREE_S else []
