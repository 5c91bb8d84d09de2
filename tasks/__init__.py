"""The steps of a study, one file each. `stages.py` joins them into DVC stages."""
