"""Data sets by name. Each is one file, and one line here."""

from afiblab.datasets.base import Dataset

DATASETS = {
    "cinc2017": "afiblab.datasets.cinc2017:Cinc2017",
    "mitdb": "afiblab.datasets.mitdb:Mitdb",
    "afdb": "afiblab.datasets.afdb:Afdb",
    "ltafdb": "afiblab.datasets.ltafdb:Ltafdb",
    "nsrdb": "afiblab.datasets.nsrdb:Nsrdb",
    "cpsc2021": "afiblab.datasets.cpsc2021:Cpsc2021",
    "nstdb": "afiblab.datasets.nstdb:Nstdb",
    "mimic_perform_af": "afiblab.datasets.mimic_perform_af:MimicPerformAf",
    "simulated": "afiblab.datasets.simulated:Simulated",
}

__all__ = ["DATASETS", "Dataset"]
