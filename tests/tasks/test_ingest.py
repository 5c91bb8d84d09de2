from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from afiblab.datasets.base import whole_recording
from afiblab.datasets.cohort import Cohort
from afiblab.engine.component import Component
from afiblab.errors import AfiblabError
from afiblab.recording import Rhythm
from afiblab.recording_store import StoredRecordings
from tasks import ingest

GOOD = whole_recording("7", "a", "ppg", [0.0, 1.0] * 32, 32, "af")


@pytest.fixture
def ingested(tmp_path, monkeypatch):
    def run(read):
        monkeypatch.setattr(Cohort, "read", lambda self, folder: read())
        ingest.run(Component("cohort", "afiblab.datasets.cohort:Cohort", {}), Path("raw"), tmp_path / "out")
        return list(StoredRecordings(tmp_path / "out"))

    return run


def test_a_sound_recording_is_stored(ingested):
    assert [recording.rhythms for recording in ingested(lambda: [GOOD])] == [(Rhythm(0, 2, "af"),)]


@pytest.mark.parametrize(
    ("given", "message"),
    [
        (("7", GOOD.samples), "must yield Recordings, not tuple"),
        (replace(GOOD, subject=7), "record a: its subject and record must be text"),
        (replace(GOOD, kind="PPG"), "unknown kind 'PPG'"),
        (replace(GOOD, kind="rr"), "kind rr needs times"),
        (replace(GOOD, fs=None), "kind ppg needs samples and fs"),
        (replace(GOOD, samples=np.zeros((64, 2))), r"one channel, not of shape \(64, 2\)"),
        (replace(GOOD, rhythms=(Rhythm(0, 2, "AF"),)), "unknown rhythm 'AF'"),
        (replace(GOOD, rhythms=(Rhythm(1, 2, "af"), Rhythm(0, 1, "normal"))), "in order of time"),
    ],
)
def test_a_recording_that_would_be_misread_is_refused(ingested, given, message):
    with pytest.raises(AfiblabError, match=message):
        ingested(lambda: [given])


def test_a_failing_reader_is_shown_with_its_place(ingested):
    def read():
        yield GOOD
        raise KeyError("lead")

    with pytest.raises(AfiblabError, match=r"(?s)failed after record a\..*test_ingest\.py.*KeyError: 'lead'"):
        ingested(read)
