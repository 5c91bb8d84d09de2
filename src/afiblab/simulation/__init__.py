"""Simulated hearts, and the signals that sensors would record from them."""
