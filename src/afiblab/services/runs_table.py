"""The table that `afiblab ui` opens on, as views saved with each study's MLflow experiment."""

import json
from typing import Any

SUPERSEDED = "superseded"  # a tag of each result that a later one has replaced
FOR_TRAINING = "workflowType=machine_learning"  # without it, a link opens the pages for language models
_FIRST_VIEW = "afiblab-experiments"
_COLUMNS = [
    *(f"tags.`{tag}`" for tag in ("family", "dataset", "protocol")),
    *(f"metrics.`{name}`" for name in ("f1", "auroc", "sensitivity", "specificity", "verdict_f1")),
    *(f"attributes.`{name}`" for name in ("Duration", "Dataset", "Models")),
]
_VIEWS = {
    _FIRST_VIEW: ("Experiments", f"tags.kind = 'experiment' and tags.{SUPERSEDED} IS NULL"),
    "afiblab-history": ("Experiments, with earlier results", "tags.kind = 'experiment'"),
    "afiblab-running": ("Running now", "attributes.status = 'RUNNING'"),
}


def save_views(client: Any, experiment_id: str) -> None:
    """A view that is there stays, since the user may have changed it."""
    saved = client.get_experiment(experiment_id).tags
    for key, (name, query) in _VIEWS.items():
        if (tag := f"mlflow.sharedViewState.{key}") not in saved:
            state = {"searchFilter": query, "orderByKey": "metrics.`f1`", "orderByAsc": False}
            state |= {"selectedColumns": _COLUMNS, "columnOrder": _COLUMNS}
            view = {"name": name, "createdAt": 0, "state": json.dumps(state)}
            client.set_experiment_tag(experiment_id, tag, json.dumps(view))


def first_page(client: Any, study: str | None = None) -> str:
    """Relative to the server's address: the table of this study, or of the one that ran last."""
    studies = {one.experiment_id: one.name for one in client.search_experiments()}
    ids = [key for key, name in studies.items() if study in (None, name)]
    newest = client.search_runs(ids, "tags.study LIKE '%'", max_results=1) if ids else []
    if not newest:
        return f"#/experiments?{FOR_TRAINING}"
    place = newest[0].info.experiment_id
    save_views(client, place)
    return f"#/experiments/{place}/runs?{FOR_TRAINING}&viewStateShareKey={_FIRST_VIEW}"
