"""The stages of a study, defined once. `plan.py` writes them out for DVC."""

from collections.abc import Collection
from dataclasses import replace
from pathlib import Path

from afiblab.files import hash_values, seed_from
from afiblab.settings import with_fields
from afiblab.studies.plan import Graph, Outputs, ResolvedStudy, Stage, answering_code, code_of, resolve
from afiblab.study import Experiment, Judge
from afiblab.training.fits import NamedBundle, fit_name
from afiblab.training.set_aside import SetAside
from models import MODELS, PRETRAININGS
from tasks.judge import AnswerEvaluation
from tasks.pretrain import PretrainingRecipe
from tasks.recipe import Recipe
from tasks.search_answers import Answering


def resolve_study(name: str) -> ResolvedStudy:
    """A study's params.yaml, checked against this lab's models."""
    return resolve(name, MODELS, PRETRAININGS)


def study_stages(study: ResolvedStudy, experiments: Collection[str] | None = None) -> list[Stage]:
    """The stages behind these experiments, or behind the whole study, each after those that it needs."""
    return StudyGraph(study).stages(experiments)


class StudyGraph(Graph):
    """Each method adds a step's stage, with those that it needs, and gives its output."""

    def __init__(self, study: ResolvedStudy) -> None:
        super().__init__(study)
        self._first_folds: dict[
            tuple[str, int], Path
        ] = {}  # the first split of each source into so many folds
        for name in self.settings.pretraining:
            self.finish(name, self.pretrain(name))
        # Trained models come last, so that adding one changes no other experiment's folds.
        for name, entry in sorted(self.settings.experiments.items(), key=lambda item: bool(item[1].trained)):
            self.finish(name, self.trained(name, entry) if entry.trained else self.experiment(name, entry))

    def experiment(self, name: str, entry: Experiment) -> Outputs:
        recipe, *repeats = recipes = [self.recipe(name, entry, repeat) for repeat in range(entry.seeds)]
        external = self.prepare(entry.external, entry.view)
        search = folds = stress = judged = None
        if entry.search:
            search = self.search(name, entry, recipe)
        if entry.protocol != "external" and entry.split != "stable":
            model = replace(recipe.model, params=with_fields(recipe.model.params, entry.fold_params))
            first, *others = (replace(one, model=model) for one in recipes)
            folds = self.add("cross_validate", name, recipe=first, repeats=others, search=search)
        is_scored = bool(external) or entry.split in ("stable", "publisher")
        final = self.add(
            "fit", name, recipe=recipe, repeats=repeats if is_scored else [], search=search, external=external
        )
        fits = [folds, final] if folds else [final]
        if entry.noise:
            stress = self.add(
                "stress",
                name,
                ".parquet",
                fits=fits,
                recordings={dataset: self.ingest(dataset) for dataset in entry.data},
                view=recipe.view,
                noise=self.ingest(entry.noise.data),
                snr_db=entry.noise.snr_db,
                seed=self.settings.seed,
            )
        if entry.judge:
            judged = self.judge(name, entry, recipe.windows, recipe.split, fits)
        return Outputs(recipe.windows + external, recipe.split, final, folds, search, stress, judged)

    def trained(self, name: str, entry: Experiment) -> Outputs:
        assert entry.trained
        owner_name = self.settings.split_owner(name)
        owner = self.settings.experiments[owner_name]
        windows, external = self.prepare(entry.scored, entry.view), self.prepare(entry.external, entry.view)
        split = self.split(owner_name, owner)
        scored = self.add(
            "score_trained",
            name,
            model=NamedBundle.find(entry.trained),
            windows=windows,
            external=external,
            split=split,
            **entry.model_dump(include={"labels", "flutter"}),
        )
        judged = None
        if entry.judge:
            judged = self.judge(name, entry, self.prepare(owner.data, owner.view), split, [scored])
        return Outputs(windows + external, split, scored, None, None, None, judged)

    def recipe(self, name: str, entry: Experiment, repeat: int) -> Recipe:
        model = self.study.models[name]
        is_network = model.cls.framework != "sklearn"
        pretrained = self.pretrain(entry.pretraining, repeat) if entry.pretraining else None
        return Recipe(
            model=model,
            view=self.study.views[entry.view],
            windows=self.prepare(entry.data, entry.view),
            split=self.split(name, entry),
            pretrained=pretrained and pretrained / "pretrained/weights",
            start_from=NamedBundle.find(entry.start_from) if entry.start_from else None,
            seed=self.seed(repeat),
            repeat=repeat,
            device=self.settings.device if is_network else "cpu",
            precision=self.settings.arithmetic if is_network else "float32",
            portable=self.settings.portable,
            code=hash_values(code_of("training", model)),
            **entry.model_dump(include={"labels", "flutter", "sensitivity", "specificity"}),
        )

    def seed(self, repeat: int) -> int:
        return seed_from(self.settings.seed, repeat) if repeat else self.settings.seed

    def ingest(self, dataset: str) -> Path:
        source, files = self.study.datasets[dataset], self.study.files_of(dataset)
        known = self.find("ingest", {"out": self.study.folder / "work/ingest" / dataset})
        if known:
            return known
        loads, records = self.study.readers_of(dataset), self.study.records_of(dataset)
        return self.add("ingest", dataset, loads=loads, dataset=source, files=files, records=records)

    def prepare(self, datasets: list[str], view: str) -> list[Path]:
        return [
            self.add(
                "prepare",
                f"{dataset}-{view}",
                dataset=dataset,
                population=self.study.datasets[dataset].name,
                recordings=self.ingest(dataset),
                view=self.study.views[view],
            )
            for dataset in datasets
        ]

    def pretrain(self, name: str, repeat: int = 0) -> Path:
        """Each of an experiment's seeds has its own pretraining, or its chance would be left out."""
        entry, model = self.settings.pretraining[name], self.study.models[name]
        recipe = PretrainingRecipe(
            model=model,
            windows=self.prepare(entry.data, entry.view) if entry.view else [],
            split_seed=self.settings.seed,
            seed=self.settings.seed,
            device=self.settings.device,
            precision=self.settings.arithmetic,
            portable=self.settings.portable,
            code=hash_values(code_of("pretrain", model)),
        )
        search = None
        if entry.search:
            code = hash_values(code_of("search_pretrain"))
            search = self.add("search_pretrain", name, recipe=recipe, settings=entry.search, code=code)
        recipe = replace(recipe, seed=self.seed(repeat))
        return self.add("pretrain", fit_name(name, repeat), recipe=recipe, search=search)

    def split(self, name: str, entry: Experiment) -> Path:
        arguments = {
            "tables": [folder / "windows.parquet" for folder in self.prepare(entry.data, entry.view)],
            "external_tables": [
                folder / "windows.parquet" for folder in self.prepare(entry.external, entry.view)
            ],
            **entry.model_dump(include={"labels", "flutter", "protocol", "validation_share", "unscored"}),
            "folds": entry.split if entry.split in ("resplit", "stable") else entry.folds,
            "by_publisher": entry.split == "publisher",
            "held_out_share": entry.held_out_share,
            "development_share": entry.development_share,
            "seed": self.settings.seed,
            "set_aside": self.set_aside(entry),
        }
        # Experiments that would make the same split share it, under the first one's name.
        if same := self.find("split", arguments):
            return same
        # Others on the same people keep each person in the same fold, so that they can be compared in pairs.
        has_folds = entry.protocol == "subject" and entry.split in ("folds", "publisher")
        sources = [(self.study.datasets[key].name, entry.folds) for key in entry.scored if has_folds]
        earlier = list(dict.fromkeys(self._first_folds[key] for key in sources if key in self._first_folds))
        out = self.add("split", name, ".json", **arguments, earlier_splits=earlier)
        self._first_folds = dict.fromkeys(sources, out) | self._first_folds
        return out

    def set_aside(self, entry: Experiment) -> SetAside | None:
        if not entry.promotion.data:
            return None
        sets = [*entry.promotion.data, *entry.external, *entry.judged]
        return SetAside(entry.promotion, entry.external, entry.judged, *self.recordings(sets))

    def search(self, name: str, entry: Experiment, recipe: Recipe) -> Path:
        assert entry.search
        # A stable split has one training side, and so one search.
        settings = entry.search.model_copy(update={"mode": "development"} if entry.split == "stable" else {})
        if not settings.on_answers:
            code = hash_values(code_of("search"))
            return self.add("search", name, recipe=recipe, settings=settings, code=code)
        # A step of its own, so that an edit to `predict` leaves the searches on windows fresh.
        inherited = recipe.start_from.rule if recipe.start_from else {}
        judge = Judge(rule=entry.judge.rule if entry.judge else inherited)
        answering = Answering(*self.recordings(entry.choosing or entry.data), judge.rule)
        loads, code = answering_code(judge, recipe.view, "tasks.search_answers")
        arguments = {"recipe": recipe, "settings": settings, "answering": answering, "code": code}
        return self.add("search_answers", name, "", loads, **arguments)

    def judge(self, name: str, entry: Experiment, windows: list[Path], split: Path, fits: list[Path]) -> Path:
        """`windows` are those that were split."""
        assert entry.judge
        loads, code = answering_code(entry.judge, self.study.views[entry.view], "tasks.judge")
        recordings, populations = self.recordings([*entry.judged, *entry.choosing, *entry.promotion.data])
        evaluation = AnswerEvaluation(
            split=split,
            tables=[folder / "windows.parquet" for folder in windows],
            recordings=recordings,
            populations=populations,
            judged=entry.judged,
            choosing=entry.choosing,
            rule=entry.judge.rule,
            search=entry.judge.search,
            against=NamedBundle.find(entry.judge.against) if entry.judge.against else None,
            flutter=entry.flutter,
            seed=self.settings.seed,
            code=hash_values(code, self.settings.portable),
            promoting=entry.promotion.data,
        )
        return self.add("judge", name, loads=loads, evaluation=evaluation, fits=fits)

    def recordings(self, datasets: list[str]) -> tuple[dict[str, Path], dict[str, str]]:
        """The folder of each set's recordings, and the source whose people it holds."""
        sources = {dataset: self.study.datasets[dataset].name for dataset in datasets}
        return {dataset: self.ingest(dataset) for dataset in datasets}, sources
