import pandas as pd

from afiblab.evaluation.set_shift import shift_scores


def windows(source, p_af, epistemic):
    people = [f"{source}/{number}" for number in range(4)]
    return pd.DataFrame({"subject": list("abcd"), "person": people, "p_af": p_af, "epistemic": epistemic})


def test_each_measure_is_scored_by_how_often_the_other_set_is_less_certain():
    resting = windows("resting", [0.01, 0.99, 0.02, 0.98], [0.1, 0.2, 0.3, 0.4])
    moving = windows("moving", [0.4, 0.6, 0.3, 0.7], [0.0, 0.0, 0.0, 0.5])
    found = {name: (score, subjects) for name, score, subjects in shift_scores(resting, moving, 0)}
    assert {name: (score.value, subjects) for name, (score, subjects) in found.items()} == {
        "shift_auroc_confidence": (1, 8),
        "shift_auroc_epistemic": (0.25, 8),
    }
    assert found["shift_auroc_confidence"][0].low < 0.6  # four subjects prove little
