"""Installs afiblab at the pinned versions, for the Makefile and the Dockerfile, and updates the pins.

Run it from the checkout's root, with the Python of the environment to fill. It needs only pip there.
"""

import argparse
import ast
import os
import runpy
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path

PINS = Path("constraints.txt")
# Not inside site-packages: TensorFlow looks in ../../nvidia first, and would find PyTorch's cuDNN.
CUDA12 = Path(sys.prefix, "cuda12")
_PIP, _UV = [sys.executable, "-m", "pip"], [sys.executable, "-m", "uv", "pip"]
# TensorFlow's wheels ask for these, but uv reads one wheel's wishes for all Pythons.
_H5PY = "h5py>=3.11,<3.15; python_version < '3.14'\nh5py~=3.15.1; python_version >= '3.14'"
# cuDNN 9.11 dropped cards below compute capability 7.5. This is the last before it, and TensorFlow's oldest.
_BUILD_FOR_VOLTA, _CUDNN_FOR_VOLTA = "cu126", "nvidia-cudnn-cu12==9.10.2.21"
_FURTHER_PLACES = ("extra-index-url", "find-links", "no-index")
_UV_VARIABLES = {
    "index-url": "UV_INDEX_URL",
    "extra-index-url": "UV_EXTRA_INDEX_URL",
    "find-links": "UV_FIND_LINKS",
    "trusted-host": "UV_INSECURE_HOST",
    "cert": "SSL_CERT_FILE",
    "client-cert": "SSL_CLIENT_CERT",
    "proxy": "ALL_PROXY",
}


def install(requirements: list[str], gpu: bool, torch_build: str) -> None:
    """pip chooses PyTorch's build, unless one is named. uv installs the rest, much faster."""
    pins = PINS.read_text().splitlines()
    first = ["uv"]
    if torch_build:  # it brings its own version of CUDA
        pins = [pin for pin in pins if not pin.startswith(("nvidia-", "cuda-"))]
        requirements = ["--torch-backend", torch_build, *requirements]
    else:
        first.append(f"torch!={_pinned('torch')}+cpu" if gpu else "torch")
    with tempfile.TemporaryDirectory() as folder:
        (constraints := Path(folder, PINS)).write_text("\n".join(pins))
        _call(*_PIP, "install", "--quiet", "--quiet", "--constraint", constraints, *first)
        _install_with_uv("--constraint", constraints, *requirements)
    if gpu:
        move_tensorflow(torch_build)


def move_tensorflow(torch_build: str) -> None:
    """PyTorch needs CUDA 13 and TensorFlow CUDA 12, whose wheels overwrite each other's cuDNN and NCCL.

    So TensorFlow gets a folder of its own, last on Python's path, and finds its libraries beside it.
    """
    libraries = tensorflow_libraries(torch_build)
    shutil.rmtree(CUDA12, ignore_errors=True)
    _install_with_uv("--target", CUDA12, "--no-deps", f"tensorflow=={_pinned('tensorflow')}", *libraries)
    _call(*_UV, "uninstall", "--quiet", "--python", sys.executable, "tensorflow")
    Path(sysconfig.get_path("purelib"), "cuda12.pth").write_text(f"{CUDA12}\n")


def tensorflow_libraries(torch_build: str) -> list[str]:
    pins = [pin for pin in PINS.read_text().splitlines() if pin.partition("==")[0].endswith("-cu12")]
    if torch_build != _BUILD_FOR_VOLTA:
        return pins
    return [_CUDNN_FOR_VOLTA if pin.startswith("nvidia-cudnn-") else pin for pin in pins]


def lock() -> None:
    """Keeps the pins that still fit. Of pip's places only the index counts, lest a local build be pinned."""
    index = {key: value for key, value in read_pip_settings().items() if key not in _FURTHER_PLACES}
    words = ["--universal", "--all-extras", "--python-version", "3.11", "--no-header", "--no-annotate"]
    with tempfile.TemporaryDirectory() as folder:
        (gpu := Path(folder, "gpu.in")).write_text("tensorflow[and-cuda]; sys_platform == 'linux'")
        (overrides := Path(folder, "overrides.in")).write_text(_H5PY)
        files = ["pyproject.toml", gpu, "--overrides", overrides, "--output-file", PINS]
        _call(*_UV, "compile", "--quiet", *words, *files, pip=index)


def read_pip_settings() -> dict[str, str]:
    """What `pip install` would go by, from pip's files and variables. uv reads neither."""
    listed = subprocess.run([*_PIP, "config", "list"], capture_output=True, text=True, check=True).stdout
    found = [line.partition("=") for line in listed.splitlines()]
    return {
        name.removeprefix(section): ast.literal_eval(value)
        for section in ("global.", "install.", ":env:.")
        for name, _, value in found
        if name.startswith(section)
    }


def uv_environment(pip: dict[str, str]) -> dict[str, str]:
    """Variables, since an address may hold a password. Those that the user has set stay as they are."""
    variables = {name: pip[key] for key, name in _UV_VARIABLES.items() if pip.get(key)}
    if "UV_FIND_LINKS" in variables:
        variables["UV_FIND_LINKS"] = ",".join(variables["UV_FIND_LINKS"].split())
    if "UV_EXTRA_INDEX_URL" in variables:
        variables["UV_EXTRA_INDEX_URL"] = " ".join(variables["UV_EXTRA_INDEX_URL"].split())
        variables["UV_INDEX_STRATEGY"] = "unsafe-best-match"  # as pip, look in all for a wheel that fits
    return {"UV_COMPILE_BYTECODE": "1", **variables, **os.environ}


def _install_with_uv(*words: "str | Path") -> None:
    pip = read_pip_settings()
    no_index = (
        ["--no-index"] if pip.get("no-index", "").lower() in ("1", "true", "yes", "on", "y", "t") else []
    )
    options = ["--quiet", "--python", sys.executable, *no_index]
    _call(*_UV, "install", *options, *words, pip=pip)


def _pinned(name: str) -> str:
    pins = dict(line.split()[0].split("==") for line in PINS.read_text().splitlines())
    return pins[name]


def _call(*words: "str | Path", pip: "dict[str, str] | None" = None) -> None:
    if status := subprocess.run(words, env=uv_environment(pip or {})).returncode:
        sys.exit(status)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, usage="%(prog)s [options] [--editable] REQUIREMENT")
    parser.add_argument("--gpu", action="store_true", help="so that both frameworks can use a GPU")
    parser.add_argument("--torch", default="", metavar="BUILD", help="from PyTorch's own index: cpu, cu126")
    parser.add_argument("--lock", action="store_true", help=f"install nothing, and update {PINS}")
    parser.add_argument(
        "--check", action="store_true", help="only refuse a Python or system that cannot train"
    )
    args, requirements = parser.parse_known_args()
    if refusal := runpy.run_path("src/afiblab/engine/platforms.py")["explain_no_training"]():
        sys.exit(refusal)
    if args.gpu and sys.platform != "linux":
        sys.exit("TensorFlow has wheels for CUDA only on Linux. On Windows, use WSL 2.")
    if args.lock:
        lock()
    elif not args.check:
        install(requirements, args.gpu, args.torch)


if __name__ == "__main__":
    main()
