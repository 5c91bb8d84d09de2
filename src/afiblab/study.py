"""The schema of a study's params.yaml."""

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
from afiblab.legacy.lab_settings import keys_unknown_to_first_labs

# Names become paths, stage names and MLflow names.
Name = Annotated[str, StringConstraints(pattern=r"^[A-Za-z0-9][A-Za-z0-9_]*$", max_length=80)]
Share = Annotated[float, Field(gt=0, lt=1)]
WINDOW_METRICS = ("f1", "auroc", "auprc", "mcc", "accuracy")  # that can be searched or promoted on
_SHAPE_NO_RESULT = {"budget", "paper", "ship", "promotion"}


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

    source: str
    folder: Name | None = None


class ViewEntry(Section, extra="allow"):
    """Further keys are the view's own parameters."""

    view: str


class Range(Section):
    """Of whole numbers, if both ends are whole."""

    low: int | float
    high: int | float
    log: bool = False
    step: int | float | None = None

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
    trials: int = Field(20, ge=1)
    space: Space = {}
    whole_space: bool = False  # `space` stands in place of the model's own, not on top of it
    params: dict[str, Any] = {}  # for the trials alone, such as a shorter schedule
    at_once: int | None = Field(None, ge=1)


class Search(Trials):
    mode: Literal["nested", "development"] = "nested"
    development_share: float = Field(0.25, ge=0, lt=1)
    metric: str = "log_loss"  # or one of windows, or of answers

    @property
    def on_answers(self) -> bool:
        return self.metric not in ("log_loss", *WINDOW_METRICS)


class PretrainingSearch(Trials):
    metric: str = "val_loss"  # or one of the pretraining's own scores
    maximise: bool = False


class RuleSearch(Section):
    """Metrics are named alone, for all the sets together, or as SET/METRIC."""

    trials: int = Field(40, ge=1)
    space: Space = Field(min_length=1)
    data: list[Name] = []  # whose validation subjects choose; by default, the experiment's
    most_recordings: int | None = Field(None, ge=1)  # of each set
    goals: dict[str, Annotated[float, Field(gt=0)]] = Field({"verdict_f1": 1.0}, min_length=1)  # weights
    limits: dict[str, float] = {}  # the worst values allowed


class Judge(Section):
    """Scores the answers that `afiblab predict` gives with the experiment's bundles."""

    data: list[Name] = []  # by default, the experiment's scored and external sets
    rule: dict[str, Any] = {}
    search: RuleSearch | None = None
    against: str | None = None  # a bundle that answers beside the final one


class Ship(Section):
    name: Name
    limits: list[str] = []  # for the model card


class Noise(Section):
    data: Name
    snr_db: list[int] = Field([18, 12, 6, 0, -6], min_length=1)


class Promotion(Section):
    """What a challenger must show on held-out subjects to become the champion."""

    metric: str = "f1"  # of windows, or of answers
    answers: dict[str, Annotated[float, Field(ge=0)]] = {}  # by how much each of these may get worse
    min_gain: float = Field(default=0.0, ge=0, lt=1)
    alpha: float = Field(default=0.05, gt=0, le=1)
    min_auroc: float = Field(default=0.7, ge=0, le=1)
    min_subjects: int = Field(default=5, ge=1)

    @property
    def on_answers(self) -> bool:
        return self.metric not in WINDOW_METRICS


class PretrainingEntry(Section):
    model: str
    preset: str | None = None
    params: dict[str, Any] = {}
    data: list[Name] = []
    view: Name | None = None
    search: PretrainingSearch | None = None
    budget: str = ""


def _switched(value: Any) -> Any:
    """`true` asks for a section's defaults."""
    return ({} if value else None) if isinstance(value, bool) else value


class Experiment(Section):
    data: list[Name] = Field(min_length=1)
    view: Name
    model: str
    preset: str | None = None
    params: dict[str, Any] = {}
    fold_params: dict[str, Any] = {}  # for the folds alone, such as a shorter schedule
    external: list[Name] = []
    unscored: list[Name] = []  # those of `data` that only train and develop
    labels: Literal["af_vs_all", "af_vs_normal", "four_class"] = "af_vs_all"
    flutter: Literal["non_af", "af", "exclude"] = "non_af"
    protocol: Literal["subject", "window", "external"] = "subject"
    split: Literal["folds", "resplit", "stable", "publisher"] = "folds"
    folds: int = Field(10, ge=2)
    seeds: int = Field(1, ge=1)
    validation_share: Share = 0.15
    held_out_share: Share = 0.25
    promotion: Promotion = Promotion()
    search: Search | None = None
    judge: Annotated[Judge | None, BeforeValidator(_switched)] = None
    ship: Ship | None = None
    pretraining: Name | None = None
    start_from: str | None = None
    sensitivity: Share = 0.95
    specificity: Share = 0.95
    noise: Noise | None = None
    budget: str = ""
    paper: dict[str, float] = {}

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
        return list(dict.fromkeys([*self.data, *self.external, *self.judged, *self.choosing, *noise]))

    @property
    def development_share(self) -> float:
        return self.search.development_share if self.search and self.search.mode == "development" else 0.0

    @model_validator(mode="after")
    def _consistent(self) -> "Experiment":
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
        if self.split != "stable" and not self.ship and self.promotion != Promotion():
            raise ValueError("promotion needs `split: stable`.")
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


class Study(Section):
    format: Literal[1] = 1
    title: str = ""
    notes: list[str] = []
    seed: int = Field(0, ge=0, lt=2**31)
    device: Literal["auto", "cpu", "cuda"] = "cpu"
    precision: Literal["mixed", "float32"] = "mixed"
    portable: bool = False  # the same arithmetic on every processor
    keep: bool = False  # finished experiments go to finished/, for git
    prevalence: Share = 0.02
    covariates: str | None = None
    templates: Any = None  # a place for YAML anchors
    data: dict[Name, DataEntry] = {}
    views: dict[Name, ViewEntry]
    pretraining: dict[Name, PretrainingEntry] = {}
    experiments: dict[Name, Experiment] = Field(min_length=1)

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
        return {
            **self.model_dump(include={"seed", "device", "precision", "portable"}),
            "entry": entry.model_dump(mode="json", exclude_unset=True, exclude=_SHAPE_NO_RESULT),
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
        raise AfiblabError("\n".join(f"{path}: {_describe(fault)}" for fault in error.errors())) from error
    if lab_format() == 1 and (key := next(keys_unknown_to_first_labs(study), None)):
        raise AfiblabError(f"{path}: this lab's tasks/ are too old for {key}. Run `afiblab upgrade`.")
    return study


def _describe(fault: Any) -> str:
    where = ".".join(str(part) for part in fault["loc"] if part != "[key]")
    if fault["type"] == "value_error":
        cause = str(fault["ctx"]["error"])
    elif fault["type"] == "missing":
        cause = "is missing."
    elif fault["type"] == "string_pattern_mismatch":
        cause = f"{fault['input']!r} is not a name: use letters, digits and _."
    else:
        cause = f"{fault['msg']} (given {fault['input']!r})."
    return f"{where}: {cause}" if where else cause
