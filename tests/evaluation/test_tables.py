import csv

import pandas as pd
import pytest

from afiblab.errors import AfiblabError
from afiblab.evaluation.tables import read_csv, write_csv

NAMES = ["=1+1", "+1", "-1", "@a", "\t=1", "\r=1", "'=1", '<b>,"x"', "a\n=1", "a\r=1", "007", "NA", "Åsa"]


@pytest.mark.parametrize("kind", ["str", "object", "category"])
def test_names_stay_text_and_come_back_as_they_were(tmp_path, kind):
    table = pd.DataFrame({"subject": pd.Series(NAMES, dtype=kind), "=value": -0.5})
    write_csv(table, tmp_path / "t.csv")
    with (tmp_path / "t.csv").open(newline="", encoding="utf-8") as file:
        heading, *rows = csv.reader(file)
    assert heading == ["subject", "'=value"]
    assert not any(name.startswith(tuple("=+-@\t\r")) for name, _ in rows)
    assert {value for _, value in rows} == {"-0.5"}
    assert read_csv(tmp_path / "t.csv").to_dict("list") == table.to_dict("list")


def test_a_missing_table_is_named(tmp_path):
    with pytest.raises(AfiblabError, match=r"absent\.csv: cannot be read"):
        read_csv(tmp_path / "absent.csv")
