"""Data sets by name. Each is one file, and one line here."""

from afiblab.datasets.base import Dataset

DATASETS = {
    "simulated": "afiblab.datasets.simulated:Simulated",
}

__all__ = ["DATASETS", "Dataset"]
