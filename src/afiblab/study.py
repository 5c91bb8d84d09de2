"""The schema of a study's params.yaml."""

from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Field, StringConstraints, ValidationError, model_validator
from ruamel.yaml import YAML, YAMLError

from afiblab.errors import AfiblabError, unknown

# Names become paths, stage names and MLflow names.
Name = Annotated[str, StringConstraints(pattern=r"^[A-Za-z0-9][A-Za-z0-9_]*$", max_length=80)]
Share = Annotated[float, Field(gt=0, lt=1)]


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


class Search(Section):
    trials: int = Field(20, ge=1)
    mode: Literal["nested", "development"] = "nested"
    development_share: Share = 0.25


class Noise(Section):
    data: Name
    snr_db: list[int] = Field([18, 12, 6, 0, -6], min_length=1)


class Promotion(Section):
    """What a challenger must show on held-out subjects to become the champion."""

    metric: Literal["f1", "auroc", "auprc", "mcc", "accuracy"] = "f1"
    min_gain: float = Field(default=0.0, ge=0, lt=1)
    alpha: Share = 0.05
    min_auroc: float = Field(default=0.7, ge=0, le=1)
    min_subjects: int = Field(default=5, ge=1)


class PretrainingEntry(Section):
    model: str
    params: dict[str, Any] = {}
    data: list[Name] = []
    view: Name | None = None
    budget: str = ""


class Experiment(Section):
    data: list[Name] = Field(min_length=1)
    view: Name
    model: str
    params: dict[str, Any] = {}
    external: list[Name] = []
    labels: Literal["af_vs_all", "af_vs_normal", "four_class"] = "af_vs_all"
    flutter: Literal["non_af", "af", "exclude"] = "non_af"
    protocol: Literal["subject", "window", "external"] = "subject"
    split: Literal["folds", "resplit", "stable"] = "folds"
    folds: int = Field(10, ge=2)
    validation_share: Share = 0.15
    held_out_share: Share = 0.25
    promotion: Promotion = Promotion()
    search: Search | None = None
    pretraining: Name | None = None
    sensitivity: Share = 0.95
    specificity: Share = 0.95
    noise: Noise | None = None
    budget: str = ""
    paper: dict[str, float] = {}

    @model_validator(mode="after")
    def _consistent(self) -> "Experiment":
        if self.protocol == "external" and not self.external:
            raise ValueError("protocol external needs the sets to score, under `external`.")
        if self.protocol == "external" and self.noise:
            raise ValueError("noise is added to cross-validated windows, and protocol external has none.")
        if self.split == "stable" and self.protocol != "subject":
            raise ValueError(f"split stable holds subjects out, and protocol {self.protocol} does not.")
        for key in ("held_out_share", "promotion"):
            if self.split != "stable" and getattr(self, key) != Experiment.model_fields[key].default:
                raise ValueError(f"{key} needs `split: stable`.")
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
    prevalence: Share = 0.02
    covariates: str | None = None
    templates: Any = None  # a place for YAML anchors
    data: dict[Name, DataEntry] = {}
    views: dict[Name, ViewEntry]
    pretraining: dict[Name, PretrainingEntry] = {}
    experiments: dict[Name, Experiment] = Field(min_length=1)

    def data_entry(self, name: str) -> DataEntry:
        """A set that needs no options needs no entry."""
        return self.data.get(name) or DataEntry(source=name)


def load_study(path: Path) -> Study:
    try:
        content = YAML(typ="safe", pure=True).load(path.read_text(encoding="utf-8-sig"))
    except OSError as error:
        raise AfiblabError(f"{path}: {error.strerror}.") from error
    except UnicodeError as error:
        raise AfiblabError(f"{path}: DVC reads only UTF-8. Save the file in that encoding.") from error
    except (YAMLError, ValueError) as error:
        mark = getattr(error, "problem_mark", None)
        where = f"{path}, line {mark.line + 1}" if mark else path
        raise AfiblabError(f"{where}: not valid YAML: {getattr(error, 'problem', error)}.") from error
    if not isinstance(content, dict):
        raise AfiblabError(f"{path}: expected a mapping with `views` and `experiments`.")
    try:
        return Study.model_validate(content)
    except ValidationError as error:
        raise AfiblabError("\n".join(f"{path}: {_describe(fault)}" for fault in error.errors())) from error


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
