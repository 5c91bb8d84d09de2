import re
from fnmatch import fnmatch

import grimp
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


def test_the_shipped_lab_imports_only_what_a_lab_may(monkeypatch):
    section = PAGES["docs/architecture.md"].read_text().split("## What a lab may import")[1].split("\n## ")[0]
    allowed = []
    for packages, modules in re.findall(r"^\| (.*) \| (.*) \|$", section, re.MULTILINE)[1:]:
        for package in [f"afiblab.{name}" for name in re.findall(r"`(\w+)`", packages)] or ["afiblab"]:
            whole = {"all": [f"{package}.*"], "itself": [package]}
            allowed += whole.get(modules) or [f"{package}.{name}" for name in re.findall(r"`(\w+)`", modules)]
    monkeypatch.syspath_prepend(ROOT)
    graph = grimp.build_graph("afiblab", "flows", "tasks", "models", cache_dir=None)
    imported = {
        name
        for module in graph.modules
        for name in graph.find_modules_directly_imported_by(module)
        if name.startswith("afiblab") and not module.startswith("afiblab")
    }
    assert "afiblab.model" in imported
    assert {name for name in imported if not any(fnmatch(name, pattern) for pattern in allowed)} == set()
