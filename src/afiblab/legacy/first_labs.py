"""Labs of format 1 stored no copy of their template. All of them were made from this one."""

from pathlib import Path

FIRST_BASE = Path(__file__).with_name("template-0.1.0.tar.xz")
