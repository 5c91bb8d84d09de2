"""Simple models, and the ones that the papers compare against."""
