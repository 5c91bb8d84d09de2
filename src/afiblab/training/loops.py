"""What a lab's training loops and exporters use: checkpoints, loaders, devices, precision and ONNX names."""

from afiblab.engine.environment import is_portable
from afiblab.engine.gpu_choice import uses_gpu
from afiblab.engine.loaders import count_loaders, loading_processes
from afiblab.training.checkpoints import Progress
from afiblab.training.onnx_names import renumber
from afiblab.training.precision import choose_precision

__all__ = [
    "Progress",
    "choose_precision",
    "count_loaders",
    "is_portable",
    "loading_processes",
    "renumber",
    "uses_gpu",
]
