import pandas as pd
import pytest

from afiblab.evaluation.scores import score_predictions
from afiblab.report.page import write_report
from tests.made_up_study import (
    NOISY,
    OPTIONAL,
    in_four_classes,
    made_up_extras,
    made_up_predictions,
    write_made_up_study,
)


@pytest.fixture(scope="session")
def odd_names():
    return {
        "experiment": '=1+1 <script>document.title="run"</script>',
        "dataset": "../<i>runners",
        "subject": "<img src=x>$^$",
    }


@pytest.fixture(scope="session")
def results(tmp_path_factory, odd_names):
    """A report with every kind of section, on names that a page, a spreadsheet or a path could misread."""

    def plain(name, *size, **options):
        return made_up_predictions(name, *size, **options).drop(columns=OPTIONAL + NOISY)

    best = made_up_predictions("WWW_network_with_a_name_of_forty_letters", 12, 40, 2.5)
    odd = plain(odd_names["experiment"], 12, 40, 1, seed=1)
    runners = plain(odd_names["experiment"], 3, 10, 1, with_af=False)
    runs = [
        odd.assign(subject=odd_names["subject"] + odd["subject"], record="=" + odd["record"], model="simple"),
        runners.assign(dataset=odd_names["dataset"], protocol="external", fold=-1, contiguous=True),
        best,
        plain("leaky", 12, 40, 6).assign(protocol="window", contiguous=False),
        in_four_classes(plain("four_classes_by_a_network_with_a_long_name", 200, 1)).assign(dataset="strips"),
    ]
    predictions, folder = pd.concat(runs, ignore_index=True), tmp_path_factory.mktemp("report") / "results"
    write_made_up_study(folder, predictions, score_predictions(predictions))
    network = [best["experiment"][0]]
    write_report(folder, made_up_extras(best.iloc[::4], network, network))
    return folder
