"""A study with seeds, answers, a search and two signals of the same people, drawn without any recording."""

import html
import re
from pathlib import Path

import pandas as pd
import pytest

from afiblab.evaluation.comparison import compare_runs
from afiblab.evaluation.leaderboard import leaderboard, terminal_summary
from afiblab.evaluation.scores import read_predictions, score_predictions
from afiblab.evaluation.tables import read_csv
from afiblab.report.extras import Extras
from afiblab.report.page import write_report
from tests.made_up_study import NOISY, OPTIONAL, made_up_extras, made_up_predictions, write_made_up_study


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    def run(name, dataset, skill, seed):
        table = made_up_predictions(name, 24, 20, skill, seed).drop(columns=OPTIONAL + NOISY)
        return table.assign(dataset=dataset, person="ward/" + table["subject"])

    tuned = [run("tuned", "ppg", 3, seed).assign(seed=seed, p_flutter=0.0, p_other=0.0) for seed in range(4)]
    ecg = run("chest", "ecg", 2.8, 6).query("start_s < 450")
    ecg = ecg.assign(labels="four_class", label=ecg["label"].replace("non_af", "normal"))
    ecg = ecg.assign(p_normal=1 - ecg["p_af"], p_other=0.0, p_noise=0.0)
    predictions, folder = (
        pd.concat([*tuned, run("plain", "ppg", 0.3, 5), ecg]),
        tmp_path_factory.mktemp("study"),
    )
    write_made_up_study(folder, predictions, score_predictions(predictions), ["tuned"], ["tuned"])
    write_report(folder, Extras(trials=made_up_extras(made_up_predictions("e", 2, 5), [], ["tuned"]).trials))
    return folder


def table_under(study, heading):
    """The first row of the first table after a heading, as the lines of each cell."""
    page = (study / "report.html").read_text().partition(f">{heading}</h")[2].partition("</table>")[0]
    cells = re.findall("<td>(.*?)</td>", page, re.S)
    lines = [
        html.unescape(re.sub("<.*?>", "", cell.replace("<small", "\n<small"))).splitlines() for cell in cells
    ]
    return dict(zip(re.findall('<th scope="col">(.*?)</th>', page), lines, strict=False))


def test_answers_are_on_the_page_and_the_console(study):
    f1 = read_csv(study / "scores.csv").set_index("metric").loc["verdict_f1"]
    assert table_under(study, "Answers")["Verdict F1"] == [f"{f1.value:.3f}", f"{f1.low:.3f} – {f1.high:.3f}"]
    shown = leaderboard(study).set_index("Experiment")["Verdict F1"]
    assert shown["tuned"].startswith(f"{f1.value:.3f} (") and shown["plain"] == "-"
    first_seed = pd.read_parquet(study / "answers.parquet").query("seed == 0 and truth == 'af'")
    assert table_under(study, "Verdicts")["Called AF"] == [str((first_seed["verdict"] == "af").sum())]


def test_seeds_do_not_multiply_windows_and_further_classes_make_no_four_class_task(study):
    row = table_under(study, "ppg: AF against all")
    assert (row["Protocol"], row["Windows"][0]) == (["by subject, 4 seeds"], "480")
    assert "Challenge F1" not in row


def test_head_to_head_pairs_both_signals_and_tasks_on_their_common_time_as_compare_does(study):
    table = read_csv(study / "plots/head_to_head.csv").query("metric == 'f1'").set_index("experiment")
    assert set(table.index) == {"tuned", "chest", "plain"} and (table["shared"] == 0.75).all()
    assert table["value"].is_monotonic_decreasing and list(table["differ"][1:]) == [False, True]
    runs = dict(list(read_predictions(study / "predictions.parquet").groupby("experiment")))
    (row,) = compare_runs({name: runs[name] for name in ("tuned", "chest")}, ["f1"]).itertuples()
    assert table["value"]["tuned"] - table["value"]["chest"] == pytest.approx(row.difference, abs=1e-5)
    assert len(list(study.glob("figures/_study/*-head_to_head.png"))) == 1


def test_a_search_shows_its_pruned_trials_and_what_it_gained(study):
    f1 = read_csv(study / "scores.csv").query("metric == 'f1'").set_index("experiment")["value"]
    gained = table_under(study, "What the search gained")
    assert gained["Not searched"] == ["plain"]
    assert gained["Difference"][0] == f"{f1['tuned'] - f1['plain']:+.3f}, differs"
    assert table_under(study, "Trials")["Pruned"][1] == "typically after 2 of 10 epochs"


def test_the_terminal_has_a_line_for_each_score_and_leaves_the_notes_to_the_report():
    results = Path(__file__).parents[2] / "studies/quick/results"
    table, advice = terminal_summary(results).split("\n\n")
    mitdb = [line.split() for line in table.partition("\nmitdb: ")[2].splitlines()[1:5]]
    f1 = read_csv(results / "scores.csv").query("metric == 'f1' and dataset == 'mitdb'")
    fair = f1.query("protocol == 'subject'").sort_values("value", ascending=False)
    assert [row[:3:2] for row in mitdb[:3]] == [[r.experiment, f"{r.value:.3f}"] for r in fair.itertuples()]
    assert mitdb[3][1:3] == ["window", "(leaks)"]
    assert len(advice.splitlines()) <= 3 and "notes" in advice
