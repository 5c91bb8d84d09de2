import shutil
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from scipy.io import loadmat, savemat

from afiblab.cli import main
from afiblab.datasets import DATASETS
from afiblab.datasets.record_lists import PUBLISHED, RecordList
from afiblab.errors import AfiblabError
from afiblab.leakage import signal_hash
from afiblab.settings import find_class

WHOLE_IN_SHARED = [
    "afdb",
    "aftdb",
    "cpsc2021",
    "liu2022",
    "ltafdb",
    "mimic_perform_af",
    "mitdb",
    "mmash",
    "nsrdb",
    "nstdb",
    "spc2015",
]


def dataset(name):
    return find_class(name, DATASETS, "data set")()


def read_listed(name, folder):
    with RecordList.find(PUBLISHED, name).only_listed(dataset(name), folder) as listed:
        return {recording.record: signal_hash(recording) for recording in dataset(name).read(listed)}


@pytest.fixture
def copy(real_data, tmp_path):
    return lambda name: Path(
        shutil.copytree(real_data(name), tmp_path / "nested" / "deeper", copy_function=shutil.copyfile)
    )


@pytest.mark.parametrize("name", WHOLE_IN_SHARED)
def test_the_published_lists_name_the_records_that_were_used(real_data, name):
    located = RecordList.find(PUBLISHED, name).locate(dataset(name), real_data(name))
    assert located and all(path == real_data(name) / listed for listed, path in located.items())


def test_a_publishers_whole_download_gives_only_the_listed_records(real_data, copy, tmp_path):
    folder = copy("cpsc2021")
    for path in folder.glob("data_0_1.*"):
        content = path.read_bytes()
        path.with_stem("data_7_1").write_bytes(content.replace(b"data_0_1", b"data_7_1"))
    header = folder / "data_0_1.hea"
    header.write_bytes(header.read_bytes().replace(b"\r\n", b"\n").replace(b"\n", b"\r\n"))
    (folder / "RECORDS").write_text("data_0_1\ndata_7_1\n")
    assert len(list(dataset("cpsc2021").read(folder))) == 6
    assert read_listed("cpsc2021", tmp_path) == read_listed("cpsc2021", real_data("cpsc2021"))


def test_lius_own_files_are_not_rounded_and_lie_among_others(real_data, copy):
    folder = copy("liu2022")
    first = min(folder.glob("*.mat"))
    arrays = loadmat(first)
    finer = arrays["ppgseg"].astype(float) + np.random.default_rng(0).uniform(
        -4e-4, 4e-4, arrays["ppgseg"].shape
    )
    for path in (first, folder / "MPA_999999999999.mat"):
        savemat(path, {"ppgseg": finer, "labels": arrays["labels"]})
    savemat(folder / "gradshow_AF.mat", {"ppgseg": finer[:1]})
    assert len(list(dataset("liu2022").parts(folder))) == 29
    assert read_listed("liu2022", folder) == read_listed("liu2022", real_data("liu2022"))


def test_a_missing_or_changed_record_is_named(copy):
    folder, records = copy("mmash"), RecordList.find(PUBLISHED, "mmash")
    beats = folder / "DataPaper/user_9/RR.csv"
    beats.write_bytes(beats.read_bytes()[:-40])
    with pytest.raises(AfiblabError, match=r"record DataPaper/user_9/RR differs .*mmash\.csv"):
        records.locate(dataset("mmash"), folder)
    shutil.rmtree(folder / "DataPaper/user_1")
    with pytest.raises(AfiblabError, match="record DataPaper/user_1/RR is missing"):
        records.locate(dataset("mmash"), folder)


def test_a_lab_pins_its_own_list_and_a_damaged_one_is_named(real_data, tmp_path):
    folder = real_data("nstdb")
    assert main(["data", "pin", "nstdb", "--data", str(folder.parent), "--out", str(tmp_path)]) == 0
    own = RecordList.find(str(tmp_path), "nstdb")
    assert replace(own, lists=PUBLISHED) == RecordList.find(PUBLISHED, "nstdb")
    own.path.write_text("record,suffixes,fingerprint\n../bw,.hea,0\n")
    with pytest.raises(AfiblabError, match="damaged list of records: it names a file outside"):
        own.locate(dataset("nstdb"), folder)
