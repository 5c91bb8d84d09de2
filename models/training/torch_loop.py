"""The one training loop of all PyTorch networks. The caller brings the batches and the loss."""

import copy
import math
import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Literal

import numpy as np
import torch
from torch.optim.lr_scheduler import LambdaLR

from afiblab.errors import AfiblabError
from afiblab.model import FitContext
from models.training.torch_muon import Muon

Batch = Sequence[np.ndarray]  # the first array has a row for each example
Loss = Callable[..., torch.Tensor]  # from a batch's arrays, as tensors, to their mean loss


@dataclass(frozen=True, kw_only=True)
class Plan:
    epochs: int
    steps_per_epoch: int
    learning_rate: float = 1e-3
    schedule: Literal["constant", "one_cycle"] = "constant"
    optimiser: Literal["adam", "muon"] = "adam"  # Muon takes the kernels, and leaves the rest to Adam
    weight_decay: float = 0.0  # decoupled, as in AdamW; 0 is plain Adam
    clip_norm: float | None = None
    patience: int | None = None  # epochs without a better validation loss before training stops
    keep_best: bool = True  # end with the weights of the best validation loss, not the last
    bfloat16: bool = False  # only where the processor has it


def seed_torch(seed: int) -> None:
    """Call before a network is built, so that its first weights follow the seed too."""
    os.environ.setdefault("CUBLAS_WORKSPACE_CONFIG", ":4096:8")  # repeatable sums on a GPU
    torch.set_num_threads(1)
    torch.backends.cudnn.deterministic, torch.backends.cudnn.benchmark = True, False
    torch.manual_seed(seed)


def shuffled_rows(count: int, batch_size: int, rng: np.random.Generator) -> Iterator[np.ndarray]:
    """Endless full batches of row numbers. Every row comes once before any comes again."""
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
    batches: Iterator[Batch],
    validation: Callable[[], Iterable[Batch]],
    plan: Plan,
    context: FitContext,
) -> None:
    """Trains in place, and leaves the network on `context.device` in evaluation mode.

    `batches` is endless. `validation` is called after each epoch; if it gives nothing, all epochs run and
    the last weights stay. `loss` can tell the two apart by `network.training`.
    """
    device = _device(context.device)
    network.to(device)
    weights = [weight for weight in network.parameters() if weight.requires_grad]
    optimisers = _optimisers(weights, plan)
    total = plan.epochs * plan.steps_per_epoch
    rates = [LambdaLR(optimiser, lambda step: _rate_share(plan, step / total)) for optimiser in optimisers]
    autocast = plan.bfloat16 and _has_bfloat16(device)

    def measure(batch: Batch) -> torch.Tensor:
        with torch.autocast(device.type, torch.bfloat16, enabled=autocast):
            value = loss(*(torch.as_tensor(array, device=device) for array in batch))
        if not torch.isfinite(value):
            raise AfiblabError(
                f"the loss became {value.item()}. Lower learning_rate (now {plan.learning_rate:g}), "
                "or look for values in the data that are not finite."
            )
        return value

    best_loss, best_epoch, best_weights = math.inf, 0, None
    for epoch in range(plan.epochs):
        network.train()
        losses = []
        for batch in islice(batches, plan.steps_per_epoch):
            for optimiser in optimisers:
                optimiser.zero_grad()
            value = measure(batch)
            value.backward()
            if plan.clip_norm:
                torch.nn.utils.clip_grad_norm_(weights, plan.clip_norm)
            for optimiser, rate in zip(optimisers, rates, strict=True):
                optimiser.step()
                rate.step()
            losses.append(value.item())
        network.eval()
        with torch.no_grad():
            scored = [(measure(batch).item(), len(batch[0])) for batch in validation()]
        measures = {"loss": float(np.mean(losses))}
        if scored:
            values, sizes = zip(*scored, strict=True)
            measures["val_loss"] = float(np.average(values, weights=sizes))
        context.report(epoch, measures)
        if measures.get("val_loss", math.inf) < best_loss:
            best_loss, best_epoch = measures["val_loss"], epoch
            best_weights = copy.deepcopy(network.state_dict())
        elif scored and plan.patience is not None and epoch - best_epoch >= plan.patience:
            break
    if plan.keep_best and best_weights is not None:
        network.load_state_dict(best_weights)


def predict(
    network: torch.nn.Module, batches: Iterable[np.ndarray], names: Sequence[str]
) -> dict[str, np.ndarray]:
    """The outputs of a network that returns one tensor, or a tuple with one for each name. In float32."""
    network.eval()
    device = next(network.parameters()).device
    parts = []
    with torch.no_grad():
        for x in batches:
            outputs = network(torch.as_tensor(x, device=device))
            outputs = outputs if isinstance(outputs, tuple) else (outputs,)
            parts.append([output.cpu().numpy() for output in outputs])
    if not parts:
        raise AfiblabError("there are no windows to predict.")
    return {name: np.concatenate(part) for name, part in zip(names, zip(*parts, strict=True), strict=True)}


def _optimisers(weights: list[torch.nn.Parameter], plan: Plan) -> list[torch.optim.Optimizer]:
    kernels = [weight for weight in weights if plan.optimiser == "muon" and weight.ndim > 2]
    rest = [weight for weight in weights if not any(weight is kernel for kernel in kernels)]
    adam = torch.optim.AdamW(rest, plan.learning_rate, weight_decay=plan.weight_decay, fused=True)
    return [adam, Muon(kernels, plan.learning_rate, plan.weight_decay)] if kernels else [adam]


def _rate_share(plan: Plan, progress: float) -> float:
    """One cycle: a straight rise over the first tenth of the steps, then half a cosine down to nothing."""
    if plan.schedule == "constant":
        return 1.0
    if progress < 0.1:
        return 0.05 + 9.5 * progress
    return 0.5 + 0.5 * math.cos(math.pi * (progress - 0.1) / 0.9)


def _device(name: str) -> torch.device:
    try:
        return torch.empty(0, device=name).device
    except (RuntimeError, AssertionError) as error:
        raise AfiblabError(f"PyTorch cannot use the device {name!r}: {error}") from error


def _has_bfloat16(device: torch.device) -> bool:
    if device.type == "cuda":
        return torch.cuda.is_bf16_supported(including_emulation=False)
    return device.type == "cpu" and torch.cpu._is_avx512_bf16_supported()
