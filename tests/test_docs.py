import re

import pytest

from docs.tables import ROOT, filled, pages

PAGES = {str(path.relative_to(ROOT)): path for path in pages()}


@pytest.mark.parametrize("name", PAGES)
def test_scores_are_those_of_the_committed_results(name):
    text = PAGES[name].read_text(encoding="utf-8")
    assert text == filled(text), "run: python docs/tables.py"


def test_a_stale_score_is_put_right():
    page = PAGES["README.md"].read_text(encoding="utf-8")
    stale = re.sub(r"(<!-- scores.*?)0\.\d{3}", r"\g<1>9.999", page, count=1, flags=re.DOTALL)
    assert stale != page and filled(stale) == page


@pytest.mark.parametrize("name", PAGES)
def test_links_lead_somewhere(name):
    for target, heading in re.findall(
        r"\]\((?!http)([^)#]*)#?([^)]*)\)", PAGES[name].read_text(encoding="utf-8")
    ):
        path = PAGES[name].parent / target if target else PAGES[name]
        assert path.exists(), target
        if heading:
            titles = re.findall(r"^#+ (.*)", path.read_text(encoding="utf-8"), re.MULTILINE)
            assert heading in [re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles], (
                target
            )
