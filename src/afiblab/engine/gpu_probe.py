"""`python -m afiblab.engine.gpu_probe torch|keras` computes on the first visible GPU, or says why it cannot.

It is a process of its own, since a framework keeps the GPU's memory, and may crash on a bad set-up.
"""

import re
import sys
from importlib.metadata import version

from afiblab.engine.devices import visible_gpus
from afiblab.engine.gpu_choice import explain_unseen_gpu, installed_version
from afiblab.engine.gpu_problems import VERDICT

_OLDER_BUILD = "`make gpu TORCH=cu126` installs a PyTorch for CUDA 12.6"
_TURING = (7, 5)


def find_torch_problem() -> str:
    import torch

    cuda = torch.version.cuda
    if not torch.cuda.is_available():
        if cuda and cuda.startswith("13.") and visible_gpus():
            return (
                f"it is built for CUDA {cuda}, and does not see the GPU. `nvidia-smi` must print a CUDA "
                f"version of 13 or more. Update the driver, or {_OLDER_BUILD}."
            )
        return explain_unseen_gpu("PyTorch")
    major, minor = torch.cuda.get_device_capability()
    built = _numbers(" ".join(torch.cuda.get_arch_list()))
    if cuda and built and 10 * major + minor < min(built):
        fix = f"{_OLDER_BUILD}, which has them from 5.0." if min(built) > 50 else "Use a newer card."
        return (
            f"the {torch.cuda.get_device_name()} has compute capability {major}.{minor}, and PyTorch "
            f"{version('torch')} has kernels only from {min(built) / 10}. {fix}"
        )
    waves = torch.ones(2, 4, 16, device="cuda")
    total = (torch.nn.functional.conv1d(waves, waves) @ waves[:, :1]).sum()  # cuDNN, then cuBLAS
    return _problem_in(float(total))


def find_keras_problem() -> str:
    import tensorflow as tf

    if not (gpus := tf.config.list_physical_devices("GPU")):
        return explain_unseen_gpu("TensorFlow")
    capability = tf.config.experimental.get_device_details(gpus[0]).get("compute_capability", _TURING)
    if capability < _TURING and _numbers(installed_version("nvidia-cudnn-cu12")) >= (9, 11):
        return (
            f"cuDNN from 9.11 on has no kernels for compute capability {capability[0]}.{capability[1]}. "
            "`make gpu TORCH=cu126` installs cuDNN 9.10."
        )
    for gpu in gpus:
        tf.config.experimental.set_memory_growth(gpu, True)
    tf.config.set_soft_device_placement(False)
    with tf.device("/GPU:0"):
        convolved = tf.nn.conv1d(tf.ones((2, 16, 4)), tf.ones((16, 4, 2)), 1, "VALID")
        return _problem_in(float(tf.reduce_sum(tf.reshape(convolved, (4, 1)) @ tf.ones((1, 16)))))


def _numbers(text: str) -> tuple[int, ...]:
    return tuple(map(int, re.findall(r"\d+", text)))


def _problem_in(total: float) -> str:
    return "" if total == 4096 else f"a sum of ones came to {total:g} on the GPU, not 4096. Check the card."


if __name__ == "__main__":
    print(VERDICT + {"torch": find_torch_problem, "keras": find_keras_problem}[sys.argv[1]]())
