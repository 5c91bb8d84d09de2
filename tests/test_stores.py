from dataclasses import fields
from pathlib import Path

import numpy as np
import pytest

from afiblab.datasets.simulated import Simulated
from afiblab.errors import AfiblabError
from afiblab.files import replacing
from afiblab.recording_store import StoredRecordings, write_recordings
from afiblab.views.interval_features import IntervalFeatures
from afiblab.window_store import open_windows, write_windows


def simulated(kind, seed=0, minutes=2):
    return list(Simulated(kind=kind, subjects=3, minutes=minutes, seed=seed).read(Path()))


@pytest.mark.parametrize("kind", ["ecg", "rr", "hr"])
def test_recordings_come_back_whole(tmp_path, kind):
    written = simulated(kind)
    write_recordings(tmp_path / "set", written)
    for before, after in zip(written, StoredRecordings(tmp_path / "set"), strict=True):
        for field in fields(before):
            np.testing.assert_equal(getattr(after, field.name), getattr(before, field.name))


def test_two_recordings_of_one_name_are_refused(tmp_path):
    with pytest.raises(AfiblabError, match="two recordings are named"):
        write_recordings(tmp_path / "set", simulated("rr") * 2)


def test_windows_of_several_sets_keep_their_own_values(tmp_path):
    view, cuts = IntervalFeatures(), []
    for seed, name in enumerate("ab"):
        write_windows(tmp_path / name, name, simulated("rr", seed), view)
        cuts += [view.cut(recording).x for recording in simulated("rr", seed)]
    windows = open_windows([tmp_path / "a", tmp_path / "b"], "af_vs_all")
    rows = np.random.default_rng(0).permutation(len(windows))[:15]
    np.testing.assert_array_equal(windows.select(rows).x(), np.concatenate(cuts)[rows])
    assert not {"label", "rhythm"} & set(windows.unlabelled().table)


@pytest.mark.parametrize(
    ("kind", "minutes", "cause"), [("hr", 2, "is hr, but"), ("rr", 0.1, "no recording is long enough")]
)
def test_a_set_that_does_not_suit_its_view_is_refused(tmp_path, kind, minutes, cause):
    with pytest.raises(AfiblabError, match=f"clinic: .*{cause}"):
        write_windows(tmp_path / "view", "clinic", simulated(kind, minutes=minutes), IntervalFeatures())


def test_a_failed_write_leaves_the_old_file_and_no_scraps(tmp_path):
    (tmp_path / "scores.csv").write_text("old")
    with pytest.raises(OSError, match="full"), replacing(tmp_path / "scores.csv") as scratch:
        scratch.write_text("half")
        raise OSError("the disk is full")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_a_truncated_cache_of_mapped_windows_is_computed_again(make_windows, tmp_path):
    windows = make_windows(IntervalFeatures(), "rr")
    whole = windows.mapped(np.negative, "negative", tmp_path).x()
    (cached,) = tmp_path.glob("*.npy")
    cached.write_bytes(cached.read_bytes()[:200])
    np.testing.assert_array_equal(windows.mapped(np.negative, "negative", tmp_path).x(), whole)
