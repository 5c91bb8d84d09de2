"""Models that wrap a user's plain network or pipeline, whose own file imports nothing of afiblab."""
