"""The upkeep of MLflow and Prefect."""
