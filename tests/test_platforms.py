"""Windows, with its missing names taken away here, other Pythons, and pip's settings for uv."""

import json
import os
import platform
import runpy
import subprocess
import sys
import tomllib
from importlib.metadata import requires
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.specifiers import SpecifierSet

from afiblab.cli import _COMMANDS, _NEED_POSIX
from afiblab.engine.platforms import explain_no_prediction, explain_no_training

CHECKOUT = Path(__file__).parents[1]
# The standard library and compiled packages choose by the real system, so they are loaded first.
AS_ON_WINDOWS = """
import asyncio, contextlib, io, json, os, shutil, signal, subprocess, sys, joblib, filelock, psutil
sys.modules.update(dict.fromkeys(["fcntl", "resource", "pwd", "grp", "termios"]))
for name in "killpg getuid geteuid fork setsid sched_getaffinity EX_TEMPFAIL O_NONBLOCK O_NOFOLLOW".split():
    vars(os).pop(name, None)
for name in "SIGKILL SIGHUP SIGPIPE SIGALRM SIGUSR1".split():
    delattr(signal, name)
from afiblab.cli import main
results = []
for words in json.loads(sys.argv[1]):
    with contextlib.redirect_stdout(told := io.StringIO()), contextlib.redirect_stderr(told):
        try:
            status = main(words)
        except SystemExit as ended:
            status = ended.code
    results.append((status, told.getvalue()))
print(json.dumps(results))
"""


def test_on_windows_predict_and_score_work_and_the_rest_helps_or_says_what_it_needs(real_data, tmp_path):
    record = min(real_data("cinc2017").rglob("*.hea"))
    (tmp_path / "clinic").mkdir()
    for file in record.parent.glob(f"{record.stem}.*"):
        (tmp_path / "clinic" / file.name).write_bytes(file.read_bytes())
    (tmp_path / "clinic/cohort.csv").write_text(f"file,subject,label\n{record.name},a,1\n")
    commands = [[name, "--help"] for name in _COMMANDS]
    commands += [["predict", str(record), "--json"], ["score", "clinic", "--data", "."]]
    ended = subprocess.run(
        [sys.executable, "-c", AS_ON_WINDOWS, json.dumps(commands)],
        cwd=tmp_path,
        capture_output=True,
        text=True,
    )
    assert ended.returncode == 0, ended.stderr
    *helps, predicted, scored = json.loads(ended.stdout)
    for name, (status, told) in zip(_COMMANDS, helps, strict=True):
        assert (status, "WSL" in told, "usage:" in told) == (
            (2, True, False) if name in _NEED_POSIX else (0, False, True)
        ), told
    assert '"verdict"' in predicted[1]
    assert scored[0] == 0 and (tmp_path / "scores/scores.csv").exists(), scored


@pytest.mark.parametrize("minor", range(9, 17))
def test_make_refuses_the_pythons_that_pip_refuses(monkeypatch, minor):
    allowed = tomllib.loads((CHECKOUT / "pyproject.toml").read_text())["project"]["requires-python"]
    with monkeypatch.context() as patch:
        patch.setattr(sys, "version_info", (3, minor, 0))
        refusal = explain_no_training()
    assert (f"this is 3.{minor}." in refusal) == (f"3.{minor}" not in SpecifierSet(allowed))


@pytest.mark.parametrize(
    ("system", "processor", "version", "refusal"),
    [
        ("Darwin", "arm64", "14.0", ""),
        ("Darwin", "arm64", "26.1", ""),
        ("Darwin", "arm64", "13.7.1", "macOS 14 or later, and this is 13.7.1"),
        ("Darwin", "x86_64", "15.2", "Apple silicon"),
        ("Linux", "x86_64", "2.28", ""),
        ("Linux", "aarch64", "2.41", ""),
        ("Linux", "x86_64", "2.9", "glibc 2.28 or later, and this system has glibc 2.9"),
        ("Linux", "x86_64", "", "musl"),
        ("Linux", "ppc64le", "2.36", "this is Linux on ppc64le"),
    ],
)
def test_systems_without_wheels_are_refused(monkeypatch, system, processor, version, refusal):
    monkeypatch.setattr(platform, "system", lambda: system)
    monkeypatch.setattr(platform, "machine", lambda: processor)
    monkeypatch.setattr(platform, "mac_ver", lambda: (version, (), processor))
    monkeypatch.setattr(platform, "libc_ver", lambda: (version and "glibc", version))
    assert refusal in explain_no_training() and bool(refusal) == bool(explain_no_training())


@pytest.mark.parametrize(
    ("processor", "version", "minor", "refusal"),
    [
        ("x86_64", "15.2", 13, ""),
        ("x86_64", "15.2", 14, "3.11 to 3.13"),
        ("arm64", "14.0", 14, ""),
        ("arm64", "12.7", 11, "macOS 13"),
    ],
)
def test_a_plain_install_is_refused_where_onnx_runtime_has_no_wheel(
    monkeypatch, processor, version, minor, refusal
):
    with monkeypatch.context() as patch:
        patch.setattr(platform, "system", lambda: "Darwin")
        patch.setattr(platform, "machine", lambda: processor)
        patch.setattr(platform, "mac_ver", lambda: (version, (), processor))
        patch.setattr(sys, "version_info", (3, minor, 0))
        found = explain_no_prediction()
    assert refusal in found and bool(refusal) == bool(found)


def test_the_build_for_a_v100_gets_a_cudnn_that_has_volta_and_that_tensorflow_allows(monkeypatch):
    monkeypatch.chdir(CHECKOUT)
    libraries = runpy.run_path("install.py")["tensorflow_libraries"]
    (older,) = set(libraries("cu126")) - set(libraries(""))
    name, version = older.split("==")
    (wanted,) = [each for each in map(Requirement, requires("tensorflow")) if each.name == name]
    assert name == "nvidia-cudnn-cu12" and version in wanted.specifier & SpecifierSet("<9.11")


def test_uv_is_given_pips_indexes_from_files_and_variables(tmp_path, monkeypatch):
    for name in [name for name in os.environ if name.startswith(("PIP_", "UV_"))]:
        monkeypatch.delenv(name)
    (tmp_path / "pip.conf").write_text(
        "[global]\nindex-url = file:///outdone\nfind-links =\n  /a\n  /b\nno-index = yes\n"
        "[install]\nindex-url = file:///main\nextra-index-url = file:///outdone\n"
    )
    monkeypatch.setenv("PIP_CONFIG_FILE", str(tmp_path / "pip.conf"))
    monkeypatch.setenv("PIP_EXTRA_INDEX_URL", "file:///one file:///two")
    script = runpy.run_path(CHECKOUT / "install.py")
    settings = script["read_pip_settings"]()
    variables = script["uv_environment"](settings)
    assert settings["no-index"] == "yes"
    assert [variables[f"UV_{name}"] for name in ("INDEX_URL", "EXTRA_INDEX_URL", "FIND_LINKS")] == [
        "file:///main",
        "file:///one file:///two",
        "/a,/b",
    ]
