"""Filtering, beat detection and interval statistics."""
