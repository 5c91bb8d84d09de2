"""Finds out, before any work, whether a study's frameworks can use its device."""

import os
from collections.abc import Collection

from afiblab.engine.devices import find_gpu_problems, visible_gpus
from afiblab.engine.dispatch import DASK_SCHEDULER
from afiblab.engine.gpu_problems import FRAMEWORK_NAMES, probe_gpu
from afiblab.errors import AfiblabError


def check_gpus(device: str, frameworks: Collection[str]) -> None:
    """Under `cuda` a problem is an error, and under `auto` a notice. Dask's workers check their own GPUs."""
    if device == "cpu" or os.environ.get(DASK_SCHEDULER) or (device == "auto" and not visible_gpus()):
        return
    if not (problems := describe_gpu_problems(frameworks)):
        return
    if device == "cuda":
        raise AfiblabError("\n".join([*problems.values(), "Or set `device: cpu`."]))
    for framework, problem in problems.items():
        print(f"{problem} Until then, {FRAMEWORK_NAMES[framework]} trains on the processor.", flush=True)


def describe_gpu_problems(frameworks: Collection[str]) -> dict[str, str]:
    """A line for each of these frameworks that can use none of this machine's GPUs."""
    lines = {}
    for framework, title in FRAMEWORK_NAMES.items():
        if framework in frameworks:
            # Without nvidia-smi, the framework may still find one.
            problems = list(find_gpu_problems(framework, afresh=True).values()) or [probe_gpu(framework)]
            if all(problems):
                lines[framework] = f"{title} cannot use a GPU: {problems[0]}"
    return lines
