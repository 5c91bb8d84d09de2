"""MLflow's `champion` alias, and the record of each decision about it.

A decision is logged whole before the alias moves, and marked `applied` afterwards. So whatever a crash
interrupts is either decided again or carried out by the next run.
"""

import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from filelock import FileLock

from afiblab.engine.lab import JOBS, STORE
from afiblab.errors import AfiblabError, unknown
from afiblab.services.tracking import experiment_id, log_values, mlflow_client

ALIAS = "champion"
PROMOTED, REFUSED, ROLLED_BACK = "promoted", "refused", "rolled_back"


@contextmanager
def registered_model(name: str) -> Iterator["RegisteredModel"]:
    """Its lock is not the lab's, so that a rollback need not wait for hours of training."""
    os.environ.setdefault("MLFLOW_SUPPRESS_PRINTING_URL_TO_STDOUT", "true")
    with FileLock(JOBS / "champion.lock"), mlflow_client() as client:
        known = [model.name for model in client.search_registered_models(max_results=1000)]
        if name not in known:
            raise AfiblabError(unknown("registered model", name, known))
        yield RegisteredModel(client, name)


class RegisteredModel:
    def __init__(self, client: Any, name: str) -> None:
        self.client, self.name = client, name
        self.study, _, self._experiment = name.rpartition("-")
        self._place = experiment_id(client, self.study or name)
        for broken in self._runs(f"tags.registered = '{name}' and attributes.status != 'FINISHED'"):
            client.set_terminated(broken.info.run_id, "KILLED")
            client.delete_run(broken.info.run_id)

    def champion(self) -> Any | None:
        number = self.client.get_registered_model(self.name).aliases.get(ALIAS)
        return self.client.get_model_version(self.name, str(number)) if number else None

    def version_of(self, fingerprint: str) -> Any:
        """The version that the study logged for the work with this hash."""
        for run in self._runs(f"tags.fingerprint = '{fingerprint}' and attributes.status = 'FINISHED'"):
            for version in self._versions(f"run_id = '{run.info.run_id}'"):
                return version
        raise AfiblabError(
            f"{self.name}: the newest model is not in MLflow's registry. To log it again, delete its run "
            f"and {STORE}/logged/{self.study}.json."
        )

    def was_rolled_back(self, weights: str) -> bool:
        """By the hash of the weights, since the same ones can be registered again under a new number."""
        query = f"tags.registered = '{self.name}' and tags.decision = '{ROLLED_BACK}'"
        return bool(self._runs(f"{query} and tags.weights = '{weights}'"))

    def find_decision(self, question: str) -> Any | None:
        found = self._runs(f"tags.registered = '{self.name}' and tags.question = '{question}'")
        return found[0] if found else None

    def is_settled(self, decision: Any) -> bool:
        """A rollback settles even a promotion that a crash kept from being marked."""
        return "applied" in decision.data.tags or self.was_rolled_back(decision.data.tags["weights"])

    def log_decision(
        self,
        tags: Mapping[str, str],
        params: Mapping[str, Any],
        figures: Mapping[str, float],
        evidence: Path | None = None,
    ) -> Any:
        """`tags` has decision, reason, challenger, champion and weights."""
        own = {"kind": "decision", "study": self.study, "experiment": self._experiment}
        own |= {"registered": self.name, "mlflow.note.content": tags["reason"]}
        title = f"{self._experiment} version {tags['challenger']} {tags['decision']}"
        run_id = self.client.create_run(self._place, tags={**own, **tags}, run_name=title).info.run_id
        log_values(self.client, run_id, params, figures)
        if evidence:
            self.client.log_artifacts(run_id, evidence)
        self.client.set_terminated(run_id)
        return self.client.get_run(run_id)

    def apply(self, decision: Any) -> None:
        tags = decision.data.tags
        marks = {key: tags[key] for key in ("decision", "reason", "weights")}
        if tags["decision"] == PROMOTED:
            marks["replaced"] = tags["champion"]
        for key, value in marks.items():
            self.client.set_model_version_tag(self.name, tags["challenger"], key, value)
        if winner := {PROMOTED: tags["challenger"], ROLLED_BACK: tags["champion"]}.get(tags["decision"]):
            self.client.set_registered_model_alias(self.name, ALIAS, winner)
        self.client.set_tag(decision.info.run_id, "applied", "true")

    def roll_back(self) -> str:
        """Gives the alias back to the version that the champion replaced, and says so."""
        champion = self.champion()
        if champion is None:
            raise AfiblabError(f"{self.name} has no champion.")
        versions = {str(version.version): version for version in self._versions()}
        earlier = versions.get(champion.tags.get("replaced"))
        if earlier is None or self.was_rolled_back(earlier.tags.get("weights", "unknown")):
            raise AfiblabError(
                f"{self.name}: the champion, version {champion.version}, has no earlier one to go back to."
            )
        tags = {
            "decision": ROLLED_BACK,
            "reason": f"rolled back to version {earlier.version}",
            "challenger": str(champion.version),
            "champion": str(earlier.version),
            "weights": champion.tags["weights"],
        }
        self.apply(self.log_decision(tags, {}, {}))
        return (
            f"{self.name}: version {earlier.version} is the champion again, not version {champion.version}."
        )

    def _runs(self, query: str) -> list[Any]:
        return self.client.search_runs([self._place], query)

    def _versions(self, *conditions: str) -> list[Any]:
        return self.client.search_model_versions(" and ".join([f"name = '{self.name}'", *conditions]))
