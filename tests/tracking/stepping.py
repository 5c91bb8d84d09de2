"""A model and a pretraining that take no time, and pause or fail on request. Tests copy it into a lab."""

import time
from dataclasses import dataclass
from pathlib import Path

from afiblab.model import DivergedError, Pretraining
from models.baselines.single_feature import Rmssd

EPOCHS = 6


def _allowed_epochs():
    limit = Path(".jobs/epochs")
    return int(limit.read_text() or 0) if limit.exists() else EPOCHS


@dataclass
class Stepping(Rmssd):
    """It waits before each epoch that `.jobs/epochs` does not allow, and fails where `.jobs/fail` is."""

    epochs: int = EPOCHS

    def fit(self, train, validation, context):
        for epoch in range(self.epochs):
            while epoch >= _allowed_epochs():
                time.sleep(0.1)
            context.report(epoch, {"val_loss": 1 / (epoch + 1), "odd (name)": float("nan") if epoch else 1})
            if Path(".jobs/fail").exists():
                raise ZeroDivisionError("as ordered")
        super().fit(train, validation, context)


@dataclass
class Idle(Pretraining):
    """Its loss is its `level`, and above 0.9 it diverges."""

    framework = "sklearn"
    views = ()

    level: float = 0.5

    def fit(self, train, validation, context):
        if self.level > 0.9:
            raise DivergedError("the loss became nan.")
        for epoch in range(3):
            context.report(epoch, {"val_loss": self.level})

    def save(self, folder):
        (folder / "level").write_text(str(self.level))

    def assess(self, held_out):
        return {"level": self.level}
