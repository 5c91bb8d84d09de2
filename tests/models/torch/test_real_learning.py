from itertools import islice

from afiblab.datasets.cinc2017 import Cinc2017
from afiblab.datasets.mimic_perform_af import MimicPerformAf
from afiblab.model import FitContext
from afiblab.views.ecg_slices import EcgSlices
from afiblab.views.ppg_windows import PpgWindows
from tests.models.real_learning import held_out_auroc, small, two_sides


def test_bayesbeat_learns_af_from_real_pulses(real_data, tmp_path):
    recordings = MimicPerformAf().read(real_data("mimic_perform_af"))
    train, test = two_sides(tmp_path, recordings, PpgWindows())
    model = small("bayesbeat", epochs=1, steps_per_epoch=250, draws=2)
    assert held_out_auroc(model, train, test, tmp_path) > 0.85


def test_pace_reconstructs_real_beats_and_their_mean_code_tells_af(real_data, tmp_path):
    recordings = islice(Cinc2017().read(real_data("cinc2017")), 900)
    train, test = two_sides(tmp_path, recordings, EcgSlices(slicing="beat", max_slices=32), "af_vs_normal")
    encoder = small("deepheartbeat_autoencoder", hidden=8, samples_per_step=24, epochs=1, steps_per_epoch=500)
    encoder.fit(train.unlabelled(), None, FitContext(0, tmp_path))
    encoder.save(tmp_path / "encoder")
    rmse_uv = encoder.assess(test)["rmse_uv"]
    print(f"Pace: RMSE {rmse_uv:.1f} µV")
    assert held_out_auroc(small("deepheartbeat"), train, test, tmp_path, tmp_path / "encoder") > 0.85
    assert rmse_uv < 45
