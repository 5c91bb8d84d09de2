"""A fit's learning curve."""

from collections.abc import Mapping

from afiblab.engine.job_events import record_event


class Curve:
    def __init__(self) -> None:
        self.points: list[dict[str, float]] = []

    def record(self, epoch: int, measures: Mapping[str, float]) -> None:
        self.points.append({"epoch": epoch, **{name: float(value) for name, value in measures.items()}})
        record_event("epoch", point=self.points[-1])
