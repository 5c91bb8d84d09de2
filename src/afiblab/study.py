"""The schema of a study's params.yaml. The docs' page of keys is made from the descriptions."""

from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    StringConstraints,
    ValidationError,
    model_validator,
)

from afiblab.engine.lab import lab_format
from afiblab.engine.yaml_files import read_yaml
from afiblab.errors import AfiblabError, unknown
from afiblab.legacy.lab_settings import keys_unknown_to_lab

# Names become paths, stage names and MLflow names.
Name = Annotated[str, StringConstraints(pattern=r"^[A-Za-z0-9][A-Za-z0-9_]*$", max_length=80)]
Share = Annotated[float, Field(gt=0, lt=1)]
WINDOW_METRICS = ("f1", "auroc", "auprc", "mcc", "accuracy")  # that can be searched or promoted on
_SHAPE_NO_RESULT = {"budget", "paper", "ship", "promotion"}


_ONLY_FOR_TRAINING = {
    *("preset", "params", "fold_params", "seeds", "search", "pretraining", "start_from"),
    *("sensitivity", "specificity", "noise", "ship"),
}
_CHOOSE_TEST_WINDOWS = {
    *("external", "unscored", "labels", "flutter", "protocol"),
    *("split", "folds", "validation_share", "held_out_share"),
}


class Section(BaseModel):
    model_config = ConfigDict(frozen=True, coerce_numbers_to_str=True)

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, values: Any) -> Any:
        if not isinstance(values, dict):
            return values
        for key in values:
            if key not in cls.model_fields and cls.model_config.get("extra") != "allow":
                raise ValueError(unknown("parameter", key, cls.model_fields))
        # A key with nothing after it, as left by commenting out what was below it, is an absent key.
        return {
            key: value for key, value in values.items() if value is not None or key not in cls.model_fields
        }


class DataEntry(Section, extra="allow"):
    """Further keys are the data set's own options."""

    source: str = Field(
        description="A name from `afiblab data list`, or an import string such as `models.patches:Patches`."
    )
    folder: Name | None = Field(
        default=None,
        description="The folder to read, inside the data folder. By default it is named after the source.",
    )


class ViewEntry(Section, extra="allow"):
    """Further keys are the view's own parameters."""

    view: str = Field(description="The name of one of afiblab's views, or `module:Class` for your own.")


class Range(Section):
    """A range of values in a search space. It holds whole numbers if both of its ends are whole."""

    low: int | float = Field(description="The lowest value to try.")
    high: int | float = Field(description="The highest value to try.")
    log: bool = Field(
        default=False, description="Sample on a logarithmic scale. This needs a `low` above 0, and no `step`."
    )
    step: int | float | None = Field(default=None, description="Try only values that are this far apart.")

    @model_validator(mode="after")
    def _consistent(self) -> "Range":
        if not self.low <= self.high:
            raise ValueError(f"low ({self.low}) lies above high ({self.high}).")
        if self.log and (self.low <= 0 or self.step):
            raise ValueError("log needs a low above 0, and no step.")
        if self.step is not None and self.step <= 0:
            raise ValueError("step must be above 0.")
        return self


def _dimension(value: Any) -> Any:
    if isinstance(value, dict | Range):
        return Range.model_validate(value)
    if value == []:
        raise ValueError("give at least one value to choose from.")
    return value if isinstance(value, list) else [value]


# For each parameter: a range, a list to choose from, or the one value that it keeps.
Space = dict[str, Annotated[Range | list[Any], BeforeValidator(_dimension)]]


class Trials(Section):
    trials: int = Field(
        default=20,
        ge=1,
        description="How many sets of parameters to try. Raising it reuses the finished trials.",
    )
    space: Space = Field(
        default={},
        description="For each parameter: a range, a list to choose from, or one fixed value. It narrows or "
        "adds to the model's own search space.",
    )
    whole_space: bool = Field(
        default=False,
        description="Use `space` in place of the model's own search space, instead of on top of it.",
    )
    params: dict[str, Any] = Field(
        default={}, description="Model parameters that apply to the trials alone, such as a shorter schedule."
    )
    at_once: int | None = Field(
        default=None,
        ge=1,
        description="How many trials run side by side in one round. The default is 4, or 1 in a nested "
        "search.",
    )


