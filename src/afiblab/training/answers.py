"""What a lab's steps use to score the answers that a fit gives for whole recordings."""

from afiblab.training.cases import Cases, answer_table
from afiblab.training.rule_search import search_rule

__all__ = ["Cases", "answer_table", "search_rule"]
