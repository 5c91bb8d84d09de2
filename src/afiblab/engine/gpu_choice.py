"""Whether a fit gets a GPU, and why its framework may not see the one that the machine has."""

import logging
from importlib.metadata import PackageNotFoundError, version

from afiblab.engine.devices import visible_gpus
from afiblab.errors import AfiblabError


def uses_gpu(device: str, found: bool, framework: str) -> bool:
    """`found` says whether the framework, PyTorch or TensorFlow, sees a GPU."""
    if device not in ("auto", "cpu", "cuda"):
        raise AfiblabError(f"{framework} cannot use the device {device!r}. Allowed: auto, cpu, cuda.")
    if device == "cuda" and not found:
        raise AfiblabError(
            f"{framework} cannot use the device 'cuda': {explain_unseen_gpu(framework)} Or set `device: cpu`."
        )
    if device == "auto" and not found and visible_gpus():
        logging.getLogger("afiblab").warning(
            f"{framework} trains on the processor: {explain_unseen_gpu(framework)}"
        )
    return found and device != "cpu"


def explain_unseen_gpu(framework: str) -> str:
    """The cause and the fix, for a framework that sees no GPU."""
    if not visible_gpus():
        return "this machine shows no GPU. Look at `nvidia-smi` and at CUDA_VISIBLE_DEVICES."
    if framework == "TensorFlow" and not installed_version("nvidia-cuda-runtime-cu12"):
        others = " (PyTorch brought those of CUDA 13)" if installed_version("nvidia-cudnn-cu13") else ""
        return f"it needs the libraries of CUDA 12, which are not installed{others}. Run `make gpu`."
    if framework == "PyTorch" and installed_version("torch").endswith("+cpu"):
        return "this PyTorch was built without CUDA. Run `make gpu`."
    return (
        "it does not see the GPU that `nvidia-smi` lists. The driver may be too old for its CUDA, "
        "which must be no later than the one that `nvidia-smi` prints. `make gpu` installs CUDA 12."
    )


def installed_version(package: str) -> str:
    try:
        return version(package)
    except PackageNotFoundError:
        return ""