class Search(Trials):
    mode: Literal["nested", "development"] = Field(
        default="nested",
        description="`nested` searches again inside each fold. `development` searches once, on subjects who"
        " are then trained on but never scored.",
    )
    development_share: float = Field(
        default=0.25,
        ge=0,
        lt=1,
        description="In `development` mode, the share of the scored sets' subjects that is set aside for "
        "the search. All subjects of the `unscored` sets join them.",
    )
    metric: str = Field(
        default="log_loss",
        description="What the search optimises on validation subjects: `log_loss` (balanced by class), "
        "`f1`, `auroc`, `auprc`, `mcc`, `accuracy`, or a metric of answers such as "
        "`verdict_f1`.",
    )

    @property
    def on_answers(self) -> bool:
        return self.metric not in ("log_loss", *WINDOW_METRICS)


class PretrainingSearch(Trials):
    metric: str = Field(
        default="val_loss",
        description="`val_loss`, or one of the pretraining's own scores, such as `rmse_uv`.",
    )
    maximise: bool = Field(default=False, description="Set this if a higher value of `metric` is better.")


class RuleSearch(Section):
    """Name a metric alone to take it over all the sets together, or as `SET/METRIC` for one set."""

    trials: int = Field(default=40, ge=1, description="How many answer rules to try.")
    space: Space = Field(
        min_length=1,
        description="For each field of the answer rule: a range, a list to choose from, or one fixed value.",
    )
    data: list[Name] = Field(
        default=[],
        description="The sets whose validation subjects choose the rule. The default is the experiment's "
        "`data`.",
    )
    most_recordings: int | None = Field(
        default=None, ge=1, description="Use at most this many recordings of each set."
    )
    goals: dict[str, Annotated[float, Field(gt=0)]] = Field(
        default={"verdict_f1": 1.0},
        min_length=1,
        description="The metrics of answers to optimise, each with its weight.",
    )
    limits: dict[str, float] = Field(
        default={},
        description="The worst value allowed for each metric. Meeting a limit comes before the goals.",
    )


class Judge(Section):
    """Scores the answers that `afiblab predict` gives with the experiment's bundles."""

    data: list[Name] = Field(
        default=[],
        description="The sets to answer. The default is the experiment's scored and external sets.",
    )
    rule: dict[str, Any] = Field(
        default={}, description="Fields of the answer rule to set, such as `{leads: all}`."
    )
    search: RuleSearch | None = Field(
        default=None, description="Searches fields of the answer rule on each fit's validation subjects."
    )
    against: str | None = Field(
        default=None,
        description="A second model, such as `ecg-1`, that answers the same recordings, in every fold. "
        "Its scores are named `against_*`.",
    )


class Ship(Section):
    name: Name = Field(description="The name that `afiblab predict --model` will take.")
    limits: list[str] = Field(
        default=[], description="Known limits of the model, as sentences for its model card."
    )


class Noise(Section):
    data: Name = Field(description="The set of noise recordings, such as `nstdb`.")
    snr_db: list[int] = Field(
        default=[18, 12, 6, 0, -6],
        min_length=1,
        description="The signal-to-noise ratios to score at, in decibels.",
    )


class Promotion(Section):
    """What a challenger must show on held-out subjects to become the champion."""

    data: list[Name] = Field(
        default=[],
        description="Sets whose subjects are set aside to decide between this model and `judge.against`. "
        "They are never trained on or tested. With it, any change to `promotion` trains the model again.",
    )
    metric: str = Field(
        default="f1",
        description="The metric that must improve: `f1`, `auroc`, `auprc`, `mcc`, `accuracy`, or a metric "
        "of answers.",
    )
    answers: dict[str, Annotated[float, Field(ge=0)]] = Field(
        default={},
        description="Metrics of answers, each with the most by which it may get worse. Write `SET/METRIC` "
        "for one set of `data` alone.",
    )
    min_gain: float = Field(default=0.0, ge=0, lt=1, description="`metric` must improve by more than this.")
    alpha: float = Field(
        default=0.05,
        gt=0,
        le=1,
        description="The highest p-value allowed in the paired test. 1 accepts any gain.",
    )
    min_auroc: float = Field(
        default=0.7, ge=0, le=1, description="The lowest AUROC allowed, even when there is no champion yet."
    )
    min_subjects: int = Field(
        default=5,
        ge=1,
        description="The fewest held-out subjects with AF, and the fewest with other rhythms.",
    )

    @property
    def on_answers(self) -> bool:
        return self.metric not in WINDOW_METRICS


