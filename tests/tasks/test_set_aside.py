"""Promotion on subjects who are neither trained on nor tested."""

import shutil
from dataclasses import dataclass, replace
from pathlib import Path

import pandas as pd
import pytest

from afiblab.bundle import Bundle, copy_with
from afiblab.datasets.simulated import Simulated
from afiblab.errors import AfiblabError
from afiblab.files import read_json
from afiblab.leakage import hashed_people
from afiblab.report.page import write_report
from afiblab.splits import Split
from afiblab.studies.shipping import ship_models
from afiblab.study import Study
from tests.lab.tiny_study import run_and_lock

STEPS = ("ingest", "prepare", "split", "cross_validate", "fit", "score_trained", "judge")
DEAF, ALERT = {"against_af": 10}, {"against_af": 0, "stands_out": 0}


@dataclass(frozen=True, kw_only=True)
class Ward(Simulated):
    """Patients by number. Their folds are 1 to 6 in turn, and those in `brief` give no window."""

    numbers: tuple[int, ...] = tuple(range(24))
    brief: tuple[int, ...] = ()
    renamed: bool = False

    def read(self, folder):
        for number, one in enumerate(Simulated(kind="rr", subjects=36, minutes=3).read(folder)):
            if number in self.numbers:
                name = f"{'alias' if self.renamed else 'p'}{number}"
                times = one.times[:5] if number in self.brief else one.times
                named = replace(one, subject=name, record=name, person=f"ward/{name}")
                yield replace(named, times=times, beat_types=None, fold=number // 2 % 6 + 1)


def ward(numbers, **options):
    return {"source": f"{__name__}:Ward", "kind": "rr", "numbers": list(numbers), **options}


def people(numbers):
    return {f"ward/p{number}" for number in numbers}


def experiment(rule=None, **entry):
    promotion = {"data": ["aside"], "metric": "verdict_f1", "alpha": 1} | (rule or {})
    return {"data": ["all"], "judge": {"against": "rr-1"}, "promotion": promotion} | entry


def on_any_side(split):
    return {person for sides in split.parts.values() for side in vars(sides).values() for person in side}


def test_set_aside_people_are_on_no_side_and_get_no_test_answer(stages_of, run):
    # 1 and 20 to 23 give no window, and 0 is in the training data again under another name.
    data = {
        "all": ward(range(24), brief=[1, 20, 21, 22, 23]),
        "copies": ward([0, 30], renamed=True),
        "aside": ward([*range(12), 32]),
    }
    search = {"mode": "development", "trials": 1, "development_share": 0.2}
    entry = experiment(data=["all", "copies"], folds=2, search=search)
    stages = stages_of({"one": entry}, data=data)
    results = run(stages, *STEPS, "search", "evaluate")
    split = Split.load(Path("work/split/one.json"))
    assert set(split.set_aside) == people([*range(12), 32]) | {"ward/alias0"}
    assert on_any_side(split) == people(range(12, 20)) | {"ward/alias30"}

    for file in ("answers.parquet", "predictions.parquet"):
        assert set(pd.read_parquet(results / file)["person"]).isdisjoint(split.set_aside)
    for file in ("promotion.parquet", "promotion_against.parquet"):
        assert [path.parent.name for path in Path("work/judge/one").glob(f"*/{file}")] == ["final"]
        assert set(pd.read_parquet(Path("work/judge/one/final", file))["person"]) == people([*range(12), 32])
    assert "aside" not in set(pd.read_csv(results / "scores.csv")["dataset"])


def test_people_without_windows_are_still_tested(stages_of, run):
    data = {"all": ward(range(24), brief=[13, 14, 17, 18, 21, 22]), "aside": ward(range(12))}
    results = run(stages_of({"one": experiment(folds=2)}, data=data), *STEPS, "evaluate")
    assert sorted(pd.read_parquet(results / "answers.parquet")["person"]) == sorted(people(range(12, 24)))


def test_the_fold_before_a_set_aside_one_validates(stages_of, run):
    data = {"all": ward(range(24)), "aside": ward([8, 9, 20, 21])}  # fold 5 of 6
    out = run(stages_of({"one": experiment(split="publisher")}, data=data), *STEPS[:3])
    final = Split.load(out).parts["final"]
    assert (set(final.validation), set(final.test)) == (people([6, 7, 18, 19]), people([10, 11, 22, 23]))


@pytest.mark.parametrize(
    ("entry", "other", "place"),
    [
        ({"split": "publisher"}, ward([30]), "p10 .* the publisher's test fold"),
        ({"external": ["other"]}, ward([30, 32]), "p32 .* the test set other"),
        ({"external": ["other"]}, ward([30, 32], renamed=True), "alias32 .* the test set other"),
        ({"judge": {"against": "rr-1", "data": ["other"]}}, ward([10, 30]), "p10 .* the test set other"),
    ],
)
def test_a_set_aside_person_in_a_test_set_stops_the_run_before_training(stages_of, run, entry, other, place):
    data = {"all": ward(range(24)), "aside": ward([10, 32]), "other": other}
    with pytest.raises(AfiblabError, match=f"leakage: subject ward/{place}"):
        run(stages_of({"one": experiment(**entry)}, data=data), *STEPS[:3])


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        (experiment(judge=True), "needs a model to beat"),
        (experiment({"metric": "auroc"}), "decides on answers"),
        (experiment({"data": ["all"]}), "all is a test set"),
        (experiment({"data": ["nowhere"]}), "unknown data set 'nowhere'"),
        (experiment(split="stable"), "takes no promotion.data"),
        (experiment({"data": []}, trained="rr-1", model="rr-1", view=None), "without `promotion.data`"),
    ],
)
def test_a_promotion_that_cannot_work_is_refused(stages_of, entry, message):
    with pytest.raises(AfiblabError, match=message):
        stages_of({"one": entry}, data={"all": ward(range(24)), "aside": ward([30])})


