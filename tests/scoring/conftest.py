import pytest

from afiblab.cli import main
from afiblab.evaluation.tables import read_csv


@pytest.fixture
def score(tmp_path, monkeypatch):
    """Runs `afiblab score` in one process, into tmp_path/out. Gives the exit status, and values by metric."""
    monkeypatch.setenv("LOKY_MAX_CPU_COUNT", "1")

    def run(*words):
        out = tmp_path / "out"
        status = main(["score", *map(str, words), "--out", str(out)])
        if not (out / "scores.csv").exists():
            return status, {}
        return status, read_csv(out / "scores.csv").set_index("metric")["value"].to_dict()

    return run
