"""Public names of released versions that afiblab itself no longer uses. `names` serves their old paths."""

from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np

from afiblab.prediction.answer import Prediction
from afiblab.prediction.rule import Rule
from afiblab.prediction.scored_windows import noise_wins
from afiblab.recording import Recording
from afiblab.report.recording.chart import HEIGHT, WIDTH
from afiblab.report.recording.strips import strip_figures

SWAPS = 9999
WHOLE_S, SHORTEST_EPISODE_S = Rule.whole_s, Rule.shortest_episode_s
STYLE = (Path(__file__).parents[1] / "report/templates/page.css").read_text(encoding="utf-8")


def is_noise(outputs: dict[str, np.ndarray]) -> np.ndarray:
    return noise_wins(outputs["p_af"], outputs.get("p_noise", np.nan), 1.0)


def strips(answer: Prediction, chunks: Iterable[tuple[float, Recording]]) -> Iterator[tuple[str, str]]:
    """The caption and the SVG element of each strip that the answer's page shows."""
    for caption, drawing, paper_mm, *_ in strip_figures(answer, chunks):
        box = "0 0 {}0 {}0".format(*paper_mm) if paper_mm else f"0 0 {WIDTH} {HEIGHT}"
        yield caption, f'<svg viewBox="{box}">{drawing}</svg>'