def test_tasks_that_would_train_on_the_set_aside_people_are_refused(stages_of):
    Path("afiblab.toml").write_text("format = 3")
    with pytest.raises(AfiblabError, match=r"too old for `promotion\.data`"):
        stages_of({"one": experiment()}, data={"all": ward(range(24)), "aside": ward([30])})


def test_the_set_aside_answers_alone_decide_what_ships_by_the_rule_it_was_trained_under(stages_of, run):
    data = {"all": ward(range(24)), "aside": ward(range(12)), "other": ward(range(24, 36))}
    first = {"data": ["all"], "protocol": "external", "external": ["other"]}
    copy_with(run(stages_of({"one": first}, data=data), *STEPS) / "final/bundle", "first", rule=DEAF)
    copy_with("first", "first", lineage={"trained_on": {"ward": hashed(range(8, 24))}})
    shutil.copytree("first", "shipped/mine")

    def plan(margin):
        judge, rule = {"against": "first", "rule": ALERT}, {"answers": {"inconclusive": margin}}
        entry = experiment(rule, **first, judge=judge, ship={"name": "mine"})
        return stages_of({"one": entry}, data=data, keep=True)

    plan(1.0), run_and_lock("demo")
    split = Path("work/split/one.json").read_bytes()
    run(plan(0.9), "split")
    (outcome,) = ship_models("demo", Path("shipped"))
    assert "not current (settings: entry.promotion.answers.inconclusive 1.0 -> 0.9" in outcome
    assert Path("work/split/one.json").read_bytes() != split  # on which every fit depends

    run_and_lock("demo")
    (outcome,) = ship_models("demo", Path("shipped"))
    assert "shipped as" in outcome and "test sets" not in outcome
    assert Bundle("shipped/mine").manifest["rule"] == ALERT
    answers = pd.read_parquet("finished/one/judged/final/promotion.parquet")
    af, called = answers["truth"] == "af", answers["verdict"] == "af"
    f1 = 2 * (af & called).sum() / (af.sum() + called.sum())
    card = Path("shipped/mine/README.md").read_text()
    assert f"verdict_f1 {f1:.3f} against 0.000 on 12 held-out subjects" in card
    assert (
        "first says that it saw 4 of them" in card and "| `aside` | set aside to decide promotion |" in card
    )


def hashed(numbers):
    return hashed_people(people(numbers))["ward"]


def test_two_finished_detectors_are_compared_in_the_results_and_the_report(stages_of, run):
    data = {"all": ward(range(24)), "aside": ward(range(12))}
    bundle = run(stages_of({"one": {"data": ["all"]}}, data=data), *STEPS) / "final/bundle"
    for name, rule in (("deaf", DEAF), ("alert", ALERT)):
        copy_with(bundle, name, rule=rule)
    contests = {
        name: experiment(trained=name, model=name, view=None, judge={"against": rival})
        for name, rival in (("alert", "deaf"), ("deaf", "alert"))
    }
    stages = stages_of(contests | {"one": {"data": ["all"]}}, data=data)
    Study.model_validate_json(stages["evaluate"].arguments["study"].model_dump_json())
    results = run(stages, *STEPS, "evaluate")
    found = read_json(results / "study.json")["experiments"]
    won, lost = found["alert"]["promotion"], found["deaf"]["promotion"]
    assert won["promote"] and not lost["promote"] and "no gain" in lost["reason"]
    assert won["figures"]["difference/verdict_f1"] == -lost["figures"]["difference/verdict_f1"] > 0
    tested = pd.read_parquet(results / "answers.parquet").query("experiment == 'alert'")["person"]
    assert set(tested) == people(range(12, 24)) and "promotion" not in found["one"]
    write_report(results)
    page = (results / "report.html").read_text()
    assert "alert against deaf: promoted" in page and "deaf against alert: not promoted" in page
    assert "all: episodes by their length" in page
