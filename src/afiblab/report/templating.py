"""Renders the Jinja templates in templates/, from which every page is made. They escape all text."""

from base64 import b64encode
from pathlib import Path
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from afiblab.files import replacing
from afiblab.prediction.words import printable

_TEMPLATES = Environment(loader=PackageLoader("afiblab.report"), autoescape=True, undefined=StrictUndefined)
_TEMPLATES.filters.update(base64=lambda content: b64encode(content).decode(), printable=printable)


def render(template: str, **values: Any) -> str:
    return _TEMPLATES.get_template(f"{template}.html.jinja").render(values)


def save_page(path: Path, page: str) -> None:
    with replacing(path) as scratch:
        scratch.write_text(page, encoding="utf-8")
