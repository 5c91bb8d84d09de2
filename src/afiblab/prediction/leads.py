"""Joins the leads of a recording, so that one that is off or noisy costs nothing."""

import numpy as np
from scipy.special import expit, logit

from afiblab.prediction.rule import Rule
from afiblab.prediction.scored_windows import ScoredWindows, in_a_row, mean_over, overlap_s

_SUREST = 1e-7  # keeps the log-odds finite


def join_leads(leads: list[ScoredWindows], rule: Rule) -> ScoredWindows:
    """One row of windows, each with the evidence of the leads that are `usable` there."""
    leads = [lead for lead in leads if lead.seconds.any()] or leads[:1]
    if len(leads) == 1:
        return leads[0]
    grid, table = _on_one_grid(leads)
    grid = grid._replace(
        usable=grid.usable & (table.usable.sum(0) >= rule.least_leads * (table.seconds > 0).sum(0))
    )
    read = table.usable[:, grid.usable]
    clarity = np.where(read, np.maximum(1 - np.nan_to_num(table.p_noise[:, grid.usable]), 0.01), 0)
    if rule.join == "clearest":
        read = np.arange(len(leads))[:, None] == clarity.argmax(axis=0)
    weights, extra_certainty = read * clarity**rule.clarity_weight, 1 - 1 / read.sum(axis=0)

    def mean(values: np.ndarray) -> np.ndarray:
        return (np.where(read, values, 0.0) * weights).sum(axis=0) / weights.sum(axis=0)

    def median(values: np.ndarray) -> np.ndarray:
        ordered, count = np.sort(np.where(read, values, np.inf), axis=0), read.sum(axis=0)
        return np.take_along_axis(ordered, np.stack([(count - 1) // 2, count // 2]), axis=0).mean(axis=0)

    joined = {name: getattr(grid, name).copy() for name in ("bpm", "p_af", "score", "p_flutter", "p_ectopy")}
    for name, column in joined.items():
        values = getattr(table, name)[:, grid.usable]
        if name == "bpm":  # a lead with tall T waves may count double
            column[grid.usable] = median(values)
        elif name in ("p_af", "score"):
            evidence = (median if rule.join == "median" else mean)(log_odds(values))
            evidence += extra_certainty * ((rule.joined_slope - 1) * evidence + rule.joined_shift)
            column[grid.usable] = expit(evidence)
        else:
            column[grid.usable] = mean(values)
    return grid._replace(**joined)


def _on_one_grid(leads: list[ScoredWindows]) -> tuple[ScoredWindows, ScoredWindows]:
    """Common windows, and a table whose columns are leads by those windows."""
    if len({lead.start_s.tobytes() + lead.end_s.tobytes() for lead in leads}) == 1:
        table = ScoredWindows(*map(np.array, zip(*leads, strict=True)))
        best = np.lexsort((table.seconds, table.usable), axis=0)[-1]
        return ScoredWindows(*(column[best, np.arange(len(best))] for column in table)), table
    # Windows follow the beats, so each lead has its own. The best lead's count, and the others fill in.
    ranked = sorted(leads, key=lambda lead: -lead.seconds[lead.usable].sum())
    grid = ranked[0].where(ranked[0].usable)
    for more in [lead.where(lead.usable) for lead in ranked[1:]] + [
        lead.where(~lead.usable) for lead in ranked
    ]:
        grid = filled(grid, more)
    return grid, ScoredWindows(*map(np.stack, zip(*(_seen_from(grid, lead) for lead in leads), strict=True)))


def filled(grid: ScoredWindows, more: ScoredWindows) -> ScoredWindows:
    """Adds the windows that lie mostly in a hole of the grid, cut to fit it."""
    hole = grid.start_s.searchsorted((more.start_s + more.end_s) / 2)
    start = np.maximum(more.start_s, np.append(-np.inf, grid.end_s)[hole])
    end = np.minimum(more.end_s, np.append(grid.start_s, np.inf)[hole])
    share = (end - start) / np.maximum(more.end_s - more.start_s, 1e-9)
    added = more._replace(start_s=start, end_s=end, seconds=more.seconds * share).where(share > 0.5)
    both = in_a_row([grid, added])
    return both.where(np.argsort(both.start_s, kind="stable"))


def _seen_from(grid: ScoredWindows, lead: ScoredWindows) -> ScoredWindows:
    """A lead's values in the grid's windows. It counts in those of which it has read half."""
    read, start, end = lead.where(lead.usable), grid.start_s, grid.end_s
    means = {
        name: mean_over(read, getattr(read, name), start, end)
        for name in ("bpm", "p_noise", "p_flutter", "p_ectopy")
    }
    means |= {
        name: expit(mean_over(read, log_odds(getattr(read, name)), start, end)) for name in ("p_af", "score")
    }
    return grid._replace(
        seconds=overlap_s(np.column_stack(lead[:2]), start, end),
        usable=overlap_s(np.column_stack(read[:2]), start, end) > (end - start) / 2,
        **means,
    )


def log_odds(p: np.ndarray) -> np.ndarray:
    return logit(p.clip(_SUREST, 1 - _SUREST))
