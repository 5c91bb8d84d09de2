"""Models from outside a study, and views from outside the library."""

import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import afiblab
from afiblab.bundle import Bundle, copy_with
from afiblab.errors import AfiblabError
from afiblab.files import read_json
from afiblab.shipped import SHIPPED
from afiblab.study import Study
from tasks.stages import resolve_study

STEPS = ("ingest", "prepare", "split", "cross_validate", "fit", "score_trained", "judge", "evaluate")
TRAINED = {"view": None, "model": "rr", "trained": "rr"}
OWN_VIEW = """
from dataclasses import dataclass
from afiblab.views.interval_features import IntervalFeatures

@dataclass(frozen=True, kw_only=True)
class Short(IntervalFeatures):
    beats: int = 12
"""


def test_a_trained_model_is_paired_with_the_others_on_the_same_people(stages_of, run):
    one = {"flutter": "exclude", "judge": {"against": "rr"}}
    alone, stages = stages_of({"one": one}), stages_of({"shipped": TRAINED, "one": one})
    assert alone["fit-one"].arguments == stages["fit-one"].arguments
    settings = stages["evaluate"].arguments["study"]  # which reaches its stage as JSON, defaults and all
    assert Study.model_validate_json(settings.model_dump_json()).experiments["shipped"].trained == "rr"
    run(stages, *STEPS)
    study = afiblab.load_study(Path.cwd())
    folds = study.predictions.groupby(["experiment", "subject"])["fold"].first()
    assert folds["shipped"].equals(folds["one"]) and set(study.predictions["flutter"]) == {"exclude"}

    own = study.answers.query("experiment == 'shipped'").set_index("record")["p_af"].sort_index()
    direct = afiblab.score("simulated", model="rr", kind="rr", subjects=12, minutes=5).answers
    np.testing.assert_allclose(own, direct["p_af"], atol=1e-6)
    scores = study.scores.set_index(["experiment", "metric"])["value"]
    assert scores["one", "against_verdict_f1"] == scores["shipped", "verdict_f1"]
    (row,) = study.compare("one", "shipped", metrics="verdict_f1").itertuples()
    assert row.difference == pytest.approx(
        scores["one", "verdict_f1"] - scores["shipped", "verdict_f1"], abs=1e-5
    )

    # The first study's final model has seen everyone, and the first detectors do not say whom they saw.
    copy_with("work/judge/one/final/bundle", "earlier")
    again = {"view": None, "model": "earlier", "trained": "earlier", "judge": {"against": "rr-1"}}
    results = run(stages_of({"again": again, "one": one}), *STEPS[1:])
    notes = " ".join(read_json(results / "study.json")["experiments"]["again"]["notes"])
    assert (
        "earlier was trained on 12 of the 12 scored subjects of sim" in notes and "rr-1 does not say" in notes
    )
    with pytest.warns(UserWarning, match="again was trained on 12 of the 12"):
        afiblab.load_study(Path.cwd()).compare("one", "again", metrics="auroc")


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        (TRAINED | {"params": {"steps": 1}}, "takes no `params`"),
        (TRAINED | {"view": "beats"}, "has its own view"),
        (TRAINED | {"trained": "rr-7"}, "rr-7: no bundle there"),
        ({"view": None}, "view is missing"),
    ],
)
def test_a_bad_entry_is_refused(stages_of, entry, message):
    with pytest.raises(AfiblabError, match=message):
        stages_of({"one": entry})


def test_start_from_takes_the_view_sizes_and_rule_that_the_study_leaves_out(stages_of):
    entry = {"view": None, "model": "ppg_detector", "start_from": "ppg", "params": {"wave_share": 0.3}}
    stages = stages_of({"tuned": entry | {"judge": {"rule": {"doubt": 1}}}})
    shipped, recipe = Bundle(SHIPPED / "ppg").manifest, stages["fit-tuned"].arguments["recipe"]
    assert {"name": recipe.view.name, "params": recipe.view.params} == shipped["view"]
    assert recipe.model.params["width"] == shipped["model"]["params"]["width"] != recipe.model.cls.width
    assert recipe.model.params["wave_share"] == 0.3
    assert (
        stages["judge-tuned"].arguments["evaluation"].rule == shipped["rule"] | {"doubt": 1} != {"doubt": 1}
    )


@pytest.mark.parametrize(
    ("entry", "bundle"),
    [
        ({"model": "interval_sequence_detector", "judge": {"rule": {"sure": 0.8}}}, "rr"),
        ({"model": "interval_detector"}, "rr-2"),
        ({"model": "watch_detector", "start_from": "hr"}, "hr-2"),
        (TRAINED | {"start_from": None, "judge": {"rule": {"doubt": 1}}}, "rr"),
        (TRAINED | {"start_from": None, "judge": {"rule": {"against_af": 1}}}, "rr-2"),
    ],
)
def test_a_study_written_for_an_earlier_detector_still_gets_that_one(stages_of, entry, bundle):
    stages_of({"one": {"view": None, "start_from": "rr"} | entry})
    resolved = resolve_study("demo").settings.experiments["one"]
    assert (resolved.trained or resolved.start_from) == bundle


def test_a_labs_own_view_works_inside_that_lab_alone(stages_of, run, tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(tmp_path)
    Path("own_view.py").write_text(OWN_VIEW)
    Path("planted.py").write_text("open('ran', 'w').close()")
    Path("afiblab.toml").write_text((Path(__file__).parents[2] / "afiblab.toml").read_text())
    params = {"build": "sklearn.ensemble:RandomForestClassifier", "args": {"n_estimators": 3}}
    entry = {"model": "sklearn_estimator", "params": params, "judge": True, "folds": 2}
    stages = stages_of({"one": entry}, views={"beats": {"view": "own_view:Short"}})
    assert (
        "own_view" in stages["judge-one"].code and resolve_study("demo").views["beats"].params["beats"] == 12
    )
    assert len(pd.read_parquet(run(stages, *STEPS) / "answers.parquet")) == 12

    bundle, beats = tmp_path / "work/judge/one/final/bundle", [800, 810, 820, 805] * 30
    monkeypatch.chdir("work")
    monkeypatch.delitem(sys.modules, "own_view")
    sys.path.remove(str(tmp_path))
    assert len(afiblab.predict(beats, "rr", model=bundle).timeline.p_af) == 10
    copy_with(bundle, "other", view={"name": "planted:Short", "params": {}})
    for folder, model in ((tmp_path, tmp_path / "work/other"), (tmp_path.parent, bundle)):
        monkeypatch.chdir(folder)
        with pytest.raises(AfiblabError, match="is a lab's own code"):
            afiblab.predict(beats, "rr", model=model)
    assert not (tmp_path / "ran").exists()
