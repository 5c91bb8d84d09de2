"""Exports of watches, straps and pocket recorders."""
