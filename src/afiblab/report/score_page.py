"""The report of `afiblab score`: one HTML file, with no script and nothing to fetch."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import pandas as pd

from afiblab.evaluation.groups import GROUP_METRICS
from afiblab.evaluation.scored_set import ScoredSet
from afiblab.prediction.words import clock, lasting, printable
from afiblab.recording import RHYTHMS
from afiblab.report import score_words as words
from afiblab.report.recording.page import answer_html
from afiblab.report.tables import Cell, Table, table_of
from afiblab.report.templating import render, save_page
from afiblab.report.titles import ANSWER_TITLES, VERDICTS

_DRAWN = 4  # of each kind of mistake
_LISTED_EPISODES = 5


def write_page(path: Path, sets: Sequence[ScoredSet]) -> None:
    sections = [
        {
            "scored": scored,
            "counts": words.counts(scored),
            "tables": list(_tables(scored)),
            "mistakes": dict(_worst_mistakes(scored)),
        }
        for scored in sets
    ]
    save_page(path, render("scores", sections=sections))


def _tables(scored: ScoredSet) -> Iterator[Table]:
    scores = scored.scores
    overall = scores[scores["trait"] == ""].itertuples()
    rows = ((words.MEANINGS[row.metric], _value(row), f"{row.subjects:,}") for row in overall)
    yield table_of("", ("Score", "Value", "Subjects"), rows)
    yield _by_rhythm(scored.answers)
    for trait, of_trait in scores[scores["trait"] != ""].groupby("trait", sort=False):
        yield _by_group(str(trait), of_trait)


def _by_rhythm(answers: pd.DataFrame) -> Table:
    counts = pd.crosstab(answers["rhythm"], answers["verdict"]).reindex(columns=list(VERDICTS), fill_value=0)
    rows = [(name, *(f"{n:,}" for n in counts.loc[name])) for name in RHYTHMS if name in counts.index]
    return table_of("By rhythm", ("Label", *VERDICTS.values()), rows)


def _by_group(trait: str, scores: pd.DataFrame) -> Table:
    lines = []
    for (group, recordings, with_af), rows in scores.groupby(["group", "recordings", "with_af"], sort=False):
        values = {row.metric: _value(row) for row in rows.itertuples()}
        cells = (values.get(metric, "") for metric in GROUP_METRICS)
        lines.append((printable(group), f"{recordings:,}", f"{with_af:,}", *cells))
    headings = ("Group", "Recordings", "With AF", *map(ANSWER_TITLES.__getitem__, GROUP_METRICS))
    return table_of(f"By {printable(trait)}", headings, lines)


def _worst_mistakes(scored: ScoredSet) -> Iterator[tuple[str, list[dict[str, str]]]]:
    """The most confident mistakes of each kind. A subject appears once, so that no one fills the page."""
    wrong = scored.answers.loc[list(scored.mistakes)]
    has_af, verdict = wrong["truth"] == "af", wrong["verdict"]
    kinds = {
        "False negatives": wrong[has_af & (verdict == "no_af")].sort_values("p_af", kind="stable"),
        "False alarms": _most(wrong[(wrong["truth"] == "non_af") & (verdict == "af")], "p_af"),
        "AF without an answer": _most(wrong[has_af & (verdict == "inconclusive")], "wrong_s"),
        "AF found, but partly at the wrong times": _most(wrong[has_af & (verdict == "af")], "wrong_s"),
        "Brief AF, with other time called AF": _most(wrong[wrong["brief_af"] & (verdict == "af")], "wrong_s"),
    }
    for kind, rows in kinds.items():
        if len(worst := rows.drop_duplicates("subject")[:_DRAWN]):
            title = f"{kind}: the worst {len(worst)} of {len(rows):,}"
            yield title, [_mistake(scored, at) for at in worst.index]


def _most(rows: pd.DataFrame, column: str) -> pd.DataFrame:
    return rows.sort_values(column, ascending=False, kind="stable")


def _mistake(scored: ScoredSet, at: int) -> dict[str, str]:
    row, (part, answer, labelled_af) = scored.answers.loc[at], scored.mistakes[at]
    label = f"Subject {row['subject']}, labelled {row['rhythm']}."
    if labelled_af and labelled_af[0].end_s - labelled_af[0].start_s < answer.duration_s:
        longest = sorted(labelled_af, key=lambda span: span.start_s - span.end_s)[:_LISTED_EPISODES]
        spans = [f"{clock(start)} to {clock(end)}" for start, end, _ in sorted(longest)]
        more = len(labelled_af) - len(spans)
        label += f" AF is labelled from {', '.join(spans)}{f' and {more:,} shorter times' if more else ''}."
        label += f" The answer is wrong for {lasting(row['wrong_s'])}."
    html = answer_html(answer, scored.judge.read_again(part, answer), [span[:2] for span in labelled_af])
    return {"record": row["record"], "label": label, "html": html}


def _value(row: Any) -> Cell:
    value, _, interval = words.with_interval(row).partition(" ")
    return Cell(value, interval.strip("()"))
