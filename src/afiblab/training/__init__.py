"""What the fitting steps share: trials, search spaces, presets, checkpoints and export checks."""
