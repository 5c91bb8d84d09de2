"""SVDB and AFTDB, whose traps are unmarked AF and patients shared with LTAFDB."""

import csv

import numpy as np

from afiblab.datasets.aftdb import Aftdb
from afiblab.datasets.aftdb_in_ltafdb import PLACES, RHYTHM_CHANGES
from afiblab.datasets.ltafdb import Ltafdb
from afiblab.datasets.svdb import Svdb
from afiblab.leakage import person_of


def test_svdb_gives_its_ectopy_and_leaves_out_the_records_with_af(real_data):
    recordings = list(Svdb(all_leads=True).read_checked(real_data("svdb")))
    assert [one.record for one in recordings] == ["800", "801", "809", "820", "865", "885"]
    assert {(one.fs, one.duration_s, len(one.other_channels)) for one in recordings} == {(128, 1800, 1)}
    assert {span.name for one in recordings for span in one.rhythms} == {"non_af"}
    assert sum((one.beat_types == "S").sum() for one in recordings) > 1000


def test_aftdbs_patients_are_ltafdbs(real_data, shared):
    people = {one.record: person_of(one, "aftdb") for one in Aftdb().read_checked(real_data("aftdb"))}
    with (shared / "data/aftdb_in_ltafdb.csv").open() as file:
        rows = [row for row in csv.DictReader(file) if row["ltafdb_record"]]
    assert {row["record"]: (row["ltafdb_record"], int(row["offset_samples"])) for row in rows} == PLACES
    placed = {record: f"ltafdb/{place[0]}" for record, place in PLACES.items()}
    assert people == placed | {"s07": placed["t07"], "b11": "aftdb/b11", "b18": "aftdb/b18"}


def test_aftdbs_rhythms_are_those_that_ltafdb_gives_the_same_minutes(real_data):
    minutes = {one.record: one for one in Aftdb(signals=False).read(real_data("aftdb"))}
    days = {part.name: part for part in Ltafdb(signals=False).parts(real_data("ltafdb"))}
    times = (np.arange(7680) + 0.5) / 128
    for record in ["n01", "t01", *RHYTHM_CHANGES]:
        name, offset = PLACES[record]
        (day,) = days[name].read()
        np.testing.assert_array_equal(minutes[record].rhythm_at(times), day.rhythm_at(offset / 128 + times))
