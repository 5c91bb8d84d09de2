"""A search space from params.yaml, laid over a model's own."""

from collections.abc import Callable
from typing import Any

import optuna

from afiblab.study import Range, Space

OwnSpace = Callable[[Any], dict[str, Any]]


def suggest(trial: optuna.Trial, space: Space, own: OwnSpace | None = None) -> dict[str, Any]:
    """Values for fields. A name in `space` narrows that parameter of `own`, or adds a field."""
    narrowed = _Narrowed(trial, space)
    fields = own(narrowed) if own else {}
    return fields | {name: _draw(trial, name, space[name]) for name in space if name not in narrowed.asked}


def sample_space(space: Space, own: OwnSpace | None = None, count: int = 20) -> list[dict[str, Any]]:
    """Seeded draws, by which a space is checked before any work."""
    study = quiet_study(sampler=optuna.samplers.RandomSampler(0))
    return [suggest(study.ask(), space, own) for _ in range(count)]


def quiet_study(**options: Any) -> optuna.Study:
    optuna.logging.set_verbosity(optuna.logging.ERROR)
    return optuna.create_study(**options)


class _Narrowed:
    """Stands in for the trial that a model's `search_space` asks."""

    def __init__(self, trial: optuna.Trial, space: Space) -> None:
        self._trial, self._space = trial, space
        self.asked: set[str] = set()

    def __getattr__(self, method: str) -> Any:
        def ask(name: str, *arguments: Any, **options: Any) -> Any:
            self.asked.add(name)
            if name in self._space:
                return _draw(self._trial, name, self._space[name])
            return getattr(self._trial, method)(name, *arguments, **options)

        return ask if method.startswith("suggest_") else getattr(self._trial, method)


def _draw(trial: optuna.Trial, name: str, given: Range | list[Any]) -> Any:
    if isinstance(given, Range):
        if all(isinstance(number, int) for number in (given.low, given.high, given.step or 1)):
            return trial.suggest_int(name, given.low, given.high, step=given.step or 1, log=given.log)
        return trial.suggest_float(name, given.low, given.high, step=given.step, log=given.log)
    if len(given) == 1:
        return given[0]
    # Optuna stores only plain values, so lists are chosen by their text.
    choices = {str(value) if isinstance(value, list | dict) else value: value for value in given}
    return choices[trial.suggest_categorical(name, list(choices))]
