import numpy as np
import torch

from afiblab.views.watch_grid import AROUND, CELLS
from models.detectors import watch_batches
from models.detectors.labels import AF
from models.detectors.watch_network import WatchNetwork


def test_the_short_way_to_the_middle_slot_gives_what_training_saw():
    torch.manual_seed(0)
    network = WatchNetwork(8, 0).eval()
    x = torch.randint(50, 150, (5, 2 * AROUND + 1, CELLS)) * (torch.rand(5, 2 * AROUND + 1, CELLS) > 0.2)
    with torch.no_grad():
        p_af, trained = network(x.float()).softmax(dim=1)[:, AF], network.every_slot(x.float())[:, AROUND]
    assert trained.std() > 1e-4
    np.testing.assert_allclose(p_af, trained.sigmoid(), atol=1e-6)


def test_a_spliced_piece_brings_its_labels():
    rates = np.stack([np.full(378, 60.0), np.tile([80.0, 120.0], 189)])
    labels = np.stack([np.zeros(378), np.ones(378)])
    watch_batches.splice(rates, labels, 0.999, np.random.default_rng(0))
    assert 0 < labels[0].sum() < 378
    assert np.array_equal(labels[0] == 1, rates[0] != 60)


def test_simulated_look_alikes_are_uneven_at_about_the_rate_given():
    uneven = watch_batches.uneven_without_af(np.full((20, 378), 60, np.float32), np.random.default_rng(0))
    assert (uneven > 0).mean() > 0.99
    assert watch_batches.unevenness(uneven).min() > 0
    assert 55 < np.median(uneven) < 80
