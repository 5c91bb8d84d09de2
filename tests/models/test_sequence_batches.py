"""How the sequence models' training batches are drawn and varied."""

import numpy as np
import pytest

from afiblab.recording import Recording, Rhythm
from afiblab.views.sequences import IntervalSequences
from afiblab.window_store import open_windows, write_windows
from models.sequences.beat_table import AF, NORMAL, BeatTable
from models.sequences.splicing import PADDING, Splicer
from models.sequences.variation import add_ventricular_beats

BEATS = 2000  # of each rhythm of each subject


def subject(name, rhythms):
    times = np.arange(BEATS * len(rhythms) + 1.0)
    spans = tuple(Rhythm(BEATS * at, BEATS * (at + 1), rhythm) for at, rhythm in enumerate(rhythms))
    return Recording(name, name, "rr", times[-1], times=times, rhythms=spans)


@pytest.fixture(scope="module")
def table(tmp_path_factory):
    folder, view = tmp_path_factory.mktemp("windows"), IntervalSequences()
    write_windows(folder / "a", "a", [subject(name, ("normal", "af")) for name in "pq"], view)
    write_windows(folder / "b", "b", [subject("r", ("normal",))], view)
    return BeatTable.of(open_windows([folder / "a", folder / "b"], "af_vs_all"))


def test_the_table_holds_each_beat_once_with_its_own_rhythm(table):
    assert np.array_equal(table.rhythms, np.repeat([NORMAL, AF, NORMAL, AF, NORMAL], BEATS))
    assert table.run_edges.tolist() == [0, 2 * BEATS, 4 * BEATS, 5 * BEATS]


def test_a_set_gets_its_share_of_the_draws(table):
    odds = table.blocks({"b": 0.7}, {}).groupby("dataset", observed=True)["odds"].sum()
    assert odds.to_dict() == pytest.approx({"a": 0.3, "b": 0.7})


def drawn(table, spliced):
    blocks = table.blocks({}, {})
    rows = Splicer(table, blocks[blocks["dataset"] == "a"]).sequences(
        300, 200, spliced, np.random.default_rng(0)
    )
    return [row[row != PADDING] for row in rows]


def test_sequences_without_a_splice_are_real_stretches(table):
    assert all((np.diff(row) == 1).all() for row in drawn(table, 0))


def test_a_spliced_change_of_rhythm_is_mostly_the_same_patients(table):
    joins = np.array(
        [row[at : at + 2] for row in drawn(table, 1) for at in np.flatnonzero(np.diff(row) != 1)]
    )
    changes = joins[np.diff(table.rhythms[joins])[:, 0] != 0]
    assert len(changes) > 150
    assert (np.diff(changes // (2 * BEATS)) == 0).mean() > 0.9


def test_ventricular_beats_are_early_and_leave_af_as_af():
    before = np.repeat([[AF], [NORMAL]], 200, axis=0) * np.ones((1, 100), int)
    intervals, rhythms = np.full(before.shape, 0.9), before.copy()
    added = add_ventricular_beats(intervals, rhythms, np.random.default_rng(0))
    assert added[:200].any() and added[200:].any()
    assert (intervals[added] < 0.75).all() and (intervals[np.roll(added, 1, axis=1)] > 0.9).all()
    assert np.array_equal(rhythms == AF, before == AF)
    assert (rhythms[added] != NORMAL).all()
    assert intervals[200:].sum(axis=1) == pytest.approx(90)  # the sinus node keeps its time
