"""Scores the answers that users get.

Each fit's bundle gets its answer rule, chosen on that fit's validation subjects. It then answers, through
`predict`'s own code, for the whole recordings of the subjects that it never saw.
"""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd

from afiblab.bundle import copy_with
from afiblab.engine.dispatch import run_jobs
from afiblab.files import hash_path, hash_values, write_json
from afiblab.labels import Flutter
from afiblab.pipeline.cases import Cases, answer_table
from afiblab.pipeline.fit_names import part_and_repeat
from afiblab.pipeline.named_bundle import NamedBundle
from afiblab.pipeline.rule_search import search_rule
from afiblab.prediction.detector import Detector
from afiblab.splits import FINAL, Split
from afiblab.study import RuleSearch
from afiblab.window_store import read_table


@dataclass(frozen=True)
class Hearing:
    """What the judging of all of an experiment's fits shares."""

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

    def key(self) -> str:
        files = [hash_path(path) for path in (self.split, *self.tables, *self.recordings.values())]
        settings = [self.populations, self.judged, self.choosing, self.rule, self.flutter, self.seed]
        return hash_values(
            files, settings, self.search and self.search.model_dump(), repr(self.against), self.code
        )


def run(hearing: Hearing, fits: list[Path], out: Path) -> None:
    shared = hearing.key()
    jobs = {
        fit.name: (hash_values(shared, fit.name, hash_path(fit / "bundle")), _Judge(hearing, fit))
        for folder in fits
        for fit in sorted(folder.iterdir())
    }
    run_jobs("bundles", jobs, out)


@dataclass(frozen=True)
class _Judge:
    hearing: Hearing
    fit: Path

    def __call__(self, out: Path) -> None:
        hearing, (part, repeat) = self.hearing, part_and_repeat(self.fit.name)
        sides = Split.load(hearing.split).parts[part]
        table = read_table([path.parent for path in hearing.tables], None)
        cases = Cases(hearing.recordings, hearing.populations, table)

        copy_with(self.fit / "bundle", out / "bundle", rule=hearing.rule)
        if hearing.search:
            validation = {name: cases.of_side(name, sides.validation) for name in hearing.choosing}
            detector = Detector(out / "bundle", self.fit.name)
            found = search_rule(detector, validation, hearing.search, hearing.flutter, hearing.seed)
            write_json(out / "rule_search.json", found)
            copy_with(out / "bundle", out / "bundle", rule=hearing.rule | found["best"])

        self._answer(Detector(out / "bundle", self.fit.name), cases, sides.test, out / "answers.parquet")
        if hearing.against and part == FINAL and not repeat:
            rival = Detector(hearing.against.folder, hearing.against.name)
            self._answer(rival, cases, sides.test, out / "against.parquet")

    def _answer(self, detector: Detector, cases: Cases, test: list[str], out: Path) -> None:
        part, tables = part_and_repeat(self.fit.name)[0], []
        for dataset in self.hearing.judged:
            if cases.is_in_split(dataset):
                unseen, about = cases.of_side(dataset, test), ("subject", 0 if part == FINAL else int(part))
            elif part == FINAL:
                unseen, about = cases.of_external(dataset), ("external", -1)
            else:
                continue
            answers = answer_table(unseen, detector, self.hearing.flutter)
            if len(answers):
                tables.append(answers.assign(protocol=about[0], fold=about[1]))
        if tables:
            pd.concat(tables, ignore_index=True).to_parquet(out, compression="zstd")
