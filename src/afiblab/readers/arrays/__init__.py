"""Signals that researchers keep as arrays. They are read as tables whose columns are the arrays."""
