"""Trains a study again in a scratch folder, and compares what comes out with what the lab records."""
