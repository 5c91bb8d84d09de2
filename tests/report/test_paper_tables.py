"""The cohort's table, the flow of recordings, scores by group, and all tables as CSV and LaTeX."""

import pandas as pd
import pytest

from afiblab.evaluation.scores import score_predictions
from afiblab.evaluation.tables import read_csv
from afiblab.recording import Recording, Rhythm
from afiblab.report.extras import Extras
from afiblab.report.page import write_report
from afiblab.report.table_files import as_frame, as_latex
from afiblab.report.tables import Cell, Table
from afiblab.studies.listed_recordings import describe_recordings
from tests.made_up_study import NOISY, OPTIONAL, made_up_predictions, write_made_up_study


def test_every_listed_recording_is_accounted_for_and_groups_get_their_own_scores(tmp_path):
    predictions = made_up_predictions("net", 12, 20).drop(columns=OPTIONAL + NOISY)
    write_made_up_study(tmp_path, predictions, score_predictions(predictions))
    scored = dict(zip(predictions["record"], predictions["subject"], strict=True))
    subjects = scored | {name: name for name in ("unlabelled", "short", "mostly_unlabelled", "trains")}
    recordings = []
    for at, (record, subject) in enumerate(subjects.items()):
        rhythms = () if record == "unlabelled" else (Rhythm(0, 1800, "af" if at < 3 else "normal"),)
        traits = {"site": "Oslo" if at % 2 else "Bergen", "age": 60 + at}
        recordings.append(Recording(subject, record, "rr", 3600, rhythms=rhythms, traits=traits))
    cut = dict.fromkeys([*scored, "trains"], "normal") | {"unlabelled": "", "mostly_unlabelled": ""}
    windows = {("net", "made_up"): pd.DataFrame({"record": list(cut), "rhythm": list(cut.values())})}
    write_report(tmp_path, Extras(recordings={"made_up": describe_recordings(recordings)}, windows=windows))

    flow = read_csv(tmp_path / "tables/cohort-made_up/flow-of-recordings.csv")
    assert list(flow.select_dtypes("number").iloc[0]) == [16, 1, 1, 1, 1, 12]
    cohort = read_csv(tmp_path / "tables/cohort-made_up/characteristics.csv").set_index("Characteristic")
    assert list(cohort.loc["Subjects"]) == ["16", "3", "12", "1"]
    assert (cohort["All"]["Hours of AF"], cohort["With AF"]["site: Oslo"]) == ("1.50", "1 (33%)")
    (path,) = tmp_path.glob("tables/net-*/scores-by-group.csv")
    oslo = predictions[predictions["record"].isin(list(scored)[1::2])]
    called, af = oslo["p_af"] >= 0.5, oslo["label"] == "af"
    found = read_csv(path).set_index("Group").loc["site: Oslo"]
    assert found["F1"] == pytest.approx(2 * (called & af).sum() / (called.sum() + af.sum()), abs=6e-4)
    assert found["F1 low"] < found["F1"] < found["F1 high"] and found["Subjects"] == 6
    assert "Flow of recordings" in (tmp_path / "report.html").read_text()


def test_cells_become_numbers_in_csv_and_text_stays_text_in_latex():
    row = {
        "Name": Cell(r"\input{a}_50% & [b]"),
        "Subject": Cell("007"),
        "Windows": Cell("1,200", "30 s"),
        "Difference": Cell("-0.020, differs", "-0.030 to -0.010"),
    }
    table = Table("", [row])
    assert list(as_frame(table).iloc[0])[1:] == ["007", "1200", "30 s", -0.02, -0.03, -0.01, "differs"]
    assert r"\textbackslash{}input\{a\}\_50\% \& {[}b{]} & 007 & 1,200 (30 s)" in as_latex(table, "Scores")


def test_odd_names_keep_the_tables_in_their_folder(results):
    paths = list(results.rglob("*.tex"))
    assert {path.relative_to(results).parts[0] for path in paths} == {"tables"}
    assert all(path.with_suffix(".csv").exists() for path in paths)
    assert not any("\n=1+1" in path.with_suffix(".csv").read_text() for path in paths)
