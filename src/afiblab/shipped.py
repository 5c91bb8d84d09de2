"""The bundles that come with afiblab."""

from pathlib import Path

SHIPPED = Path(__file__).parent / "detectors"


def shipped_names() -> list[str]:
    return sorted(path.parent.name for path in SHIPPED.glob("*/manifest.json"))


def shipped_folder(name: str) -> Path | None:
    """Answers call the bundle `ecg` by the name `afiblab-ecg`, so both find it."""
    name = name.removeprefix("afiblab-")
    return SHIPPED / name if name in shipped_names() else None
