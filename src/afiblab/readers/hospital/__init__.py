"""Resting and Holter ECGs, as hospitals keep them. Of the patient, only sex and age are kept."""
