"""Scores, intervals and comparisons, all from the table of predictions."""
