"""Scores a whole set, on every core, and gathers what the files and the report need."""

import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import pandas as pd

from afiblab.datasets.cohort import note_of
from afiblab.datasets.named_sets import NamedSet
from afiblab.errors import AfiblabError
from afiblab.evaluation.answer_rows import SHORTEST_EPISODE_S
from afiblab.evaluation.ec57 import TALLIES, ec57_scores
from afiblab.evaluation.groups import score_groups
from afiblab.evaluation.overlap import find_overlap
from afiblab.evaluation.set_scorer import Mistake, ScoredRecording, SetScorer
from afiblab.labels import Flutter
from afiblab.prediction.answer import Refusal
from afiblab.prediction.detector import Detector, shipped_detector
from afiblab.prediction.parallel import map_in_order, with_progress
from afiblab.prediction.words import printable


@dataclass(frozen=True)
class ScoredSet:
    named: NamedSet
    judge: SetScorer  # reads a recording again for its drawing
    flutter: Flutter
    answers: pd.DataFrame  # a row for each recording
    scores: pd.DataFrame  # as `score_groups` gives them
    mistakes: dict[int, Mistake]  # by their rows in `answers`
    refusals: list[Refusal]
    warnings: list[str]
    shortest_af_s: float = 0.0

    @property
    def note(self) -> str:
        return note_of(self.named.dataset, self.named.folder)

    @property
    def model(self) -> str:
        """The names of the models used. There may be several, as each kind of signal has its own."""
        return " + ".join(sorted(self.answers["model"].unique()))


def score_set(
    named: NamedSet,
    detector: Detector | None,
    flutter: Flutter,
    shortest_af_s: float = SHORTEST_EPISODE_S,
    ec57: bool = False,
) -> ScoredSet:
    scorer = SetScorer(named, detector, flutter, shortest_af_s)
    if not scorer.names:
        raise AfiblabError(f"{named.folder}: it holds no recording of {named.name} with these options.")
    outcomes = map_in_order(scorer.score_part, range(len(scorer.names)))
    scored, refusals = [], []
    for of_part in _with_progress(named.name, outcomes, len(scorer.names)):
        scored += [each for each in of_part if isinstance(each, ScoredRecording)]
        refusals += [each for each in of_part if isinstance(each, Refusal)]
    if not scored:
        cause = refusals[0].error if refusals else "it holds no recording."
        raise AfiblabError(f"nothing of {named.name} could be scored: {cause}")
    answers = pd.DataFrame([each.row for each in scored])
    manifests = {
        name: (detector or shipped_detector(name.removeprefix("afiblab-"))).manifest
        for name in answers["model"].unique()
    }
    answers["trained_on"], warnings = find_overlap(named, answers, manifests)
    mistakes = {at: each.mistake for at, each in enumerate(scored) if each.mistake}
    scores = score_groups(answers)
    if not ec57:
        answers = answers.drop(columns=TALLIES)
    elif len(standard := ec57_scores(answers)):
        scores = pd.concat(
            [scores, standard.assign(trait="", group="", recordings=0, with_af=0)], ignore_index=True
        )
    else:
        warnings.append(
            "EC57 leaves out each record's first 5 minutes, and no AF is labelled or found later."
        )
    return ScoredSet(named, scorer, flutter, answers, scores, mistakes, refusals, warnings, shortest_af_s)


def _with_progress(name: str, outcomes: Iterable[list], total: int) -> Iterator[list]:
    """A terminal gets a bar, and a log a line for each tenth."""
    for done, outcome in enumerate(with_progress(outcomes, total), 1):
        if not sys.stderr.isatty() and done * 10 // total > (done - 1) * 10 // total:
            print(
                f"{printable(name)}: {done:,} of {total:,} ({done / total:.0%})", file=sys.stderr, flush=True
            )
        yield outcome
