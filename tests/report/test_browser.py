"""The report as a reader meets it: in headless Chromium, with no network."""

import os
import shutil

import pytest

from afiblab.evaluation.tables import read_csv


@pytest.fixture(scope="module")
def browser():
    names = ("chromium", "chromium-browser", "google-chrome")
    if not (chromium := next(filter(None, map(shutil.which, names)), None)):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("needs chromium on the PATH")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture
def page(browser, results, tmp_path):
    alone = shutil.copy(results / "report.html", tmp_path)
    page, asked, complaints = browser.new_page(offline=True, viewport={"width": 1280, "height": 900}), [], []
    page.on("request", lambda request: asked.append(request.url))
    page.on("console", lambda message: complaints.append(message.text))
    page.goto(f"file://{alone}")
    yield page
    page.close()
    assert [url for url in asked if not url.startswith("data:")] == [f"file://{alone}"]
    assert not complaints


def rows(table):
    """Each row as its headings and the lines of its cells."""
    headings = table.locator("th").all_inner_texts()
    cells = [row.locator("td").all_inner_texts() for row in table.locator("tbody tr").all()]
    return [dict(zip(headings, map(str.splitlines, row), strict=True)) for row in cells]


def open_everything(page):
    page.locator("details").evaluate_all("all => all.forEach(one => one.open = true)")


def test_the_leaderboard_comes_first_and_the_command_last(page):
    titles = [
        "Leaderboard",
        "Leakage",
        "Searches",
        "Side by side",
        "Each experiment",
        "Reproduce",
    ]
    assert page.locator("h2").all_inner_texts() == page.locator("nav a").all_inner_texts() == titles
    ending = page.locator("#reproduce").inner_text()
    assert "1" * 20 in ending and ending.strip().endswith("afiblab run --study made_up")


def test_the_leaderboard_shows_the_scores_with_the_best_first_and_leaks_last(page, results):
    scores = read_csv(results / "scores.csv").query("metric == 'f1' and dataset == 'made_up'")
    honest, (leaky,) = (list(part.itertuples()) for part in (scores.iloc[:2], scores.iloc[2:]))
    assert leaky.value > max(score.value for score in honest)
    expected = [*sorted(honest, key=lambda score: -score.value), leaky]
    for row, score in zip(rows(page.locator("table").first), expected, strict=True):
        assert row["Experiment"] == [score.experiment]
        assert row["F1"] == [f"{score.value:.3f}", f"{score.low:.3f} – {score.high:.3f}"]
        assert row["Paper"] == ["F1 0.754"]
    (gap,) = rows(page.locator("#part-2 table"))
    assert gap["Gap"] == [f"{leaky.value - expected[0].value:.3f}"]


def test_an_external_set_without_af_shows_time_called_af_and_no_papers_figure(page):
    (row,) = rows(page.locator("table").nth(1))
    assert row["Protocol"] == ["external", "from made_up"]
    assert row["Share of time called AF"] == row["False-positive rate"]  # as its windows are equally long
    assert not {"F1", "Paper"} & set(row)


def test_names_stay_text(page, odd_names):
    open_everything(page)
    text = page.locator("body").inner_text()
    assert all(name in text for name in odd_names.values())
    assert page.locator("script, i, img:not([src^='data:image/png'])").count() == 0
    assert page.title() == "Made-up predictions"


def test_a_name_leads_to_its_experiment(page):
    section = page.locator("details", has_text="long_name on strips").locator("table").first
    assert not section.is_visible()
    page.get_by_role("link", name="four").click()
    section.wait_for(state="visible")
    assert "Challenge F1" in section.inner_text()


@pytest.mark.parametrize("width", [1280, 400])
def test_every_figure_shows_and_nothing_overflows(page, results, width):
    page.set_viewport_size({"width": width, "height": 900})
    open_everything(page)
    drawn = page.locator("img").evaluate_all("all => all.map(one => one.naturalWidth > 0 && one.alt != '')")
    assert drawn == [True] * len(list(results.glob("figures/*/*.png")))
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    if width > 1000:  # on a telephone, tables scroll sideways
        assert page.locator(".wide").evaluate_all(
            "all => all.every(one => one.scrollWidth <= one.clientWidth)"
        )
