import numpy as np
import pandas as pd

from afiblab.windows import Stored, Windows


def waves(count=40):
    """Windows of two leads. One in five is AF, and lies higher."""
    is_af = np.arange(count) % 5 == 0
    x = np.random.default_rng(0).normal(size=(count, 2, 32)) + 2 * is_af[:, None, None]
    table = pd.DataFrame({"store": 0, "row": range(count), "label": np.where(is_af, "af", "non_af")})
    return Windows(table, [Stored(x.astype(np.float32), "waves")], ("non_af", "af"))


def fitted(model, folder, report=lambda epoch, measures: None):
    from afiblab.model import FitContext

    model.fit(waves(), waves(), FitContext(0, folder, report))
    return model


def called_af(model):
    return (model.predict(waves())["probabilities"][:, 1] > 0.5).tolist()


def never(epoch, measures):
    raise AssertionError("it was trained")
