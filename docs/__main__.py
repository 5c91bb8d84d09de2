"""Refreshes all generated text in the README and the docs: `python -m docs`."""

from docs.tables import ROOT, filled, pages

for path in pages():
    before = path.read_text(encoding="utf-8")
    if (after := filled(before)) != before:
        path.write_text(after, encoding="utf-8")
        print(f"Refreshed {path.relative_to(ROOT)}")
