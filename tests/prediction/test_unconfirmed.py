"""Times that look like AF and are not confirmed: each output shows them, and none calls them AF."""

import csv
import json
import re
from dataclasses import replace

import numpy as np
import pytest
import wfdb

from afiblab.datasets.label_files import read_labels
from afiblab.prediction import Episode, episode_files, table, words
from afiblab.prediction.chunks import chunks_of
from afiblab.prediction.progress import Progress
from afiblab.prediction.samples import predict_samples
from afiblab.recording import Recording
from afiblab.report.recording.comparison import Comparison
from afiblab.report.recording.ecg_paper import paper_figures
from afiblab.report.recording.measures import BEAT_S, measure
from afiblab.report.recording.page import answer_html
from afiblab.report.recording.strips import strip_figures

TIMES = (Episode(20.0, 40.0), Episode(700.0, 712.5))
TWELVE = ("II", "I", "III", "aVR", "aVL", "aVF", "V1", "V2", "V3", "V4", "V5", "V6")


def in_doubt(answer, times=TIMES):
    nothing = {"p_af": None, "af_burden": None, "episodes": ()}
    return replace(answer, verdict="inconclusive", reason="it is brief", unconfirmed=times, **nothing)


@pytest.fixture
def plain(paroxysm):
    return replace(predict_samples(paroxysm, None, "rr"), episodes=(Episode(300.0, 600.0),), unconfirmed=())


@pytest.fixture
def both(plain):
    return replace(plain, unconfirmed=TIMES)


def read_rows(path):
    return list(csv.DictReader(path.read_text().splitlines()))


def test_the_terminal_and_the_json_list_them(plain, both):
    assert words.details(both) == [
        *words.details(plain),
        "2 further stretches, 32 s in all, look like AF, but are not confirmed.",
        "  0:00:20 to 0:00:40 (20 s)",
        "  0:11:40 to 0:11:52 (12 s)",
    ]
    assert words.headline(replace(in_doubt(plain), p_af=0.4)) == "Inconclusive: it is brief."
    many = in_doubt(plain, tuple(Episode(at, at + 5) for at in np.float32(10 * np.arange(13))))
    assert words.details(many)[-1] == "  and 3 more, which --review saves"
    assert json.loads(json.dumps(many.as_json()))["unconfirmed"][1] == {"start_s": 10, "end_s": 15}
    assert plain.as_json()["unconfirmed"] == []
    assert "2 unconfirmed" in table.closing_table([both])


def test_the_csv_counts_them_and_an_older_table_keeps_its_columns(plain, both, tmp_path):
    path = tmp_path / "answers.csv"
    table.write_answers(path, [plain])
    header = path.read_text().splitlines()[0]
    table.append_answer(path, both)
    assert [(row["episodes"], row["unconfirmed"]) for row in read_rows(path)] == [("1", "0"), ("1", "2")]
    newer = read_rows(path)[1]
    path.write_text(header.replace(",unconfirmed", "") + "\n")
    table.append_answer(path, both)
    assert read_rows(path) == [{key: cell for key, cell in newer.items() if key != "unconfirmed"}]


def test_saved_progress_keeps_them_and_an_older_file_is_still_read(both, tmp_path):
    path = tmp_path / "progress"
    progress = Progress(path, None)
    assert progress.saved(both.file) is None
    progress.save(both)
    assert Progress(path, None).saved(both.file).unconfirmed[1].end_s == 712.5
    key, content = json.loads(path.read_text())
    del content["unconfirmed"]
    path.write_text(json.dumps([key, content]))
    assert Progress(path, None).saved(both.file) == replace(both, unconfirmed=())


def test_the_review_table_puts_them_first_and_leaves_their_label_to_a_person(plain, both, tmp_path):
    path = tmp_path / "review.csv"
    answers = {"plain": plain, "both": both, "doubt": in_doubt(plain)}
    episode_files.write_review(path, [replace(one, file=tmp_path / name) for name, one in answers.items()])
    rows = read_rows(path)
    around = ["non_af", "", "non_af"]
    assert [row["file"] for row in rows] == ["doubt"] * 5 + ["both"] * 7 + ["plain"] * 3
    assert [row["label"] for row in rows[:12]] == [""] * 5 + [*around, "af", *around]
    assert [(row["start_s"], row["end_s"]) for row in rows if row["note"]] == [
        ("20.00", "40.00"),
        ("700.00", "712.50"),
    ] * 2
    episode_files.write_episodes(path, [both, in_doubt(plain)])
    assert [row["start_s"] for row in read_rows(path)] == ["300.00"]


