from itertools import islice

import numpy as np
import pytest

from afiblab.engine.loaders import count_loaders
from afiblab.errors import AfiblabError
from models.training.batches import Batches, Shuffled


@pytest.mark.parametrize("group_size", [None, 3])
def test_a_batch_depends_only_on_the_seed_and_its_number(group_size):
    def batches(seed):
        return Batches(lambda number, rng: rng.random(group_size and [group_size]), seed, group_size)

    first = list(islice(batches(0), 12))
    assert len(set(first)) == 12
    assert list(batches(0).between(4, 11)) == first[4:11]
    assert not set(islice(batches(1), 12)) & set(first)


@pytest.mark.parametrize("batch_size", [4, 6, 15])
def test_every_row_comes_once_before_any_comes_again(batch_size):
    order = Shuffled(6, batch_size, seed=0)
    passes = np.concatenate([order.rows(number) for number in range(6)]).reshape(-1, 6)
    assert np.sort(passes).tolist() == [list(range(6))] * batch_size
    assert len(np.unique(passes, axis=0)) > 1
    assert np.array_equal(Shuffled(6, batch_size, seed=0).rows(5), order.rows(5))


def test_a_cpu_gets_no_loaders_unless_asked(monkeypatch):
    monkeypatch.setattr("afiblab.engine.loaders.available_cores", lambda: 16)
    assert (count_loaders(on_gpu=False), count_loaders(on_gpu=True)) == (0, 4)
    monkeypatch.setenv("AFIBLAB_LOADERS", "0")
    assert count_loaders(on_gpu=True) == 0
    monkeypatch.setenv("AFIBLAB_LOADERS", "-1")
    with pytest.raises(AfiblabError, match="AFIBLAB_LOADERS must be a whole number from 0 up, not '-1'"):
        count_loaders(on_gpu=False)
