"""Prefect flows. They decide when stages run; DVC alone decides which are stale."""
