"""Train, compare and reproduce AF detectors. Research software, not a medical device."""

__version__ = "0.1.0"
