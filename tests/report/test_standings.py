"""MLflow's table for each test set, from the report's comparisons."""

import pandas as pd

from afiblab.evaluation.scores import score_predictions
from afiblab.evaluation.tables import read_csv
from afiblab.report import page
from afiblab.services.standings import read_standings
from tests.made_up_study import made_up_predictions, write_made_up_study


def test_each_table_holds_one_test_set_and_no_leaky_experiment(tmp_path, monkeypatch):
    runs = [
        made_up_predictions("weak", 12, 20, 1),
        made_up_predictions("strong", 12, 20, 3),
        made_up_predictions("leaky", 12, 20, 6).assign(protocol="window"),
        made_up_predictions("alone", 12, 20, 5).assign(dataset="other"),
    ]
    predictions = pd.concat(runs, ignore_index=True)
    write_made_up_study(tmp_path, predictions, score_predictions(predictions))
    monkeypatch.setattr(page, "_experiments", lambda *_: [])  # their figures take seconds
    page.write_report(tmp_path)
    tables = dict(read_standings(tmp_path))
    assert [(name, list(rows)) for name, rows in tables.items()] == [
        ("made_up", ["strong", "weak"]),
        ("other", ["alone"]),
    ]
    leader, second = tables["made_up"].values()
    assert (leader["Rank"], leader["F1 minus leader"], second["Rank"]) == ("01", "leader", "02")
    row = (
        read_csv(tmp_path / "plots/head_to_head.csv").query("experiment == 'weak' and metric == 'f1'").iloc[0]
    )
    assert second["F1"] == f"{row['value']:.3f} ({row['value_low']:.3f} to {row['value_high']:.3f})"
    assert second["F1 minus leader"] == f"{row['difference']:+.3f} ({row['low']:+.3f} to {row['high']:+.3f})"
    assert second["p for F1"] == f"{row['p_holm']:.2g}"
