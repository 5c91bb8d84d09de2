"""The cheapest model that depends on its pretraining."""

from dataclasses import dataclass

from afiblab.model import Pretraining
from models.baselines.single_feature import Rmssd


@dataclass
class Weight(Pretraining):
    framework = "sklearn"
    views = ()

    def fit(self, train, validation, context):
        self._weight = 3

    def save(self, folder):
        (folder / "weight").write_text(str(self._weight))

    def assess(self, held_out):
        return {"weight": self._weight}


class Weighted(Rmssd):
    def fit(self, train, validation, context):
        self.af_weight = float((context.pretrained / "weight").read_text())
        super().fit(train, validation, context)
