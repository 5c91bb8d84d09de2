"""All that exists only for released versions: their import paths, settings, labs and filters."""
