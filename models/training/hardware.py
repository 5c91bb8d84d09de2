"""Which device and precision a fit gets. Both frameworks follow these rules."""

from functools import cache
from pathlib import Path

from afiblab.errors import AfiblabError


def uses_gpu(device: str, found: bool, framework: str) -> bool:
    """`found` says whether the framework sees a GPU."""
    if device not in ("auto", "cpu", "cuda"):
        raise AfiblabError(f"{framework} cannot use the device {device!r}. Allowed: auto, cpu, cuda.")
    if device == "cuda" and not found:
        raise AfiblabError(
            f"{framework} cannot use the device 'cuda': it finds no GPU. Look at `nvidia-smi`, at "
            f"CUDA_VISIBLE_DEVICES, and whether this {framework} was built for CUDA. Or set `device: auto`."
        )
    return found and device != "cpu"


def choose_precision(precision: str, gpu_capability: tuple[int, int] | None) -> str:
    """`mixed` becomes the 16-bit type that the GPU, or without one the processor, computes faster in."""
    if precision != "mixed":
        return precision
    if gpu_capability is None:
        return "bfloat16" if _processor_has_bfloat16() else "float32"
    major, _ = gpu_capability
    return "bfloat16" if major >= 8 else "float16" if major == 7 else "float32"


@cache
def _processor_has_bfloat16() -> bool:
    description = Path("/proc/cpuinfo")
    return description.exists() and "avx512_bf16" in description.read_text().split()
