"""The tables that `afiblab ui` offers, as views saved with each study's MLflow experiment."""

import json
from collections.abc import Mapping, Sequence
from typing import Any

from afiblab.files import hash_values

SUPERSEDED = "superseded"  # a tag of each result that a later one has replaced
CURRENT = f"tags.kind = 'experiment' and tags.{SUPERSEDED} IS NULL"
FOR_TRAINING = "workflowType=machine_learning"  # without it, a link opens the pages for language models
_VIEW, _OF_A_TEST_SET, _OPENING = "mlflow.sharedViewState.", "afiblab-set-", "afiblab.opening_view"
_ALL = "afiblab-experiments"
_COLUMNS = [
    *(f"tags.`{tag}`" for tag in ("dataset", "family", "protocol")),
    *(f"metrics.`{name}`" for name in ("f1", "f1_low", "f1_high", "auroc", "sensitivity", "specificity")),
    "metrics.`verdict_f1`",
    *(f"attributes.`{name}`" for name in ("Duration", "Dataset", "Models")),
]
_VIEWS = {
    _ALL: ("All experiments, by data set", CURRENT),
    "afiblab-history": ("All experiments, with earlier results", "tags.kind = 'experiment'"),
    "afiblab-running": ("Running now", "attributes.status = 'RUNNING'"),
}


def save_views(client: Any, experiment_id: str) -> None:
    """A view that is there stays, since the user may have changed it. These mix test sets, so none ranks."""
    saved = client.get_experiment(experiment_id).tags
    for key, (name, query) in _VIEWS.items():
        if _VIEW + key not in saved:
            client.set_experiment_tag(experiment_id, _VIEW + key, _view(name, query, _COLUMNS))


def save_test_set_views(client: Any, experiment_id: str, tags: Mapping[str, Sequence[str]]) -> None:
    """`tags` has the columns of each test set's view, with its rank first. The first view opens the page."""
    saved, views = client.get_experiment(experiment_id).tags, {}
    for name, own in tags.items():
        key = _OF_A_TEST_SET + hash_values(name, own)[:12]
        columns = [*(f"tags.`{tag}`" for tag in (*own, "family")), "attributes.`Duration`"]
        views[key] = _view(f"Tested on {name}", f"{CURRENT} and {columns[0]} IS NOT NULL", columns)
    for tag in saved:
        if tag.startswith(_VIEW + _OF_A_TEST_SET) and tag.removeprefix(_VIEW) not in views:
            client.delete_experiment_tag(experiment_id, tag)
    for key, view in views.items():
        if _VIEW + key not in saved:
            client.set_experiment_tag(experiment_id, _VIEW + key, view)
    client.set_experiment_tag(experiment_id, _OPENING, next(iter(views), _ALL))


def _view(name: str, query: str, columns: Sequence[str]) -> str:
    """Sorted by its first column."""
    state = {"searchFilter": query, "orderByKey": columns[0], "orderByAsc": True}
    state |= {"selectedColumns": columns, "columnOrder": columns}
    return json.dumps({"name": name, "createdAt": 0, "state": json.dumps(state)})


def first_page(client: Any, study: str | None = None) -> str:
    """Relative to the server's address: the first table of this study, or of the one that ran last."""
    studies = {one.experiment_id: one for one in client.search_experiments()}
    ids = [key for key, one in studies.items() if study in (None, one.name)]
    newest = client.search_runs(ids, "tags.study LIKE '%'", max_results=1) if ids else []
    if not newest:
        return f"#/experiments?{FOR_TRAINING}"
    place = newest[0].info.experiment_id
    save_views(client, place)
    opening = studies[place].tags.get(_OPENING)
    view = opening if f"{_VIEW}{opening}" in studies[place].tags else _ALL
    return f"#/experiments/{place}/runs?{FOR_TRAINING}&viewStateShareKey={view}"
