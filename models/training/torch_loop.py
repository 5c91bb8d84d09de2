"""The one training loop of all PyTorch networks. The caller brings the batches and the loss."""

import copy
import io
import math
import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, closing
from dataclasses import dataclass
from itertools import islice
from typing import Any, Literal

import numpy as np
import torch

from afiblab.errors import AfiblabError
from afiblab.model import FitContext
from afiblab.training.loops import Progress, choose_precision, uses_gpu
from models.training.batches import Batches
from models.training.torch_loader import load, to_device
from models.training.torch_muon import Muon, weights_for_muon

Batch = Sequence[np.ndarray]  # the first array has a row for each example
Loss = Callable[..., torch.Tensor]  # from a batch's arrays, as tensors, to their mean loss

_HALVES = {"bfloat16": torch.bfloat16, "float16": torch.float16}
_FIRST_LOSS_SCALE = 2.0**12


@dataclass(frozen=True, kw_only=True)
class Plan:
    epochs: int
    steps_per_epoch: int
    learning_rate: float = 1e-3
    schedule: Literal["constant", "one_cycle"] = "constant"
    optimiser: Literal["adam", "muon"] = "adam"  # Muon takes the large weights, and Adam the rest
    weight_decay: float = 0.0  # decoupled, as in AdamW; 0 is plain Adam
    clip_norm: float | None = None
    patience: int | None = None  # epochs without a better validation loss before training stops
    keep_best: bool = True  # end with the weights of the best validation loss, not the last
    mixed_precision: bool = False  # whether the network may train in 16 bits, where the context allows it

    def rate_share(self, step: int) -> float:
        """One cycle: a straight rise over a tenth of the steps, then half a cosine down to nothing."""
        if self.schedule == "constant":
            return 1.0
        progress = step / (self.epochs * self.steps_per_epoch)
        if progress < 0.1:
            return 0.05 + 9.5 * progress
        return 0.5 + 0.5 * math.cos(math.pi * (progress - 0.1) / 0.9)


def seed_torch(seed: int) -> None:
    """Call before a network is built, so that its first weights follow the seed too."""
    torch.set_num_threads(1)
    torch.manual_seed(seed)


def shuffled_rows(count: int, batch_size: int, rng: np.random.Generator) -> Iterator[np.ndarray]:
    """As `Shuffled`, for a model whose batches are an iterator."""
    if count == 0:
        raise AfiblabError("there are no windows to train on.")
    waiting = np.empty(0, np.int64)
    while True:
        while len(waiting) < batch_size:
            waiting = np.concatenate([waiting, rng.permutation(count)])
        yield waiting[:batch_size]
        waiting = waiting[batch_size:]


def train(
    network: torch.nn.Module,
    loss: Loss,
    batches: Batches | Iterator[Batch],
    validation: Callable[[], Iterable[Batch]],
    plan: Plan,
    context: FitContext,
    *,
    rng: np.random.Generator | None = None,
    loss_state: dict[str, Any] | None = None,
) -> None:
    """Trains in place, and leaves the network on the context's device in evaluation mode.

    `validation` is called after each epoch; if it gives nothing, all epochs run and the last weights stay.
    `loss` can tell the two apart by `network.training`. Numbers that it carries from step to step belong in
    `loss_state`. It should not read a tensor's value, since that waits for the GPU.

    In place of `Batches`, an endless iterator works too, but nothing is then made ahead. A resumed fit draws
    its earlier batches again and drops them, unless it is given the `rng` that is their only state.
    """
    device = choose_device(context.device)
    capability = torch.cuda.get_device_capability() if device.type == "cuda" else None
    precision = choose_precision(context.precision, capability) if plan.mixed_precision else "float32"
    context.used.update(device=device.type, precision=precision)
    learner = _Learner(network.to(device), plan, device, precision)
    progress = Progress(context, {} if loss_state is None else loss_state, rng)
    steps = plan.steps_per_epoch
    if saved := progress.resume(lambda: () if isinstance(batches, Batches) else islice(batches, steps)):
        learner.restore(saved)

    def measure(batch: Batch) -> torch.Tensor:
        with torch.autocast(device.type, _HALVES.get(precision), enabled=precision in _HALVES):
            return loss(*to_device(batch, device))

    def step(number: int, batch: Batch) -> torch.Tensor:
        value = measure(batch)
        learner.step(value, plan.rate_share(progress.epoch * steps + number))
        return value.detach()

    first, end = progress.epoch * steps, plan.epochs * steps
    with ExitStack() as workers:
        loaded: Iterable[Batch] = batches
        if isinstance(batches, Batches):
            loaded = workers.enter_context(closing(load(batches, first, end, device)))
        while progress.goes_on(plan.epochs, plan.patience):
            network.train()
            losses = progress.train_epoch(step, islice(loaded, steps), plan.learning_rate)
            network.eval()
            with torch.no_grad():
                scored = [(measure(batch), len(batch[0])) for batch in validation()]
            measures = {"loss": float(np.mean([value for value, _ in losses]))}
            if scored:
                mean = np.average([value.item() for value, _ in scored], weights=[n for _, n in scored])
                measures["val_loss"] = progress.finite(mean, plan.learning_rate)
            progress.report(measures)
            if plan.keep_best and progress.waited == 0:
                learner.best = copy.deepcopy(network.state_dict())
            progress.save(learner.state)
    network.eval()
    if learner.best:
        network.load_state_dict(learner.best)


