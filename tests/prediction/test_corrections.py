"""What `predict` writes is corrected by a person, and read back as a cohort's labels."""

import shutil
from pathlib import Path

import edfio
import numpy as np
import pandas as pd
import pytest
import wfdb

from afiblab.cli import main
from afiblab.datasets.cohort import Cohort, note_of
from afiblab.errors import AfiblabError


@pytest.fixture
def clinic(save, paroxysm, tmp_path, monkeypatch):
    """Its table lists one recording with an episode as unlabelled, and not the steady one."""
    monkeypatch.chdir(tmp_path)
    Path("clinic/new").mkdir(parents=True)
    save(paroxysm, "clinic/new/night.csv", "rr")
    save(850 + 30 * np.sin(np.arange(400) / 2), "clinic/new/day.csv", "rr")
    Path("clinic/cohort.csv").write_text("file,subject,label\nnew/night.csv,7,unlabelled\n")
    return Path("clinic")


def labels(folder, **options):
    return {one.record: (one.subject, one.rhythms) for one in Cohort(**options).read_checked(folder)}


def edit(path, change):
    table = pd.read_csv(path, dtype=str, keep_default_na=False)
    change(table)
    table.to_csv(path, index=False, sep=";", encoding="utf-8-sig")


def test_only_confirmed_rows_of_the_review_table_become_labels(clinic, capsys):
    review = clinic / "review/june.csv"
    assert main(["predict", "clinic/new", "--review", str(review)]) == 0
    written = pd.read_csv(review)
    assert list(written["label"]) == ["non_af", "af", "non_af", "non_af"]
    assert written["uncertainty"].is_monotonic_decreasing and written["file"][0] == "../new/night.csv"
    assert labels(clinic) == {"new/night.csv": ("7", ())}
    with pytest.raises(AfiblabError, match="line 5: the subject is empty"):
        labels(clinic, model_labels=True)

    def correct(table):
        table.loc[1, ["start_s", "label", "confirmed"]] = ["10", "flutter", "Yes"]
        table.loc[3, ["subject", "confirmed"]] = ["8", "x"]

    edit(review, correct)
    end_s, found = written["end_s"][1], labels(clinic)
    assert found["new/night.csv"] == ("7", ((10, end_s, "flutter"),))
    assert found["new/day.csv"][0] == "8" and found["new/day.csv"][1][0].name == "non_af"
    with_model = labels(clinic, model_labels=True)["new/night.csv"][1]
    assert [span.name for span in with_model] == ["non_af", "flutter", "non_af"]
    assert "model-labelled" in note_of(Cohort(model_labels=True), clinic)
    assert main(["predict", "clinic/new", "--review", str(review)]) == 2 and labels(clinic) == found


def test_a_corrected_episode_outranks_the_table_also_in_a_copy_of_the_folder(clinic):
    (clinic / "cohort.csv").write_text("file,subject,label\nnew/night.csv,7,sinus\n")
    command = ["predict", str(clinic.absolute() / "new"), "--episodes", "clinic/review/episodes.csv"]
    assert main(command) == main(command) == 0
    table = clinic / "review/episodes.csv"
    table.write_text(table.read_text().replace(",af,,", ",af,yes,"))
    assert main(command) == 2
    ((_, spans),) = labels(Path(shutil.copytree(clinic, "raw/clinic"))).values()
    assert [span.name for span in spans] == ["normal", "af", "normal"]


def confirm_wfdb(path):
    """As a viewer would: the end of the episode is moved, and the note is changed."""
    marks = wfdb.rdann(str(path.with_suffix("")), "af")
    samples, notes = np.array([1, 1, 20_000, 50_000]), ["confirmed", *marks.aux_note]
    wfdb.wrann(path.stem, "af", samples, ['"', *marks.symbol], aux_note=notes, fs=1000, write_dir=path.parent)


def confirm_edf(path):
    marks = [mark for mark in edfio.read_edf(path).annotations if mark.text == "no AF"]
    marks += [edfio.EdfAnnotation(20, 30, "AFIB"), edfio.EdfAnnotation(0, None, "Confirmed")]
    edfio.Edf([], annotations=marks).write(path)


@pytest.mark.parametrize(
    ("flag", "name", "confirm"),
    [("--annotations", "night.af", confirm_wfdb), ("--edf-annotations", "night.af.edf", confirm_edf)],
)
def test_annotation_files_count_once_they_are_confirmed(clinic, run, flag, name, confirm):
    _, (answer,) = run("clinic/new/night.csv", flag, "clinic/review")
    assert labels(clinic)["new/night.csv"][1] == ()
    before, episode, after = labels(clinic, model_labels=True)["new/night.csv"][1]
    assert (before.name, episode.name, after.name) == ("non_af", "af", "non_af")
    assert episode[:2] == pytest.approx(list(answer["episodes"][0].values()), abs=0.01)
    confirm(clinic / "review" / name)
    run("clinic/new/night.csv", flag, "clinic/review")
    assert [span for span in labels(clinic)["new/night.csv"][1] if span.name == "af"] == [(20, 50, "af")]
    (clinic / "cohort.csv").write_text("file,subject,label\nnew/day.csv,8,sinus\n")
    with pytest.raises(AfiblabError, match="lists 0 recordings named night"):
        labels(clinic)
