import json
import tempfile
from pathlib import Path

import pytest

NOTEBOOK = Path(__file__).parents[3] / "examples/own_network.ipynb"


def test_the_notebook_runs_and_its_network_learns(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    cells, names = json.loads(NOTEBOOK.read_text(encoding="utf-8"))["cells"], {}
    with pytest.warns(UserWarning, match="does not say whom"):
        for cell in (cell for cell in cells if cell["cell_type"] == "code"):
            exec("".join(cell["source"]), names)
    assert names["auroc"] > 0.7 and len(names["mine"].answers) == len(names["shipped"].answers) == 30
    assert "Only mine is right for" in capsys.readouterr().out
