import numpy as np
import pandas as pd
import pytest
from PIL import Image

from afiblab.errors import AfiblabError
from afiblab.evaluation.scores import score_predictions
from afiblab.evaluation.tables import read_csv
from afiblab.files import hash_path
from afiblab.report.extras import Extras
from afiblab.report.family_figures import last_layer, parameter_importances, waves
from afiblab.report.page import write_report
from tests.made_up_study import made_up_extras, made_up_predictions, write_made_up_study

REQUIRED = ["experiment", "dataset", "subject", "record", "start_s", "fold", "label", "p_af"]


@pytest.fixture
def bare(tmp_path):
    """Only the columns that every model gives."""
    predictions = made_up_predictions("bare", 4, 10)[[*REQUIRED, "model", "protocol", "labels"]]
    write_made_up_study(tmp_path, predictions, score_predictions(predictions))
    return tmp_path


def test_each_experiment_has_a_folder_of_figures(results):
    def names(folder):
        return {path.stem.removeprefix("made_up-") for path in results.glob(f"figures/{folder}/*.png")}

    assert names("WWW*") == {
        "curves",
        "conditions",
        "subjects",
        "signals",
        "search",
        "last_layer",
        "quality",
        "uncertainty",
    }
    assert {name for name in names("_study") if "head_to_head" not in name} == {
        "af_vs_all-scores",
        "af_vs_all-curves",
        "af_vs_all-abstention",
        "reconstruction_errors",
        "heart_rates",
        "noise_detection",
    }
    assert names("denoiser") == {"waves"}


def test_no_name_leads_a_file_out_of_its_folder(results):
    assert list(results.parent.iterdir()) == [results]
    assert {len(path.relative_to(results).parts) for path in results.rglob("*.png")} == {3}


def test_nothing_is_cut_off_at_a_figures_edge(results):
    for path in results.rglob("*.png"):
        pixels = np.asarray(Image.open(path).convert("L"))
        assert np.concatenate([pixels[0], pixels[-1], pixels[:, 0], pixels[:, -1]]).min() > 245, path


def test_the_tables_for_dvc_plots(results, odd_names):
    roc = read_csv(results / "plots/roc.csv")
    assert f"{odd_names['experiment']} on made_up" in set(roc["experiment"])
    curves = roc.groupby("experiment")[["fpr", "sensitivity"]]
    assert (curves.first() == 0).all(axis=None) and (curves.last() == 1).all(axis=None)
    for file in ("plots/roc.csv", "plots/calibration.csv", "scores.csv"):
        assert "\n\"'=1+1" in (results / file).read_text()


def test_bare_predictions_make_the_same_files_twice_and_old_figures_go(bare):
    write_report(bare)
    first = hash_path(bare)
    (bare / "figures/bare/stale.png").touch()
    write_report(bare)
    assert hash_path(bare) == first


@pytest.mark.parametrize(
    ("file", "content", "reason"),
    [
        ("study.json", "{", "cannot be read"),
        ("study.json", '{"format": 2}', "format 2 is unknown"),
        ("scores.csv", "a,b\n1,2\n", "these columns are missing"),
        ("predictions.parquet", "", "cannot be read"),
    ],
)
def test_a_damaged_input_is_named_and_the_last_report_stays(bare, file, content, reason):
    (bare / "report.html").write_text("earlier")
    (bare / file).write_text(content)
    with pytest.raises(AfiblabError, match=f"{file}: {reason}"):
        write_report(bare, Extras())
    assert (bare / "report.html").read_text() == "earlier"


def test_the_hyperparameter_that_moves_the_loss_is_the_most_important():
    trials = made_up_extras(made_up_predictions("e", 2, 5), [], ["e"]).trials["e"]
    trials = trials.assign(param_kind=["a", "b", None] * 8, param_fixed=1, param_sizes=[[1, 2], [3]] * 12)
    importances = parameter_importances(trials)
    assert max(importances, key=importances.get) == "rate"
    assert "fixed" not in importances
    assert parameter_importances(trials.assign(value=np.nan, state="FAIL")) == {}


def test_a_dead_layer_and_absent_waves_draw_nothing():
    assert last_layer(pd.DataFrame({"label": "af", "p_af": 0.5, "e0": np.zeros(50), "e1": 0.0}), 0) is None
    assert waves({}) is None
