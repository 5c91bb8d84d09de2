import re
from fnmatch import fnmatch

import grimp
import pytest

from afiblab.settings import build, find_class
from afiblab.study import Section, load_study
from afiblab.views import VIEWS
from docs import sizes
from docs.tables import ROOT, filled, pages

PAGES = {str(path.relative_to(ROOT)): path for path in pages()}


@pytest.mark.parametrize("name", PAGES)
def test_generated_text_follows_the_results_and_the_code(name):
    text = PAGES[name].read_text(encoding="utf-8")
    assert text == filled(text), "run: python -m docs"


def test_a_stale_score_is_put_right():
    page = PAGES["README.md"].read_text(encoding="utf-8")
    stale = re.sub(r"(<!-- scores.*?)0\.\d{3}", r"\g<1>9.999", page, count=1, flags=re.DOTALL)
    assert stale != page and filled(stale) == page


def test_sizes_and_budgets_come_from_manifests_and_results():
    assert sizes.filled("{@ecg-1/values}") == "121,020"
    assert (
        sizes.filled("{@papers/vgg16/epochs*steps_per_epoch} of {@papers/vgg16/batch_size}") == "6,000 of 32"
    )
    assert sizes.filled("{@release/ppg/steps+wave_steps} > {@release/ppg/folds/steps+wave_steps}") == (
        sizes.filled("{@ppg/steps+wave_steps}") + " > 2,100"
    )


def test_every_key_of_a_study_is_described():
    sections, bare = [Section], []
    for section in sections:
        sections += section.__subclasses__()
        bare += [
            f"{section.__name__}.{key}" for key, one in section.model_fields.items() if not one.description
        ]
    assert len(sections) > 10 and bare == []


def test_the_examples_of_whole_studies_are_valid(tmp_path):
    examples = [
        (name, block)
        for name, path in PAGES.items()
        for block in re.findall(r"```yaml\n(.*?)```", path.read_text(encoding="utf-8"), re.DOTALL)
        if {"views", "experiments"} <= set(re.findall(r"^(\w+):", block, re.MULTILINE))
    ]
    assert len(examples) > 10
    for name, block in examples:
        (path := tmp_path / f"{name.replace('/', '-')}.yaml").write_text(block, encoding="utf-8")
        for entry in load_study(path).views.values():
            build(find_class(entry.view, VIEWS, "view"), entry.model_extra)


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
