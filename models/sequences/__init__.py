"""Detectors that give a probability for every beat."""
