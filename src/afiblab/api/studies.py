"""`afiblab.load_study`."""

import warnings
from collections.abc import Sequence
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import Literal

import pandas as pd

from afiblab.engine.lab import DEMO, find_lab
from afiblab.errors import AfiblabError, unknown
from afiblab.evaluation.comparison import compare_runs
from afiblab.evaluation.results import read_answers, read_scores, read_study
from afiblab.evaluation.scores import read_predictions
from afiblab.evaluation.trained_on import overlap_warnings
from afiblab.legacy.first_results import with_people
from afiblab.studies.outputs import Outputs, read_trials
from afiblab.studies.results import answers_of, predictions_of
from afiblab.study import Study


class StudyResults:
    """A study's results as tables. Each is read when it is first used."""

    def __init__(self, folder: Path) -> None:
        self._folder, self._results = folder, folder / "results"
        self._about = read_study(self._results)

    def __repr__(self) -> str:
        return f"<study {self._about.get('study')}: {', '.join(self.experiments)}>"

    @property
    def experiments(self) -> list[str]:
        """The names of the experiments that have results."""
        return list(self._about["experiments"])

    @cached_property
    def scores(self) -> pd.DataFrame:
        """A row for each experiment, data set and metric, with a 95% interval in `low` and `high`."""
        return read_scores(self._results)

    @cached_property
    def predictions(self) -> pd.DataFrame:
        """A row for each test window of each experiment, with its `label` and `p_af`."""
        if self._published:
            return with_people(predictions_of(self._settings, self._published), self._about)
        return with_people(read_predictions(self._results / "predictions.parquet"), self._about)

    @cached_property
    def answers(self) -> pd.DataFrame:
        """A row for each test recording of each experiment with `judge`, with its `truth` and `verdict`."""
        answers = (
            answers_of(self._settings, self._published) if self._published else read_answers(self._results)
        )
        if answers is None or answers.empty:
            return pd.DataFrame(columns=["experiment", "dataset", "subject", "record", "truth", "verdict"])
        return with_people(answers, self._about)

    @cached_property
    def trials(self) -> pd.DataFrame:
        """A row for each trial of each search. `value` is its loss, and `params.*` are what it tried."""
        rows = []
        for name in self.experiments:
            if search := self._settings.experiments[name].search:
                in_work = self._folder / "work" / ("search_answers" if search.on_answers else "search") / name
                trials = read_trials(
                    self._folder / "finished" / name / "search" if self._published else in_work
                )
                rows += [{"experiment": name, **trial} for trial in trials]
        table = pd.json_normalize(rows) if rows else pd.DataFrame(columns=["experiment", "fold", "value"])
        return table.drop(columns="curve", errors="ignore")

    def compare(
        self,
        *experiments: str,
        metrics: str | Sequence[str] = ("f1", "auroc"),
        by: Literal["second", "recording"] | None = None,
    ) -> pd.DataFrame:
        """Paired differences between two or more experiments, as `afiblab compare` gives them.

        There is a row for each pair, shared data set and metric. `difference` is the first minus the
        second. `low`, `high`, `p_holm` and `differ` allow for the number of rows.
        """
        for name in experiments:
            if name not in self.experiments:
                raise AfiblabError(unknown("experiment", name, self.experiments))
        if by not in (None, "second", "recording"):
            raise AfiblabError(unknown("by", by, ["second", "recording"]))
        runs, answers = (
            {name: table[table["experiment"] == name] for name in experiments}
            for table in (self.predictions, self.answers)
        )
        for name, rows in runs.items():
            for warning in overlap_warnings(name, rows):
                warnings.warn(warning, stacklevel=2)
        return compare_runs(runs, [metrics] if isinstance(metrics, str) else metrics, by=by, answers=answers)

    @cached_property
    def _settings(self) -> Study:
        """Those that the results were made with. params.yaml may have changed since."""
        return Study.model_validate(self._about["parameters"])

    @cached_property
    def _published(self) -> dict[str, Outputs]:
        """Git holds these, and not the tables in results/ that are made from them."""
        folders = {name: self._folder / "finished" / name for name in self.experiments}
        if not (self._about["parameters"].get("keep") and all(map(Path.is_dir, folders.values()))):
            return {}
        return {name: _outputs_in(folder) for name, folder in folders.items()}


def load_study(study: str | PathLike[str] = DEMO) -> StudyResults:
    """The results of a study that has been run, or whose results were published in git.

    `study` is a name in the lab around the working directory, or the path of any study's folder.
    """
    if not isinstance(study, str | PathLike):
        raise AfiblabError(f"load_study takes a study's name or folder, not {study!r}.")
    root, folder = find_lab(), Path(study).expanduser()
    named = {path.parent.name: path.parent for path in root.glob("studies/*/params.yaml")} if root else {}
    named |= {DEMO: root} if root else {}
    if study in named:
        folder = named[str(study)]
    elif not (folder / "results").is_dir() and not (folder / "params.yaml").is_file():
        outside = f"{study} is not a study's folder, and {Path.cwd()} is not in a lab."
        raise AfiblabError(unknown("study", str(study), named) if root else outside)
    if not (folder / "results/study.json").is_file():
        name = folder.resolve().name if folder.resolve().parent.name == "studies" else DEMO
        raise AfiblabError(f"{folder} has no results yet. Make them with: afiblab run --study {name}")
    return StudyResults(folder.resolve())


def _outputs_in(folder: Path) -> Outputs:
    folds, search, stress, judged = (
        path if (path := folder / name).exists() else None
        for name in ("folds", "search", "stress.parquet", "judged")
    )
    return Outputs([], folder / "split.json", folder / "final", folds, search, stress, judged)
