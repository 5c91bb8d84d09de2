import re
from pathlib import Path

import pytest

DOCS = Path(__file__).parents[2] / "docs"
_STEP = re.compile(r"```sh\n(.*?)```\n(?:\n```text\n(.*?)```)?", re.DOTALL)
_NEXT = "=== the next step ==="


def words(text):
    """Without the numbers, whose last digits follow the processor."""
    return " ".join(re.sub(r"[-+(]*\d[\d.e+)-]*", "#", text).split())


@pytest.mark.parametrize(("page", "outputs"), [("tutorial", 5), ("own-network", 3)])
def test_the_tutorials_commands_print_what_it_shows(home, page, outputs):
    # The pages are a server's, which never ends; the tests of tracking open them in a browser.
    steps = [step for step in _STEP.findall((DOCS / f"{page}.md").read_text()) if step[0] != "afiblab ui\n"]
    (home.folder / page).mkdir()
    script = f"echo '{_NEXT}'\n".join(commands for commands, _ in steps)
    printed = home.within(page)("bash", "-ec", script).split(_NEXT)
    assert sum(bool(shown) for _, shown in steps) >= outputs
    for (_, shown), real in zip(steps, printed, strict=True):
        for line in shown.splitlines():
            assert line == "..." or words(line) in words(real)
