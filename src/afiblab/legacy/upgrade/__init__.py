"""Brings a lab's copied files up to the installed template, and keeps the lab's own edits."""
