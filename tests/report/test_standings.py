"""MLflow's table for each test set, from the report's comparisons."""

from afiblab.evaluation.tables import read_csv
from afiblab.services.standings import read_standings


def test_each_table_holds_one_test_set_and_no_leaky_experiment(results, odd_names):
    tables = dict(read_standings(results))
    assert list(tables) == ["made_up", odd_names["dataset"], "strips"]
    (_, leader), (name, second) = tables["made_up"].items()
    assert (leader["Rank"], leader["F1 minus leader"], name) == ("01", "leader", odd_names["experiment"])
    row = read_csv(results / "plots/head_to_head.csv").query("experiment == @name and metric == 'f1'").iloc[0]
    assert second["F1"] == f"{row['value']:.3f} ({row['value_low']:.3f} to {row['value_high']:.3f})"
    assert second["F1 minus leader"] == f"{row['difference']:+.3f} ({row['low']:+.3f} to {row['high']:+.3f})"
    assert second["p for F1"] == f"{row['p_holm']:.2g}"
