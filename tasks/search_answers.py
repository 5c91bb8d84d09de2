"""A search whose trials are scored by the answers that they give for the validation subjects' recordings."""

import tempfile
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from afiblab.bundle import write_bundle
from afiblab.errors import AfiblabError
from afiblab.evaluation.answers import LOWER_IS_BETTER, answer_values
from afiblab.files import hash_path
from afiblab.labels import AF_INDEX
from afiblab.model import Model
from afiblab.prediction.detector import Detector
from afiblab.splits import Split
from afiblab.study import Search
from afiblab.training.answers import Cases, answer_table
from afiblab.training.fits import calibrate, finite_probabilities
from afiblab.training.trials import Objective, Report
from tasks.recipe import Recipe
from tasks.search import search_parts


@dataclass(frozen=True)
class Answering:
    """The recordings to answer for, the source of each set's subjects, and the answer rule."""

    recordings: dict[str, Path]
    populations: dict[str, str]
    rule: dict[str, Any]


def run(recipe: Recipe, settings: Search, answering: Answering, code: str, out: Path) -> None:
    recordings = [hash_path(folder) for folder in answering.recordings.values()]

    def objective(part: str) -> Objective:
        key = recipe.key("search", code, part, settings.metric, answering.rule, recordings)
        return Objective(key, recipe.seed_of, AnswerLoss(recipe, part, settings.metric, answering))

    search_parts(recipe, settings, objective, out)


@dataclass(frozen=True)
class AnswerLoss:
    recipe: Recipe
    part: str
    metric: str
    answering: Answering

    def __call__(self, model: Model, report: Report, checkpoints: Path) -> float:
        recipe, answering = self.recipe, self.answering
        train, validation, _ = recipe.sides(self.part)
        model.fit(train, validation, recipe.context(self.part, report, checkpoints))
        p_af = finite_probabilities(model, validation)[:, AF_INDEX]
        calibration = calibrate(model, validation, p_af, recipe.sensitivity, recipe.specificity)
        manifest = {
            "view": {"name": recipe.view.name, "params": recipe.view.params},
            "input_shape": list(train.shape),
            "classes": list(train.classes),
            "calibration": asdict(calibration),
            "rule": answering.rule,
        }
        with tempfile.TemporaryDirectory() as scratch:
            write_bundle(Path(scratch, "bundle"), model.export().SerializeToString(), manifest)
            detector = Detector(Path(scratch, "bundle"), recipe.model.name)

        split, table = Split.load(recipe.split), recipe.open(recipe.windows).table
        cases = Cases(answering.recordings, answering.populations, table, split.set_aside)
        people = split.parts[self.part].validation
        unseen = (case for name in answering.recordings for case in cases.of_side(name, people))
        answers = answer_table(unseen, detector, recipe.flutter)
        values = answer_values(answers) if len(answers) else {}
        if self.metric not in values:
            raise AfiblabError(f"search: {self.metric} is undefined on the validation subjects.")
        return values[self.metric] if self.metric in LOWER_IS_BETTER else 1 - values[self.metric]
