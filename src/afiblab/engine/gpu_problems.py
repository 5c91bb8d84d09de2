"""Why a framework cannot compute on a GPU, as a child process finds by trying."""

import os
import re
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

from filelock import FileLock

from afiblab.files import hash_values

VISIBLE = "CUDA_VISIBLE_DEVICES"
VERDICT = "problem: "  # how the probe's answer begins; nothing follows if all is well
FRAMEWORK_NAMES = {"torch": "PyTorch", "keras": "TensorFlow"}
_PROBE_S = 600  # a driver may first compile kernels for a card that is newer than the framework
_SUCCESS_HOLDS_S, _PROBLEM_HOLDS_S = 24 * 3600, 600
_BUSY = re.compile("out.of.memory|busy or unavailable|ALLOC_FAILED|ResourceExhausted", re.IGNORECASE)


def gpu_folder() -> Path:
    """What one user's jobs on this machine know of its GPUs."""
    folder = Path(tempfile.gettempdir(), f"afiblab-gpus-{os.getuid()}")
    folder.mkdir(mode=0o700, exist_ok=True)
    return folder


def recall_problem(framework: str, name: str, uuid: str, afresh: bool = False) -> str:
    """As `probe_gpu`, which takes seconds, so jobs share its answer for a while."""
    setting = hash_values(sys.prefix, os.environ.get("LD_LIBRARY_PATH"))
    path = gpu_folder() / f"{uuid}-{framework}-{setting}.problem"
    with FileLock(path.with_suffix(".lock")):
        with suppress(FileNotFoundError):
            problem, age_s = path.read_text(encoding="utf-8"), time.time() - path.stat().st_mtime
            if not afresh and age_s < (_PROBLEM_HOLDS_S if problem else _SUCCESS_HOLDS_S):
                return problem
        path.write_text(problem := probe_gpu(framework, name), encoding="utf-8")
    return problem


def probe_gpu(framework: str, name: str | None = None) -> str:
    """The cause and the fix, or nothing if the framework can use the GPU of this name, or the first."""
    command = [sys.executable, "-m", "afiblab.engine.gpu_probe", framework]
    environment = os.environ | ({VISIBLE: name} if name else {})
    try:
        ended = subprocess.run(
            command, env=environment, capture_output=True, text=True, errors="replace", timeout=_PROBE_S
        )
    except subprocess.TimeoutExpired:
        return f"a small sum on the GPU did not end in {_PROBE_S} s. Look at `nvidia-smi`."
    if verdict := re.search(f"^{VERDICT}(.*)", ended.stdout, re.MULTILINE):
        return verdict[1]
    if _BUSY.search(ended.stderr):  # another job has it, which says nothing against the framework
        return ""
    errors = re.findall(r"^[\w.]+Error: .*", ended.stderr, re.MULTILINE)
    cause = errors[-1].rstrip(".") if errors else f"status {ended.returncode}"
    return f"a small sum on the GPU failed ({cause}). `make gpu` installs the libraries that it needs."
