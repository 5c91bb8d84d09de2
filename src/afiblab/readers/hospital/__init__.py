"""Resting and Holter ECGs, as hospitals store them. Of the patient, only sex and age are read."""
