"""Where afiblab can train. install.py runs this file too, on any Python, so it imports nothing of ours."""

import os
import sys

_OLDEST, _NEWEST = (3, 11), (3, 14)  # for which every pin has wheels


def explain_no_posix() -> str:
    """Empty where process groups and file locks are as on Linux."""
    if hasattr(os, "killpg"):
        return ""
    return "Studies need Linux or macOS. On Windows, `predict` and `score` work; for the rest, use WSL 2."


def explain_no_training() -> str:
    """Empty where the [train] extra can be installed and run."""
    if _OLDEST <= sys.version_info[:2] <= _NEWEST:
        return explain_no_posix()
    oldest, newest, this = (f"{major}.{minor}" for major, minor in (_OLDEST, _NEWEST, sys.version_info[:2]))
    return f"Training needs Python {oldest} to {newest}, and this is {this}."