@pytest.mark.parametrize(
    ("write", "ending"),
    [(episode_files.write_annotations, ".af"), (episode_files.write_edf_annotations, ".af.edf")],
)
def test_annotation_files_label_them_neither_way(both, tmp_path, write, ending):
    for _ in range(2):  # nothing in the first files passes for a person's confirmation
        write(tmp_path, [replace(both, file="both"), replace(in_doubt(both), file="doubt")])
    labels = read_labels(tmp_path / f"both{ending}")
    assert not labels.confirmed
    assert [(span.start_s, span.name) for span in labels.rhythms] == [
        *[(0, "non_af"), (40, "non_af"), (300, "af"), (600, "non_af"), (712.5, "non_af")]
    ]
    assert [span.end_s for span in labels.rhythms[:4]] == [20, 300, 600, 700]
    assert read_labels(tmp_path / f"doubt{ending}").rhythms == []
    assert (tmp_path / f"doubt{ending}").read_bytes().count(b"to check") == 2
    if ending == ".af":
        assert "to check, for 20 s" in wfdb.rdann(str(tmp_path / "both"), "af").aux_note


def test_the_report_shades_lists_and_draws_them(plain, both, paroxysm):
    chunks = [(0.0, Recording("a", "a", "rr", both.duration_s, times=np.append(0, paroxysm.cumsum())))]
    page = answer_html(both, chunks)
    assert page.count('class="unconfirmed-bar"') == 4 and page.count('class="bar"') == 2
    assert "<td>0:11:40</td><td>0:11:52</td>" in page
    assert len(re.findall("<figcaption>[^<]*In an unconfirmed stretch", page)) == 2
    assert "window" not in page
    assert "nconfirmed" not in answer_html(plain, chunks)
    many = in_doubt(plain, tuple(Episode(at, at + 5) for at in range(0, 880, 70)))
    assert sum("In an unconfirmed" in figure.caption for figure in strip_figures(many, chunks)) == 8


def ecg(samples, name="II"):
    return Recording("a", "a", "ecg", len(samples) / 250, samples, 250, channel=name, millivolts=True)


def test_every_lead_is_drawn_in_full_with_its_own_beats(simulated):
    leads = [ecg(simulated("ecg", "sinus", 10), name) for name in TWELVE]
    sheets = list(paper_figures(leads, 0, 10, "", [(2, 6)]))
    assert [sheet.drawing.count('class="beat"') for sheet in sheets] == [3] * 4
    assert all('class="unconfirmed" x="580" width="1000"' in sheet.drawing for sheet in sheets)


@pytest.fixture
def brief_run(simulated):
    """An ECG with AF from 60 s to 90 s, and an answer that does not confirm it."""
    parts = (("sinus", 60), ("persistent_af", 30), ("sinus", 60))
    samples = np.concatenate([simulated("ecg", *part) for part in parts])
    return ecg(samples), in_doubt(predict_samples(samples, 250, "ecg"), (Episode(60.0, 90.0),))


def test_af_is_measured_as_more_irregular_and_flatter_before_the_qrs_complex(brief_run):
    sinus, af = measure(brief_run[0], 10, 40), measure(brief_run[0], 60, 90)
    assert af.change[1] > 0.1 > sinus.change[1]
    zone = abs(BEAT_S + 0.165) < 0.095
    heights = [np.ptp(np.median(one.beats, axis=0)[zone]) for one in (sinus, af)]
    assert heights[0] > 1.5 * heights[1]


@pytest.mark.parametrize("chunk_s", [1800, 64, 78])
def test_the_comparison_and_the_strip_survive_the_edge_of_a_chunk(brief_run, chunk_s):
    recording, answer = brief_run
    page = answer_html(answer, chunks_of(recording, chunk_s))
    assert page.count(">II · Unconfirmed<") == page.count(">II · No AF found<") == 2
    assert page.count("Median change:") == page.count("Average of") == 2
    assert re.search("<figcaption>[^<]*In an unconfirmed stretch of 30 s. The amber", page)
    assert not re.search("nan|inf|no P wave", page)


@pytest.mark.parametrize("value", [0.0, np.nan])
def test_nothing_is_compared_where_nothing_can_be_measured(brief_run, value):
    recording, answer = brief_run
    comparison = Comparison(answer)
    list(comparison.measuring([(0.0, ecg(np.full_like(recording.samples, value)))]))
    assert comparison.figures() == []


def test_af_throughout_stands_alone(simulated):
    samples = simulated("ecg", "persistent_af", 30)
    page = answer_html(in_doubt(predict_samples(samples, 250, "ecg"), (Episode(0, 30),)), [(0, ecg(samples))])
    assert page.count("Median change:") == 1 and "No AF found" not in page
