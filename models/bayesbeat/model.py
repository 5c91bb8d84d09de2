"""BayesBeat behind the model contract: its settings, and the loss of Bayes by backprop."""

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal

from afiblab.errors import AfiblabError, require_positive
from models.training.torch_classifier import PpgClassifier
from models.training.weights_file import StartsFromFile

if TYPE_CHECKING:
    import onnx
    from torch import Tensor

    from models.bayesbeat.network import MonteCarlo, Network
    from models.training.torch_loop import Loss

KlSchedule = Literal["halving", "printed", "uniform"]

_PAPER_CHANNELS = (64, 45, 50, 64, 35, 64, 35, 25, 35)
_NEGLIGIBLE_KL_WEIGHT = 1e-20  # below it the term is lost in rounding, and only costs time


def kl_share(schedule: KlSchedule, batch: int, batches: int) -> float:
    """The paper's beta for batch i of an epoch's M, counted from 1.

    `halving` is 2^(M-i) / (2^M - 1), and `printed` has M-1 for M-i. Both are divided through by 2^M,
    which no float holds beyond M = 1023.
    """
    if schedule == "uniform":
        return 1 / batches
    return math.ldexp(1, -batch if schedule == "halving" else -1) / (1 - math.ldexp(1, -batches))


@dataclass(kw_only=True)
class BayesBeat(PpgClassifier, StartsFromFile):
    """`weights` is the .pt file that the authors published. With `epochs: 0` it is not trained on."""

    outputs = ("probabilities", "aleatoric", "epistemic", "embedding")

    channels: tuple[int, ...] = _PAPER_CHANNELS  # of the nine convolutions
    draws: int = 15  # for each answer
    training_draws: int = 1  # for each batch
    alpha: float = 1e-5  # the KL term's weight is alpha times `kl_share`
    kl_schedule: KlSchedule = "halving"
    prior_sd: float = 1.0  # the released code has 0.1
    reverse_kl: bool = False  # the released code has KL(prior || posterior)
    initial_rho: float = -3.0  # each weight's first standard deviation is about softplus(rho)
    sharpness: float = 1.0  # softplus(k x) / k as the activation: a larger k is nearer to ReLU
    level_start: bool = False  # the late convolutions start as averages over time
    warm_start: float = 0.0  # the share of steps that train the means alone, before Bayes by backprop

    def __post_init__(self) -> None:
        super().__post_init__()
        StartsFromFile.__post_init__(self)
        if self.weights and (self.standardise or self.sharpness != 1):
            raise AfiblabError("the authors' weights need `standardise: false` and `sharpness: 1`.")
        require_positive(self, "draws", "training_draws", "prior_sd", "sharpness")
        if len(self.channels) != len(_PAPER_CHANNELS) or min(self.channels) < 1:
            raise AfiblabError(f"channels must be nine numbers above 0, not {list(self.channels)}.")
        if not 0 <= self.alpha <= 1:
            raise AfiblabError(f"alpha must be from 0 to 1, not {self.alpha!r}.")
        if not 0 <= self.warm_start < 1:
            raise AfiblabError(f"warm_start must be at least 0 and below 1, not {self.warm_start!r}.")
        if not -15 <= self.initial_rho <= 5:
            raise AfiblabError(f"initial_rho must be from -15 to 5, not {self.initial_rho!r}.")

    def _build(self, length: int, classes: int) -> "Network":
        from models.bayesbeat.authors_weights import load_authors_weights
        from models.bayesbeat.network import Network

        network = Network(length, classes, self.channels, self.initial_rho, self.sharpness, self.standardise)
        if self.level_start:
            network.level_late_kernels()
        if self.weights:
            load_authors_weights(network, self._weights_file())
        return network

    def _loss(self, network: "Network", steps_per_epoch: int, state: dict[str, float]) -> "Loss":
        from torch.nn.functional import cross_entropy

        warm_steps = round(self.warm_start * self.epochs * steps_per_epoch)

        def misfit(x: "Tensor", y: "Tensor") -> "Tensor":
            draws = self.training_draws
            return sum(cross_entropy(network(x)[0], y) for _ in range(draws)) / draws

        def loss(x: "Tensor", y: "Tensor") -> "Tensor":
            """A batch's cost in the paper, for each of its windows. Validation measures the fit alone."""
            if not network.training:
                return misfit(x, y)
            step = int(state.get("step", 0))
            state["step"] = step + 1
            if step < warm_steps:
                return cross_entropy(network.logits_at_mean(x), y)
            weight = self.alpha * kl_share(self.kl_schedule, step % steps_per_epoch + 1, steps_per_epoch)
            if weight < _NEGLIGIBLE_KL_WEIGHT:
                return misfit(x, y)
            return misfit(x, y) + weight * network.kl(self.prior_sd, self.reverse_kl) / len(x)

        return loss

    def _answering(self, network: "Network") -> "MonteCarlo":
        from models.bayesbeat.network import MonteCarlo

        return MonteCarlo(network, self.draws)

    def export(self) -> "onnx.ModelProto":
        from models.training.torch_export import export_onnx

        return export_onnx(self._network.looped(self._shape[0]), self._shape, self.outputs)

    @staticmethod
    def search_space(trial: Any) -> dict[str, Any]:
        # The first two convolutions take most of the time, so their width is chosen apart.
        early, late = (
            trial.suggest_float("early_width", 0.25, 1.0),
            trial.suggest_float("late_width", 0.5, 2.0),
        )
        widths = [early] * 2 + [late] * (len(_PAPER_CHANNELS) - 2)
        return PpgClassifier.search_space(trial) | {
            "channels": [round(width * count) for width, count in zip(widths, _PAPER_CHANNELS, strict=True)],
            "retime": trial.suggest_float("retime", 0.0, 0.6),
            "alpha": trial.suggest_float("alpha", 1e-6, 1e-1, log=True),
            "initial_rho": trial.suggest_float("initial_rho", -7.0, -3.0),
            "prior_sd": trial.suggest_categorical("prior_sd", [0.1, 1.0]),
        }
