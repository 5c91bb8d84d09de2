import tracemalloc

import numpy as np
import pandas as pd
import pytest

from afiblab.datasets import stanford
from afiblab.datasets.stanford import Stanford
from afiblab.errors import AfiblabError

NOON = pd.Timestamp("2020-01-01 12:00")


def write(path, rows, save=np.savez, stamp=lambda time: time, **changed):
    """Rows of seconds, stream and subject. Row n holds the value n, is AF if odd, and has quality n % 3."""
    number = np.arange(len(rows))
    parameters = [(stamp(NOON + pd.Timedelta(seconds=seconds)), *rest) for seconds, *rest in rows]
    arrays = {
        "signal": np.broadcast_to(number[:, None, None].astype(float), (len(rows), 800, 1)),
        "rhythm": np.eye(2)[number % 2],
        "qa_label": np.eye(3)[number % 3],
        "parameters": np.array(parameters, object),
    }
    save(path, **{key: value for key, value in (arrays | changed).items() if value is not None})


@pytest.mark.parametrize("save", [np.savez, np.savez_compressed])
@pytest.mark.parametrize(
    "stamp",
    [
        lambda time: time,
        lambda time: time.as_unit("ns").tz_localize("UTC"),
        lambda time: time.as_unit("s"),
        lambda time: time.to_pydatetime(),
        lambda time: np.str_(time),
        str,
    ],
)
def test_rows_keep_their_labels(tmp_path, save, stamp):
    rows = [
        (0, "b", " 7"),
        (0, "a", "7 "),
        (1, "a", np.int64(8)),
        (24, "a", 7),
        (99, "a", "7"),
        (25, "b", "7"),
    ]
    signal = np.arange(6.0)[:, None, None] * np.ones((800, 1))
    signal[4, 17] = np.nan
    write(tmp_path / "test.npz", rows, save, stamp, signal=signal)
    seven, eight = Stanford(parts=("test",)).read(tmp_path)
    assert (seven.subject, eight.subject, seven.fs, seven.duration_s) == ("7", "8", 32, 100)
    assert seven.samples.dtype == np.float32 and seven.segments.prepared
    assert seven.samples[::800].tolist() == [0, 1, 3, 5]
    assert seven.rhythms == ((0, 25, "non_af"), (25, 100, "af"))
    assert seven.segments.quality.tolist() == [0, 1, 0, 2]
    assert seven.segments.overlap.tolist() == [True, False, True, False]
    assert eight.segments.overlap.tolist() == [False]


def test_a_subject_in_two_files_is_one_person(tmp_path):
    write(tmp_path / "validate.npz", [(0, "a", "146")])
    write(tmp_path / "test.npz", [(10, "a", "146"), (30, "a", "146")])
    first, second = Stanford(parts=("validate", "test")).read(tmp_path)
    assert first.subject == second.subject and first.record != second.record
    assert second.segments.overlap.tolist() == [True, False]
    with pytest.raises(AfiblabError, match=r"train\.npz"):
        list(Stanford().read(tmp_path))


@pytest.mark.parametrize(("subjects", "save"), [(1, np.savez), (50, np.savez_compressed)])
def test_memory_stays_far_below_the_signals_size(tmp_path, monkeypatch, subjects, save):
    monkeypatch.setattr(stanford, "_ROWS_A_RECORDING", 256)
    monkeypatch.setattr(stanford, "_MOST_ROWS_HELD", 1024)
    count, seen = 12_000, []
    write(tmp_path / "train.npz", [(n, "a", str(n % subjects)) for n in range(count)], save)
    tracemalloc.start()
    try:
        for recording in Stanford(parts=("train",)).read(tmp_path):
            numbers = recording.samples[::800].astype(int)
            assert set(numbers % subjects) == {int(recording.subject)} and len(numbers) <= 256
            seen += numbers.tolist()
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert sorted(seen) == list(range(count))
    assert peak < count * 800 * 4 / 2  # half of the signal as float32


def test_a_pickle_runs_nothing(tmp_path):
    class MakesFolder:
        def __reduce__(self):
            return (tmp_path / "made").mkdir, ()

    write(tmp_path / "test.npz", [(0, "a", MakesFolder())])
    with pytest.raises(AfiblabError, match=r"test\.npz: .*only arrays, text and timestamps"):
        list(Stanford(parts=("test",)).read(tmp_path))
    assert not (tmp_path / "made").exists()


@pytest.mark.parametrize(
    ("changed", "cause"),
    [
        ({"rhythm": None}, "no array 'rhythm'"),
        ({"rhythm": np.ones((1, 2))}, "row 0 of rhythm is not one-hot"),
        ({"qa_label": np.eye(3)}, "qa_label has shape"),
        ({"signal": np.zeros((2, 800, 1))}, "signal is float64 of shape"),
        ({"parameters": np.array([["soon", "a", "1"]])}, "'soon' in parameters is not a timestamp"),
        ({"parameters": np.array([[NOON, "a", None]])}, "no stream or subject"),
    ],
)
def test_wrong_arrays_are_named(tmp_path, changed, cause):
    write(tmp_path / "test.npz", [(0, "a", "1")], **changed)
    with pytest.raises(AfiblabError, match=rf"test\.npz: .*{cause}"):
        list(Stanford(parts=("test",)).read(tmp_path))


@pytest.mark.parametrize("damage", [lambda old: old[:-99], lambda old: old[:9000] + b"\1" + old[9001:]])
def test_damaged_bytes_are_noticed(tmp_path, damage):
    path = tmp_path / "test.npz"
    write(path, [(0, "a", "1")] * 3)
    path.write_bytes(damage(path.read_bytes()))
    with pytest.raises(AfiblabError, match=r"test\.npz: damaged"):
        list(Stanford(parts=("test",)).read(tmp_path))