class PretrainingEntry(Section):
    model: str = Field(
        description="A name under `PRETRAININGS` in `models/__init__.py`, or an import string."
    )
    preset: str | None = Field(
        default=None, description="Named parameters from `models/presets/`, such as `small`."
    )
    params: dict[str, Any] = Field(
        default={}, description="The pretraining's parameters. They override the preset."
    )
    data: list[Name] = Field(
        default=[], description="The sets whose signals it learns from. It never reads their labels."
    )
    view: Name | None = Field(
        default=None, description="A name under `views`. It is needed if `data` is given."
    )
    search: PretrainingSearch | None = Field(
        default=None, description="Searches the pretraining's parameters with Optuna."
    )
    budget: str = Field(
        default="", description="How its training was reduced, in words. It is shown with the results."
    )


def _switched(value: Any) -> Any:
    """`true` asks for a section's defaults."""
    return ({} if value else None) if isinstance(value, bool) else value


class Experiment(Section):
    data: list[Name] = Field(
        min_length=1,
        description="The sets to train on and to score: names under `data`, or from `afiblab data list`.",
    )
    view: Name = Field(
        default="",
        description="A name under `views`. The view cuts recordings into the model's input windows. It is "
        "needed, unless `trained` or `start_from` brings its own.",
    )
    model: str = Field(
        description="A name in `models/__init__.py`, or an import string such as `models.mine:Mine`. Leave "
        "it out with `trained`."
    )
    trained: str | None = Field(
        default=None,
        description="A trained model to score in place of training one: any name that `--model` takes. It "
        "is tested on the same subjects as the first other experiment with its `data`, and `judge` is on.",
    )
    preset: str | None = Field(
        default=None,
        description="Named parameters from `models/presets/`, such as `paper` or `small`, or "
        "`STUDY/EXPERIMENT` for those that another study's search found.",
    )
    params: dict[str, Any] = Field(
        default={},
        description="The model's parameters. They override the preset, and a search overrides both.",
    )
    fold_params: dict[str, Any] = Field(
        default={},
        description="Parameters that apply to the folds' models but not to the final one, such as a shorter"
        " schedule. The results then carry a note.",
    )
    external: list[Name] = Field(
        default=[], description="Sets that are never trained on. The final model scores them."
    )
    unscored: list[Name] = Field(
        default=[],
        description="Those sets of `data` that are used for training and searching, but never scored.",
    )
    labels: Literal["af_vs_all", "af_vs_normal", "four_class"] = Field(
        default="af_vs_all",
        description="The task: AF against all other rhythms, AF against normal rhythm alone, or the four "
        "classes normal, AF, other and noise.",
    )
    flutter: Literal["non_af", "af", "exclude"] = Field(
        default="non_af",
        description="Whether atrial flutter counts as not AF, counts as AF, or is left out, in training and"
        " in every score.",
    )
    protocol: Literal["subject", "window", "external"] = Field(
        default="subject",
        description="`subject` tests on subjects that the model never saw. `external` trains one model and "
        "scores only the `external` sets. `window` splits by window, which leaks subjects on "
        "purpose, to show the effect.",
    )
    split: Literal["folds", "resplit", "stable", "publisher"] = Field(
        default="folds",
        description="`folds` is cross-validation. `resplit` tests once, on 15% of the subjects. `publisher`"
        " uses a set's own test fold. `stable` holds out the same subjects however a cohort "
        "grows.",
    )
    folds: int = Field(default=10, ge=2, description="The number of cross-validation folds.")
    seeds: int = Field(
        default=1,
        ge=1,
        description="Repeats each fit and its pretraining with this many seeds, so that intervals include "
        "the randomness of training. Use 1, or at least 3.",
    )
    validation_share: Share = Field(
        default=0.15,
        description="The share of each fit's subjects that is not trained on, and decides early stopping, "
        "calibration and thresholds.",
    )
    held_out_share: Share = Field(
        default=0.25, description="With `split: stable`, the share of subjects that is held out for testing."
    )
    promotion: Promotion = Field(
        default=Promotion(),
        description="The conditions under which this model replaces the champion, or a shipped detector.",
    )
    search: Search | None = Field(default=None, description="Searches the model's parameters with Optuna.")
    judge: Annotated[Judge | None, BeforeValidator(_switched)] = Field(
        default=None,
        description="Also scores the answers that `afiblab predict` would give for whole recordings. `true`"
        " takes the defaults.",
    )
    ship: Ship | None = Field(
        default=None,
        description="Lets `afiblab ship` install the final model as a shipped detector. It needs `judge`.",
    )
    pretraining: Name | None = Field(
        default=None, description="A name under `pretraining`, whose weights start the model."
    )
    start_from: str | None = Field(
        default=None,
        description="A shipped detector's name, or a bundle, whose weights are fine-tuned. Its view, sizes "
        "and answer rule apply unless the experiment sets its own.",
    )
    sensitivity: Share = Field(
        default=0.95, description="The target sensitivity for the scores named `*_at_set_sensitivity`."
    )
    specificity: Share = Field(
        default=0.95, description="The target specificity for the scores named `*_at_set_specificity`."
    )
    noise: Noise | None = Field(
        default=None, description="Scores the test windows again with recorded noise added."
    )
    budget: str = Field(
        default="", description="How training was reduced, in words. It is shown with the results."
    )
    paper: dict[str, float] = Field(
        default={}, description="Published figures to show beside the scores, such as `{f1: 0.886}`."
    )

    @property
    def scored(self) -> list[str]:
        return (
            [] if self.protocol == "external" else [name for name in self.data if name not in self.unscored]
        )

    @property
    def judged(self) -> list[str]:
        return (self.judge.data or [*self.scored, *self.external]) if self.judge else []

    @property
    def choosing(self) -> list[str]:
        """The sets whose validation subjects choose the answer rule."""
        return (self.judge.search.data or self.data) if self.judge and self.judge.search else []

    @property
    def datasets(self) -> list[str]:
        """Every set that it names."""
        noise = [self.noise.data] if self.noise else []
        answered = [*self.judged, *self.choosing, *self.promotion.data]
        return list(dict.fromkeys([*self.data, *self.external, *answered, *noise]))

    @property
    def development_share(self) -> float:
        return self.search.development_share if self.search and self.search.mode == "development" else 0.0

    @model_validator(mode="before")
    @classmethod
    def _trained_defaults(cls, values: Any) -> Any:
        if isinstance(values, dict) and isinstance(values.get("trained"), str):
            return {"model": values["trained"], "judge": True} | values
        return values

    @model_validator(mode="after")
    def _consistent(self) -> "Experiment":
        if not (self.view or self.trained or self.start_from):
            raise ValueError("view is missing.")
        if self.trained and (given := self.model_dump(include=_ONLY_FOR_TRAINING, exclude_defaults=True)):
            raise ValueError(f"a trained model is only scored, and takes no `{min(given)}`.")
        if self.trained and self.protocol == "window":
            raise ValueError("a trained model is scored by subject, and takes no `protocol: window`.")
        if self.protocol == "external" and not self.external:
            raise ValueError("protocol external needs the sets to score, under `external`.")
        if self.protocol == "external" and self.noise:
            raise ValueError("noise is added to cross-validated windows, and protocol external has none.")
        if self.split in ("stable", "publisher") and self.protocol != "subject":
            raise ValueError(f"split {self.split} holds subjects out, and protocol {self.protocol} does not.")
        if (
            self.split != "stable"
            and self.held_out_share != Experiment.model_fields["held_out_share"].default
        ):
            raise ValueError("held_out_share needs `split: stable`.")
        if self.promotion.data:
            self._check_set_aside()
        elif self.trained and self.promotion != Promotion():
            raise ValueError("a trained model takes no `promotion` without `promotion.data`.")
        elif self.split != "stable" and not self.ship and self.promotion != Promotion():
            raise ValueError("promotion needs `split: stable`, `ship` or `promotion.data`.")
        if self.judge and self.protocol == "window":
            raise ValueError("judge takes whole recordings of unseen subjects, and protocol window has none.")
        if self.ship and not self.judge:
            raise ValueError("ship needs `judge`.")
        if self.start_from and self.pretraining:
            raise ValueError("give start_from or pretraining, not both.")
        if stray := [name for name in self.unscored if name not in self.data]:
            raise ValueError(f"{stray[0]} is listed in unscored, but not in data.")
        if self.unscored and (self.split == "stable" or self.protocol == "window"):
            raise ValueError("unscored needs folds by subject.")
        if self.protocol != "external" and not self.scored:
            raise ValueError("all of data is unscored. For external sets alone, set `protocol: external`.")
        if (
            self.search
            and self.search.mode == "development"
            and not (self.development_share or self.unscored)
        ):
            raise ValueError("the search has no development subjects: give development_share or unscored.")
        sets = [*self.data, *self.external]
        if twice := [name for name in sets if sets.count(name) > 1]:
            raise ValueError(f"{twice[0]} is listed twice in data and external.")
        return self

    def _check_set_aside(self) -> None:
        sets = self.promotion.data
        if not (self.judge and self.judge.against):
            raise ValueError("promotion.data needs a model to beat, under `judge.against`.")
        if not self.promotion.on_answers:
            raise ValueError("promotion.data decides on answers: give a metric such as verdict_f1.")
        if self.split == "stable":
            raise ValueError("split stable holds out its own subjects, and takes no promotion.data.")
        if twice := [name for name in sets if sets.count(name) > 1]:
            raise ValueError(f"{twice[0]} is listed twice in promotion.data.")
        if tested := [name for name in sets if name in (*self.scored, *self.external, *self.judged)]:
            raise ValueError(f"{tested[0]} is a test set, and so cannot be in promotion.data.")
        if choosing := [name for name in sets if self.judge.search and name in self.judge.search.data]:
            raise ValueError(f"{choosing[0]} chooses the answer rule, and so cannot be in promotion.data.")


