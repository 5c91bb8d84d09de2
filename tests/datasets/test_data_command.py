import argparse

import pytest

from afiblab.cli import data
from afiblab.datasets import DATASETS
from afiblab.errors import AfiblabError


@pytest.fixture
def run(tmp_path, capsys, write_record):
    for name in ("100", "201", "202"):
        write_record(tmp_path / "mitdb", name)

    def command(*words):
        parser = argparse.ArgumentParser()
        data.add_arguments(parser)
        return data.run(parser.parse_args([*words, "--data", str(tmp_path)])), *capsys.readouterr()

    return command


def test_list_shows_every_set_and_its_state(run):
    lines = {line.split()[0]: line for line in run("list")[1].splitlines()}
    assert lines.keys() == DATASETS.keys()
    assert " here " in lines["mitdb"] and "to fetch" in lines["afdb"] and "to bring" in lines["stanford"]
    assert {name for name in lines if "evaluate only" in lines[name]} == {"liu2022", "spc2015", "capnobase"}


def test_check_counts_and_goes_on_after_a_fault(run):
    status, out, err = run("check", "afdb", "mitdb")
    assert (status, out) == (2, "mitdb: 2 subjects, 3 records, 0.02 h, 0.01 h of AF\n")
    assert "afiblab data fetch afdb" in err


def test_fetch_leaves_a_set_that_is_there(run):
    status, out, err = run("fetch", "mitdb", "afdb")
    assert status == 2 and "mitdb: already in" in out and "cannot download afdb" in err


def test_a_misspelt_name_is_refused(run):
    with pytest.raises(AfiblabError, match="Did you mean 'mitdb'"):
        run("check", "mitbd")
