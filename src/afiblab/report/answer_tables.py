"""Scores of the answers that `afiblab predict` gives, for each experiment that has `judge`."""

import pandas as pd

from afiblab.evaluation.answers import METRICS
from afiblab.evaluation.resampling import Estimate, split_seeds
from afiblab.evaluation.scores import GROUP
from afiblab.report.blocks import Block, Run, Section, estimate_cell, in_one_line, number, rhythm_name
from afiblab.report.tables import Cell, Table
from afiblab.report.titles import ANSWER_TITLES, PROTOCOLS, VERDICTS

_AGAINST = "against_"  # begins the scores of the bundle that an experiment was compared with
_LEADING = (
    *("verdict_f1", "verdict_sensitivity", "verdict_specificity", "af_cleared", "inconclusive"),
    *("answer_duration_f1", "af_free_time_called_af", "answer_episode_sensitivity"),
    "answer_false_episodes_per_day",
)
_OF_EPISODES = (
    *("brief_episode_sensitivity", "medium_episode_sensitivity", "long_episode_sensitivity"),
    "edge_error_s",
)
_WORST = 5


def answers_section(scores: pd.DataFrame, runs: list[Run], sets: dict[str, dict]) -> Section:
    """This reads only `scores.csv`, since a set's answers can be scored without its windows."""
    anchors = {(run.experiment, run.dataset, run.protocol): run.anchor for run in runs}
    of_answers = scores[scores["metric"].str.removeprefix(_AGAINST).isin(METRICS)]
    tables: list[Block] = []
    for dataset, of_set in of_answers.groupby("dataset", sort=False):
        ranked = []
        for key, rows in of_set.groupby(GROUP, sort=False):
            found = {row.metric: Estimate(row.value, row.low, row.high) for row in rows.itertuples()}
            about = {"Subjects": Cell(f"{rows['n_subjects'].max():,.0f}", PROTOCOLS.get(key[2], key[2]))}
            leading, episodes = (
                [
                    {"Experiment": Cell(key[0], small, anchors.get(key, "")), **more, **cells}
                    for prefix, small in (("", ""), (_AGAINST, "the bundle that it was compared with"))
                    if (cells := _cells(found, metrics, prefix))
                ]
                for metrics, more in ((_LEADING, about), (_OF_EPISODES, {}))
            )
            ranked.append(
                ((key[2] == "window", -found.get("verdict_f1", Estimate(0)).value), leading, episodes)
            )
        ranked.sort(key=lambda entry: entry[0])
        remarks = [text for key in ("title", "note") if (text := sets.get(dataset, {}).get(key))]
        tables.append(
            Table(dataset, [line for _, lines, _ in ranked for line in lines], in_one_line(remarks))
        )
        if by_length := [line for *_, lines in ranked for line in lines]:
            tables.append(Table(f"{dataset}: episodes by their length", by_length))
    note = (
        "What afiblab predict answers for whole recordings of unseen subjects, after its quality "
        "filter and its smoothing. An inconclusive answer on AF is a miss."
    )
    return Section("Answers", tables, [note])


def _cells(found: dict[str, Estimate], metrics: tuple[str, ...], prefix: str = "") -> dict[str, Cell]:
    return {ANSWER_TITLES.get(m, m): estimate_cell(found[prefix + m]) for m in metrics if prefix + m in found}


def answer_blocks(run: Run) -> list[Block]:
    """One run's scores of answers, its verdicts by rhythm, and its most confident wrong ones."""
    further = tuple(metric for metric in METRICS if metric not in (*_LEADING, *_OF_EPISODES))
    blocks: list[Block] = [
        Table("Answers", [_cells(run.scores, _LEADING)]),
        Table("", [_cells(run.scores, further)]),
        Table("Episodes by their length", [_cells(run.scores, _OF_EPISODES)]),
    ]
    if run.answers is None or run.answers.empty:
        return blocks
    answers = split_seeds(run.answers)[0]
    rhythm = answers["rhythm" if "rhythm" in answers else "truth"]
    counts = pd.crosstab(rhythm.replace("", "unlabelled"), answers["verdict"])
    rows = [
        {"Recordings of": Cell(rhythm_name(name))}
        | {title: Cell(f"{of_rhythm.get(verdict, 0):,}") for verdict, title in VERDICTS.items()}
        for name, of_rhythm in counts.iterrows()
    ]
    return [*blocks, Table("Verdicts", rows), _wrong_answers(answers.assign(rhythm=rhythm))]


def _wrong_answers(answers: pd.DataFrame) -> Table:
    p_af = answers.reindex(columns=["p_af"])["p_af"].astype(float)
    missed = answers.assign(p_af=p_af).query("truth == 'af' and verdict == 'no_af'")
    alarmed = answers.assign(p_af=p_af).query("truth == 'non_af' and verdict == 'af'")
    worst = [missed.sort_values("p_af")[:_WORST], alarmed.sort_values("p_af", ascending=False)[:_WORST]]
    rows = [
        {
            "Record": Cell(str(row.record)),
            "Subject": Cell(str(row.subject)),
            "Reference": Cell(rhythm_name(row.rhythm)),
            "Answer": Cell(VERDICTS[row.verdict]),
            "Probability of AF": Cell(number(row.p_af)),
        }
        for row in pd.concat(worst).itertuples()
    ]
    caption = f"{len(missed):,} with AF were called no AF, and {len(alarmed):,} without it were called AF."
    return Table("The most confident wrong answers", rows, caption)
