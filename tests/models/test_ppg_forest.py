import numpy as np
import onnxruntime

from afiblab.model import FitContext
from afiblab.views.ppg_features import PpgFeatures
from models.baselines.ppg_forest import PpgForest


def test_the_forest_finds_af_in_new_subjects_and_exports(make_windows, tmp_path):
    windows = make_windows(PpgFeatures(), "ppg", subjects=12, minutes=3)
    new = windows.table["subject"].isin(["sim0-000", "sim0-001"])
    train, test = windows.select(~new), windows.select(new)
    forest = PpgForest(trees=20)
    forest.fit(train, test.select(np.arange(0)), FitContext(0, tmp_path))
    probabilities = forest.predict(test.unlabelled())["probabilities"]
    assert set(test.y) == {0, 1} and np.mean(probabilities.argmax(axis=1) == test.y) > 0.8
    session = onnxruntime.InferenceSession(forest.export().SerializeToString())
    np.testing.assert_allclose(session.run(["probabilities"], {"x": test.x()})[0], probabilities, atol=1e-5)