class Study(Section):
    format: Literal[1] = Field(default=1, description="The version of this file's format.")
    title: str = Field(default="", description="The report's title.")
    notes: list[str] = Field(
        default=[],
        description="Sentences that the report shows, such as what a reader must know of the method.",
    )
    seed: int = Field(
        default=0,
        ge=0,
        lt=2**31,
        description="Decides the splits, the initial weights, the searches and the intervals.",
    )
    device: Literal["auto", "cpu", "cuda"] = Field(
        default="cpu", description="Where networks train. `auto` uses a GPU if there is one."
    )
    precision: Literal["mixed", "float32"] = Field(
        default="mixed", description="`mixed` trains with 16-bit arithmetic where the device supports it."
    )
    portable: bool = Field(
        default=False,
        description="Train in float32 with fixed processor kernels, so that other machines get the same "
        "bytes.",
    )
    records: str | None = Field(
        default=None,
        description="A folder of record lists beside params.yaml, or `published` for those of afiblab's own "
        "studies. A set that has a list is read only as far as it is listed, and a listed record that is "
        "missing or differs stops the run.",
    )
    keep: bool = Field(
        default=False,
        description="Publish each finished experiment's predictions, trials and manifests to `finished/`,"
        " to be committed to git.",
    )
    prevalence: Share = Field(
        default=0.02,
        description="The prevalence of AF at which the positive predictive value is also reported.",
    )
    covariates: str | None = Field(
        default=None,
        description="A CSV file with a row for each subject, for the report's adjusted odds ratios.",
    )
    templates: Any = Field(
        default=None, description="A place to define YAML anchors. afiblab does not read it."
    )
    data: dict[Name, DataEntry] = Field(
        default={},
        description="Data sets with options, under names of your choice. A set without options needs no "
        "entry.",
    )
    views: dict[Name, ViewEntry] = Field(
        default={}, description="Views with their parameters, under names of your choice."
    )
    pretraining: dict[Name, PretrainingEntry] = Field(
        default={},
        description="Pretrainings, under names of your choice. Each is trained once, and serves all folds.",
    )
    experiments: dict[Name, Experiment] = Field(
        min_length=1, description="The experiments, under names of your choice."
    )

    @model_validator(mode="before")
    @classmethod
    def _same_test_subjects(cls, values: Any) -> Any:
        """An experiment with `trained` takes its split from the first other one on the same data."""
        experiments = values.get("experiments") if isinstance(values, dict) else None
        if not isinstance(experiments, dict) or not all(
            isinstance(one, dict) for one in experiments.values()
        ):
            return values

        def with_split(entry: dict[str, Any]) -> dict[str, Any]:
            peers = (
                one
                for one in experiments.values()
                if one.get("data") == entry.get("data")
                and not one.get("trained")
                and one.get("protocol") != "window"
            )
            peer: dict[str, Any] = next(peers, {}) if entry.get("trained") else {}
            return {key: value for key, value in peer.items() if key in _CHOOSE_TEST_WINDOWS} | entry

        return values | {"experiments": {name: with_split(entry) for name, entry in experiments.items()}}

    def split_owner(self, name: str) -> str:
        """The experiment whose very split one with `trained` is scored on. It may be that one itself."""
        entry, keys = self.experiments[name], {"data", *_CHOOSE_TEST_WINDOWS}
        alike = (
            other
            for other, own in self.experiments.items()
            if not own.trained and own.model_dump(include=keys) == entry.model_dump(include=keys)
        )
        # One that sets subjects aside needs a split without them.
        return next(alike, name) if entry.trained and not entry.promotion.data else name

    @property
    def arithmetic(self) -> str:
        """Which 16-bit types there are depends on the processor."""
        return "float32" if self.portable else self.precision

    def data_entry(self, name: str) -> DataEntry:
        """A set that needs no options needs no entry."""
        return self.data.get(name) or DataEntry(source=name)

    def parameters_of(self, name: str) -> dict[str, Any]:
        """All that params.yaml says of how an experiment or a pretraining is made, as plain values."""
        entry = self.experiments.get(name) or self.pretraining[name]
        experiment = self.experiments.get(name)
        sets = experiment.datasets if experiment else entry.data
        own = entry.model_dump(mode="json", exclude_unset=True, exclude=_SHAPE_NO_RESULT)
        if experiment and experiment.promotion.data:  # the rule is fixed before its answers are seen
            own["promotion"] = experiment.promotion.model_dump(mode="json")
        return {
            **self.model_dump(include={"seed", "device", "precision", "portable"}),
            "entry": own,
            "data": {key: self.data_entry(key).model_dump(mode="json", exclude_unset=True) for key in sets},
            "view": entry.view and self.views[entry.view].model_dump(mode="json"),
            "pretraining": experiment
            and experiment.pretraining
            and self.parameters_of(experiment.pretraining),
        }


def load_study(path: Path) -> Study:
    content = read_yaml(path)
    if not isinstance(content, dict):
        raise AfiblabError(f"{path}: expected a mapping with `views` and `experiments`.")
    try:
        study = Study.model_validate(content)
    except ValidationError as error:
        raise AfiblabError(
            "\n".join(f"{path}: {_describe(problem)}" for problem in error.errors())
        ) from error
    if key := next(keys_unknown_to_lab(study, lab_format()), None):
        raise AfiblabError(f"{path}: this lab's tasks/ are too old for {key}. Run `afiblab upgrade`.")
    return study


def _describe(problem: Any) -> str:
    where = ".".join(str(part) for part in problem["loc"] if part != "[key]")
    if problem["type"] == "value_error":
        cause = str(problem["ctx"]["error"])
    elif problem["type"] == "missing":
        cause = "is missing."
    elif problem["type"] == "string_pattern_mismatch":
        cause = f"{problem['input']!r} is not a name: use letters, digits and _."
    else:
        cause = f"{problem['msg']} (given {problem['input']!r})."
    return f"{where}: {cause}" if where else cause
