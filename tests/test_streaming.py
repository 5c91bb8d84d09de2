"""What large stores do, tried on small ones by lowering the limits."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from afiblab import window_store, windows
from afiblab.errors import AfiblabError
from afiblab.training import model_checks
from afiblab.views.ppg_windows import PpgWindows


@pytest.fixture(scope="module")
def small(make_windows):
    return make_windows(PpgWindows(), "ppg")


def test_a_table_written_in_parts_is_the_same(small, make_windows, monkeypatch):
    monkeypatch.setattr(window_store, "_ROWS_AT_ONCE", 25)
    pd.testing.assert_frame_equal(make_windows(PpgWindows(), "ppg").table, small.table)


def test_rows_read_from_a_large_file_are_the_mapped_ones(small, tmp_path, monkeypatch):
    rows, expected = np.array([7, 8, 9, 3, 3, len(small) - 1, 0]), small.x()
    monkeypatch.setattr(windows, "_MOST_MAPPED_BYTES", 0)
    np.testing.assert_array_equal(small.x(rows), expected[rows])
    halved = small.mapped(lambda x: x[:, ::2], "halved", tmp_path, batch=5)
    np.testing.assert_array_equal(halved.x(rows), expected[rows, ::2])
    (file,) = tmp_path.glob("*.npy")
    file.write_bytes(file.read_bytes()[:-4])
    with pytest.raises(AfiblabError, match="cut short"):
        halved.x(rows)


@pytest.mark.parametrize("most_mapped", [0, 2**27])
def test_parts_of_windows_are_the_same_from_any_size_of_file(small, monkeypatch, most_mapped):
    """Neighbouring rows' parts do not touch in the file, though the rows do."""
    rows, expected = np.array([7, 8, 9, 3, 3]), small.x()
    monkeypatch.setattr(windows, "_MOST_MAPPED_BYTES", most_mapped)
    both = replace(small, table=small.table.assign(store=np.arange(len(small)) % 2), stores=small.stores * 2)
    steps = np.arange(15).reshape(5, 3)
    for each in (small, both):
        np.testing.assert_array_equal(each.stored(rows, slice(5, 50)), expected[rows, 5:50])
        np.testing.assert_array_equal(each.stored(rows, slice(0, 9, 2)), expected[rows, :9:2])
        np.testing.assert_array_equal(each.stored(rows, steps), expected[rows[:, None], steps])
    # As the ECG detector of a released lab does it.
    cut = replace(small, stores=[replace(store, x=store.x[:, :50]) for store in small.stores])
    np.testing.assert_array_equal(cut.x(rows), expected[rows, :50])


def test_prediction_in_parts_keeps_columns_and_the_chosen_embeddings(small, monkeypatch):
    class Echo:
        def predict(self, part):
            x = part.x()
            return {
                "probabilities": np.c_[x[:, 0], 1 - x[:, 0]],
                "column": x[:, 2],
                "embedding": x[:, 3:6],
                "steps": x,
            }

    monkeypatch.setattr(model_checks, "_PREDICTED_AT_ONCE", 16)
    x, embedded = small.x(), np.array([0, 15, 16, len(small) - 1])
    expected = {
        "probabilities": np.c_[x[:, 0], 1 - x[:, 0]],
        "column": x[:, 2],
        "embedding": x[embedded, 3:6],
    }
    np.testing.assert_equal(model_checks.checked_predictions(Echo(), small, embedded), expected)
