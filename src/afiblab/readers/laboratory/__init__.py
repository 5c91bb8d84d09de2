"""Files of laboratory recorders and their programs."""
