"""What every model promises. It is called once for each framework, since they never share a process."""

from importlib import import_module
from pathlib import Path

import numpy as np
import optuna
import pytest

from afiblab.bundle import Bundle
from afiblab.engine.lab import JOBS
from afiblab.errors import AfiblabError
from afiblab.files import hash_path, remove
from afiblab.settings import find_class, with_fields
from afiblab.splits import FINAL
from afiblab.training.checkpoints import Progress
from models import MODELS
from tasks.stages import resolve_study, study_stages


def models_of(framework):
    return [name for name in MODELS if find_class(name, MODELS, "model").framework == framework]


def check_contract(name):
    """Call in an empty working directory."""
    study = _tiny_study()
    assert name in study.settings.experiments, f"{name} needs an experiment in tiny.yaml"
    recipe, out = _fit(study, name)
    bundle = Bundle(out / FINAL / "bundle")

    # The same seed gives the same graph, and its answers do not depend on the batch.
    remove(JOBS)
    train, validation, _ = recipe.sides(FINAL)
    model = recipe.model.create()
    model.fit(train, validation, recipe.context(FINAL, lambda epoch, measures: None))
    outputs, exported = model.predict(validation.unlabelled()), bundle.outputs(validation.x())
    assert outputs.keys() == exported.keys()
    for key, values in outputs.items():
        assert len(values) == len(validation)
        np.testing.assert_allclose(exported[key], values, atol=1e-3, rtol=1e-3)
    np.testing.assert_allclose(outputs["probabilities"].sum(axis=1), 1, atol=1e-5)
    alone = bundle.outputs(validation.x(slice(1)))["probabilities"]
    np.testing.assert_allclose(alone, exported["probabilities"][:1], atol=1e-5)
    assert model.export().SerializeToString() == (bundle.folder / "model.onnx").read_bytes()

    search = optuna.create_study(sampler=optuna.samplers.RandomSampler(0))
    tried = [
        recipe.model.create(**with_fields(recipe.model.params, model.search_space(search.ask())))
        for _ in range(5)
    ]
    assert tried[0] != tried[1] or name == "sklearn_estimator"  # whose space only a study can give


def check_resuming(name, monkeypatch):
    """Each fit of the experiment is killed in its third epoch. Call in an empty working directory."""
    monkeypatch.setenv("AFIBLAB_CHECKPOINT_S", "0")
    study = _tiny_study(epochs=3)
    work = _fit(study, name)[1].parents[1]
    undisturbed = hash_path(work)
    remove(JOBS)
    save, trained = Progress.save, []

    def save_or_die(progress, arrays):
        trained.append(progress.epoch)
        if trained[-2:] == [2, 3]:
            raise KeyboardInterrupt
        save(progress, arrays)

    monkeypatch.setattr(Progress, "save", save_or_die)
    fits = 2 if study.settings.experiments[name].pretraining else 1
    for _ in range(fits):
        with pytest.raises(KeyboardInterrupt):
            _fit(study, name)
    _fit(study, name)
    assert trained == [1, 2, 3, 3] * fits
    assert hash_path(work) == undisturbed
    assert not any((JOBS / "checkpoints").iterdir())


def check_missing_gpu(name):
    study = _tiny_study("device: cuda\n")
    with pytest.raises(AfiblabError, match="cannot use the device 'cuda'"):
        _fit(study, name)


def _tiny_study(more="", epochs=1):
    text = Path(__file__).with_name("tiny.yaml").read_text()
    Path("params.yaml").write_text(text.replace("epochs: 1", f"epochs: {epochs}") + more)
    return resolve_study("demo")


def _fit(study, name):
    stages = study_stages(study, [name])  # with those of the experiment whose folds it shares
    for step in ("ingest", "prepare", "split", "pretrain", "fit"):
        for stage in (stage for stage in stages if stage.step == step):
            import_module(f"tasks.{step}").run(**stage.arguments)
    fit = next(stage for stage in stages if stage.step == "fit")
    return fit.arguments["recipe"], fit.arguments["out"]
