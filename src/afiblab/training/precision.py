"""Which precision a fit gets. Both frameworks follow this rule."""

from functools import cache
from pathlib import Path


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
