import shutil
from pathlib import Path
from types import SimpleNamespace

import pytest

from afiblab.engine.disk import needing_space
from afiblab.engine.dispatch import run_jobs
from afiblab.engine.lab import JOBS
from afiblab.errors import AfiblabError


def test_a_disk_that_fills_is_named_and_finished_jobs_are_kept(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("AFIBLAB_WORKERS", "1")

    def fill(out):
        (out / "half").write_text("a result")
        monkeypatch.setattr(shutil, "disk_usage", lambda folder: SimpleNamespace(free=0))
        Path("/dev/full").write_text("the rest")

    with pytest.raises(AfiblabError, match=r"the disk .* is full \(0 MB free\)"), needing_space():
        run_jobs("fits", {"0": ("first", Path.exists), "1": ("second", fill)}, Path("out"))
    assert [path.name for path in (JOBS / "done").iterdir()] == ["first"]
    with pytest.raises(AfiblabError, match="is full"), needing_space():
        pytest.fail("started on a full disk")


def test_other_faults_keep_their_own_words():
    with pytest.raises(AfiblabError, match=r"^a bad file$"), needing_space():
        raise AfiblabError("a bad file")
