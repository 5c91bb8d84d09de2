"""Short seeded fits on real recordings, scored on subjects that they never saw."""

from pathlib import Path

from sklearn.metrics import roc_auc_score

from afiblab.model import FitContext
from afiblab.settings import build, find_class
from afiblab.splits import make_split
from afiblab.study import read_yaml
from afiblab.window_store import open_windows, write_windows
from models import MODELS, PRETRAININGS

PRESETS = Path(__file__).parents[2] / "models/presets"


def small(name, **params):
    preset = read_yaml(PRESETS / f"{name}.yaml")["small"]
    return build(find_class(name, MODELS | PRETRAININGS, "model"), preset | params)


def two_sides(folder, recordings, view, labels="af_vs_all"):
    """Two thirds of the subjects, and the rest."""
    write_windows(folder / "windows", "real", recordings, view)
    windows = open_windows([folder / "windows"], labels)
    train, more, test = make_split(windows.table, "subject", seed=0, folds=3).masks(windows.table, "0")
    return windows.select(train | more), windows.select(test)


def held_out_auroc(model, train, test, folder, pretrained=None):
    model.fit(train, train.select([]), FitContext(0, folder, pretrained=pretrained))
    auroc = roc_auc_score(test.y, model.predict(test.unlabelled())["probabilities"][:, 1])
    print(f"{type(model).__name__}: AUROC {auroc:.3f} on {len(test)} windows")
    return auroc