class _Learner:
    """The network, and all of PyTorch's that changes as it is trained."""

    def __init__(self, network: torch.nn.Module, plan: Plan, device: torch.device, precision: str) -> None:
        self.plan, self.on_gpu = plan, device.type == "cuda"
        self.weights = [weight for weight in network.parameters() if weight.requires_grad]
        self.optimisers = _optimisers(self.weights, plan)
        # Small gradients would vanish in float16. Steps at which the scaled ones overflow are left out.
        self.scaler = torch.amp.GradScaler(device.type, _FIRST_LOSS_SCALE, enabled=precision == "float16")
        self.parts = [network, self.scaler, *self.optimisers]
        self.best: dict[str, Any] | None = None

    def step(self, loss: torch.Tensor, rate_share: float) -> None:
        self.scaler.scale(loss).backward()
        for optimiser in self.optimisers:
            self.scaler.unscale_(optimiser)
        if self.plan.clip_norm:
            torch.nn.utils.clip_grad_norm_(self.weights, self.plan.clip_norm)
        for optimiser in self.optimisers:
            optimiser.param_groups[0]["lr"] = self.plan.learning_rate * rate_share
            self.scaler.step(optimiser)
        self.scaler.update()
        for weight in self.weights:
            weight.grad = None

    def state(self) -> list[np.ndarray]:
        random = [torch.get_rng_state(), torch.cuda.get_rng_state() if self.on_gpu else None]
        torch.save(([part.state_dict() for part in self.parts], self.best, random), content := io.BytesIO())
        return [np.frombuffer(content.getbuffer(), np.uint8)]

    def restore(self, saved: list[np.ndarray]) -> None:
        states, self.best, random = torch.load(io.BytesIO(saved[0].data), "cpu", weights_only=True)
        for part, state in zip(self.parts, states, strict=True):
            part.load_state_dict(state)
        torch.set_rng_state(random[0])
        if self.on_gpu:
            torch.cuda.set_rng_state(random[1])


def predict(
    network: torch.nn.Module, batches: Iterable[np.ndarray], names: Sequence[str]
) -> dict[str, np.ndarray]:
    """The outputs of a network that returns one tensor, or a tuple with one for each name. In float32."""
    network.eval()
    device = next(network.parameters()).device
    parts = []
    with torch.no_grad():
        for x in batches:
            outputs = network(*to_device([x], device))
            outputs = outputs if isinstance(outputs, tuple) else (outputs,)
            parts.append([output.cpu().numpy() for output in outputs])
    if not parts:
        raise AfiblabError("there are no windows to predict.")
    return {name: np.concatenate(part) for name, part in zip(names, zip(*parts, strict=True), strict=True)}


def _optimisers(weights: list[torch.nn.Parameter], plan: Plan) -> list[torch.optim.Optimizer]:
    kernels = weights_for_muon(weights) if plan.optimiser == "muon" else []
    rest = [weight for weight in weights if not any(weight is kernel for kernel in kernels)]
    adam = torch.optim.AdamW(rest, plan.learning_rate, weight_decay=plan.weight_decay, fused=True)
    return [adam, Muon(kernels, plan.learning_rate, plan.weight_decay)] if kernels else [adam]


def choose_device(name: str) -> torch.device:
    """From a context's `device`. A GPU is set up to repeat its results."""
    if not uses_gpu(name, name != "cpu" and torch.cuda.is_available(), "PyTorch"):
        return torch.device("cpu")
    os.environ.setdefault("CUBLAS_WORKSPACE_CONFIG", ":4096:8")  # repeatable sums
    torch.use_deterministic_algorithms(True, warn_only=True)
    torch.backends.cudnn.deterministic, torch.backends.cudnn.benchmark = True, False
    torch.backends.cudnn.allow_tf32 = False  # so that predictions agree with the float32 export
    return torch.device("cuda")
