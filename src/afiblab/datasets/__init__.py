"""Data sets by name. Each is one file, and one line here."""

from afiblab.datasets.base import Dataset

DATASETS = {
    "cinc2017": "afiblab.datasets.cinc2017:Cinc2017",
    "ptbxl": "afiblab.datasets.ptbxl:Ptbxl",
    "mitdb": "afiblab.datasets.mitdb:Mitdb",
    "afdb": "afiblab.datasets.afdb:Afdb",
    "ltafdb": "afiblab.datasets.ltafdb:Ltafdb",
    "nsrdb": "afiblab.datasets.nsrdb:Nsrdb",
    "svdb": "afiblab.datasets.svdb:Svdb",
    "aftdb": "afiblab.datasets.aftdb:Aftdb",
    "cpsc2021": "afiblab.datasets.cpsc2021:Cpsc2021",
    "nstdb": "afiblab.datasets.nstdb:Nstdb",
    "mimic_perform_af": "afiblab.datasets.mimic_perform_af:MimicPerformAf",
    "cinc2015": "afiblab.datasets.cinc2015:Cinc2015",
    "e4_stress": "afiblab.datasets.e4_stress:E4Stress",
    "mmash": "afiblab.datasets.mmash:Mmash",
    "liu2022": "afiblab.datasets.liu2022:Liu2022",
    "spc2015": "afiblab.datasets.spc2015:Spc2015",
    "capnobase": "afiblab.datasets.capnobase:Capnobase",
    "stanford": "afiblab.datasets.stanford:Stanford",
    "cohort": "afiblab.datasets.cohort:Cohort",
    "simulated": "afiblab.datasets.simulated:Simulated",
    "ltafdb_part": "afiblab.datasets.ltafdb_part:LtafdbPart",
    "rhythm_ppg": "afiblab.datasets.rhythm_ppg:RhythmPpg",
    "no_heart": "afiblab.datasets.no_heart:NoHeart",
    "spliced": "afiblab.datasets.spliced:Spliced",
}

__all__ = ["DATASETS", "Dataset"]
