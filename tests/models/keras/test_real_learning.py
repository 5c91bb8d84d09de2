from afiblab.datasets.afdb import Afdb
from afiblab.datasets.mimic_perform_af import MimicPerformAf
from afiblab.views.ppg_windows import PpgWindows
from afiblab.views.watch import WatchSequences
from tests.models.real_learning import held_out_auroc, small, two_sides


def test_deepbeat_learns_af_from_real_pulses(real_data, tmp_path):
    recordings = MimicPerformAf().read(real_data("mimic_perform_af"))
    train, test = two_sides(tmp_path, recordings, PpgWindows())
    sizes = {"encoder_filters": (16, 24, 32), "batch_size": 32, "quality_examples": 100}
    model = small("deepbeat", epochs=1, steps_per_epoch=250, **sizes)
    assert held_out_auroc(model, train, test, tmp_path) > 0.85


def test_cardiogram_learns_af_from_heart_rate_derived_from_real_beats(real_data, tmp_path):
    recordings = Afdb(signals=False).read(real_data("afdb"))
    train, test = two_sides(tmp_path, recordings, WatchSequences(steps=False))
    model = small("cardiogram", epochs=1, steps_per_epoch=200)
    assert held_out_auroc(model, train, test, tmp_path) > 0.85
