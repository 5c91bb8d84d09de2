"""The bookkeeping of a study's steps, which no researcher would change."""
