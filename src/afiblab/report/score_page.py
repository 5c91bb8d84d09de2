"""The report of `afiblab score`: one HTML file, with no script and nothing to fetch."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

import pandas as pd

from afiblab.evaluation.groups import GROUP_METRICS
from afiblab.evaluation.scored_set import ScoredSet
from afiblab.files import replacing
from afiblab.prediction.words import clock, lasting
from afiblab.recording import RHYTHMS
from afiblab.report import score_words as words
from afiblab.report.recording.chart import text_html
from afiblab.report.recording.page import STYLE, answer_html

_DRAWN = 4  # of each kind of mistake
_LISTED_EPISODES = 5
_VERDICTS = {"af": "Told AF", "no_af": "Told no AF", "inconclusive": "Inconclusive"}
_GROUP_HEADINGS = (
    "Recordings",
    "With AF",
    "F1",
    "Sensitivity",
    "Specificity",
    "AF told no AF",
    "Inconclusive",
)
_STYLE = """
.scores { overflow-x: auto } .scores :is(th, td) { text-align: right; vertical-align: top }
.scores :is(th, td):first-child { text-align: left; overflow-wrap: normal } small { color: #4c5868 }
.groups small { display: block } .warning { background: #fff3cd; padding: .5em .8em; margin: .6em 0 }
article { border-top: 1px solid #dfe4ea; margin: 1.5em 0 } article .verdict { font-size: 1em }
h3 { margin: 1.6em 0 0 } h4 { margin: .5em 0 0 } h4, li { overflow-wrap: anywhere }
"""
_INTRODUCTION = (
    "These are the answers that afiblab predict gives. An inconclusive answer on AF counts as a miss. "
    "Brackets hold 95% intervals by subject. This is research software, not a medical device."
)


def write_page(path: Path, sets: Sequence[ScoredSet]) -> None:
    page = [
        '<!doctype html><html lang="en"><meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>AF scores</title><style>{STYLE}{_STYLE}</style><h1>AF scores</h1><p>{_INTRODUCTION}</p>",
        *(f"<section>{''.join(_section(scored))}</section>" for scored in sets),
        "</html>",
    ]
    with replacing(path) as scratch:
        scratch.write_text("\n".join(page), encoding="utf-8")


def _section(scored: ScoredSet) -> Iterator[str]:
    dataset, scores = scored.named.dataset, scored.scores
    yield f"<h2>{text_html(scored.named.name)}</h2>"
    yield from (f'<p class="warning">Warning: {text_html(warning)}</p>' for warning in scored.warnings)
    yield from (f"<p>{text_html(line)}</p>" for line in words.counts(scored))
    yield f'<p class="aside">{text_html(f"{dataset.title}. {dataset.credit}. {scored.note}")}</p>'
    yield _table(
        ("Score", "Value", "Subjects"),
        (
            (words.MEANINGS[row.metric], _value(row), f"{row.subjects:,}")
            for row in scores[scores["trait"] == ""].itertuples()
        ),
    )
    yield f"<h3>By rhythm</h3>{_by_rhythm(scored.answers)}"
    for trait, rows in scores[scores["trait"] != ""].groupby("trait", sort=False):
        yield f'<div class="groups"><h3>By {text_html(str(trait))}</h3>{_by_group(str(trait), rows)}</div>'
    if scored.refusals:
        items = "".join(f"<li>{text_html(refusal.error)}</li>" for refusal in scored.refusals)
        yield f"<h3>Could not be read</h3><ul>{items}</ul>"
    yield from _worst_mistakes(scored)


def _by_rhythm(answers: pd.DataFrame) -> str:
    counts = pd.crosstab(answers["rhythm"], answers["verdict"]).reindex(columns=list(_VERDICTS), fill_value=0)
    rows = [(name, *(f"{n:,}" for n in counts.loc[name])) for name in RHYTHMS if name in counts.index]
    return _table(("Label", *_VERDICTS.values()), rows)


def _by_group(trait: str, scores: pd.DataFrame) -> str:
    lines = []
    for (group, recordings, with_af), rows in scores.groupby(["group", "recordings", "with_af"], sort=False):
        values = {row.metric: _value(row) for row in rows.itertuples()}
        cells = (values.get(metric, "–") for metric in GROUP_METRICS)
        lines.append((text_html(group), f"{recordings:,}", f"{with_af:,}", *cells))
    return _table((text_html(trait.capitalize()), *_GROUP_HEADINGS), lines)


def _worst_mistakes(scored: ScoredSet) -> Iterator[str]:
    """The surest first, and a subject once in each kind, so that one person does not fill the page."""
    wrong = scored.answers.loc[list(scored.mistakes)]
    has_af, verdict = wrong["truth"] == "af", wrong["verdict"]
    kinds = {
        "AF that was told no AF": wrong[has_af & (verdict == "no_af")].sort_values("p_af", kind="stable"),
        "False alarms": _most(wrong[(wrong["truth"] == "non_af") & (verdict == "af")], "p_af"),
        "AF without an answer": _most(wrong[has_af & (verdict == "inconclusive")], "wrong_s"),
        "AF found, but partly at the wrong times": _most(wrong[has_af & (verdict == "af")], "wrong_s"),
        "Brief AF, with other time called AF": _most(wrong[wrong["brief_af"] & (verdict == "af")], "wrong_s"),
    }
    for kind, rows in kinds.items():
        if len(worst := rows.drop_duplicates("subject")[:_DRAWN]):
            yield f"<h3>{kind}: the worst {len(worst)} of {len(rows):,}</h3>"
            yield from (_mistake(scored, at) for at in worst.index)


def _most(rows: pd.DataFrame, column: str) -> pd.DataFrame:
    return rows.sort_values(column, ascending=False, kind="stable")


def _mistake(scored: ScoredSet, at: int) -> str:
    row, (part, answer, labelled_af) = scored.answers.loc[at], scored.mistakes[at]
    label = f"Subject {row['subject']}, labelled {row['rhythm']}."
    if labelled_af and labelled_af[0].end_s - labelled_af[0].start_s < answer.duration_s:
        longest = sorted(labelled_af, key=lambda span: span.start_s - span.end_s)[:_LISTED_EPISODES]
        spans = [f"{clock(start)} to {clock(end)}" for start, end, _ in sorted(longest)]
        more = len(labelled_af) - len(spans)
        label += f" AF is labelled from {', '.join(spans)}{f' and {more:,} shorter times' if more else ''}."
        label += f" The answer is wrong for {lasting(row['wrong_s'])}."
    body = answer_html(answer, scored.judge.read_again(part, answer), [span[:2] for span in labelled_af])
    return f"<article><h4>{text_html(row['record'])}</h4><p>{text_html(label)}</p>{body}</article>"


def _value(row: object) -> str:
    value, _, interval = words.with_interval(row).partition(" ")
    return f"{value} <small>{interval}</small>"


def _table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """The cells are HTML."""
    head = "".join(f"<th>{heading}</th>" for heading in headings)
    body = "".join(f"<tr>{''.join(f'<td>{cell}</td>' for cell in row)}</tr>" for row in rows)
    return f'<div class="scores"><table><tr>{head}</tr>{body}</table></div>'
