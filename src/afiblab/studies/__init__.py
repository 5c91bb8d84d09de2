"""A study as a whole: its graph, its published record, and the status, verify and ship commands."""
