"""Scores the answers that users get.

Each fit's bundle gets its answer rule, chosen on that fit's validation subjects. It then answers, through
`predict`'s own code, for the whole recordings of the subjects that it never saw. The final bundle and
its rival also answer for those who were set aside for promotion, in files that enter no test score.
"""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd

from afiblab.bundle import copy_with
from afiblab.engine.work import run_jobs
from afiblab.files import hash_path, hash_values, write_json
from afiblab.labels import Flutter
from afiblab.prediction.detector import Detector
from afiblab.splits import FINAL, Split
from afiblab.study import RuleSearch
from afiblab.training.answers import Cases, answer_table, search_rule
from afiblab.training.fits import PROMOTION_FILES, NamedBundle, part_and_repeat, write_parquet
from afiblab.window_store import read_table


@dataclass(frozen=True)
class AnswerEvaluation:
    """The settings for scoring answers, which all of an experiment's fits share."""

    split: Path
    tables: list[Path]  # of the windows that were split
    recordings: dict[str, Path]
    populations: dict[str, str]
    judged: list[str]
    choosing: list[str]  # the sets whose validation subjects choose the rule
    rule: dict[str, Any]
    search: RuleSearch | None
    against: NamedBundle | None
    flutter: Flutter
    seed: int
    code: str  # a hash of this file and all that it runs
    promoting: list[str] = field(default_factory=list)  # the sets of `promotion.data`

    def key(self) -> str:
        files = [hash_path(path) for path in (self.split, *self.tables, *self.recordings.values())]
        settings = [self.populations, self.judged, self.choosing, self.rule, self.flutter, self.seed]
        search = self.search and self.search.model_dump()
        return hash_values(files, settings, search, repr(self.against), self.promoting, self.code)


def run(evaluation: AnswerEvaluation, fits: list[Path], out: Path) -> None:
    shared = evaluation.key()
    jobs = {
        fit.name: (
            hash_values(shared, fit.name, hash_path(fit / "bundle")),
            _EvaluateAnswers(evaluation, fit),
        )
        for folder in fits
        for fit in sorted(folder.iterdir())
    }
    run_jobs("bundles", jobs, out)


@dataclass(frozen=True)
class _EvaluateAnswers:
    evaluation: AnswerEvaluation
    fit: Path

    def __call__(self, out: Path) -> None:
        evaluation, (part, repeat) = self.evaluation, part_and_repeat(self.fit.name)
        split = Split.load(evaluation.split)
        sides, table = split.parts[part], read_table([path.parent for path in evaluation.tables], None)
        cases = Cases(evaluation.recordings, evaluation.populations, table, split.set_aside)

        copy_with(self.fit / "bundle", out / "bundle", rule=evaluation.rule)
        if evaluation.search:
            validation = {name: cases.of_side(name, sides.validation) for name in evaluation.choosing}
            detector = Detector(out / "bundle", self.fit.name)
            found = search_rule(detector, validation, evaluation.search, evaluation.flutter, evaluation.seed)
            write_json(out / "rule_search.json", found)
            copy_with(out / "bundle", out / "bundle", rule=evaluation.rule | found["best"])

        self._answer(Detector(out / "bundle", self.fit.name), cases, sides.test, out / "answers.parquet")
        if evaluation.against and not repeat:
            rival = Detector(evaluation.against.folder, evaluation.against.name)
            self._answer(rival, cases, sides.test, out / "against.parquet", evaluation.against)
            if evaluation.promoting and part == FINAL:
                own = NamedBundle.find(str(out / "bundle"))
                for bundle, file in zip((own, evaluation.against), PROMOTION_FILES, strict=True):
                    self._answer_set_aside(bundle, cases, out / file)

    def _answer_set_aside(self, bundle: NamedBundle, cases: Cases, out: Path) -> None:
        unseen = (case for name in self.evaluation.promoting for case in cases.of_set(name))
        answers = answer_table(unseen, Detector(bundle.folder, bundle.name), self.evaluation.flutter)
        write_parquet(answers.assign(trained_on=bundle.trained_on_column(answers["person"])), out)

    def _answer(
        self, detector: Detector, cases: Cases, test: list[str], out: Path, rival: NamedBundle | None = None
    ) -> None:
        part, tables = part_and_repeat(self.fit.name)[0], []
        for dataset in self.evaluation.judged:
            if cases.is_in_split(dataset):
                unseen, about = cases.of_side(dataset, test), ("subject", 0 if part == FINAL else int(part))
            elif part == FINAL:
                unseen, about = cases.of_external(dataset), ("external", -1)
            else:
                continue
            answers = answer_table(unseen, detector, self.evaluation.flutter)
            if len(answers):
                if rival:
                    answers["trained_on"] = rival.trained_on_column(answers["person"])
                tables.append(answers.assign(protocol=about[0], fold=about[1]))
        if tables:
            write_parquet(pd.concat(tables), out)
