"""Plain networks as a user would write them, for the wrappers to train."""
