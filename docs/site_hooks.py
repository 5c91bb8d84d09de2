"""Lets the pages link as files do, and still make a site that is whole in itself.

The README becomes the home page. A file outside docs/ that a page links to, such as a model card or a
source file, becomes a page under repository/.
"""

import os
import re
from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files, InclusionLevel
from mkdocs.structure.pages import Page

_DOCS = Path(__file__).parent.resolve()
_README = _DOCS.parent / "README.md"
_LINK = re.compile(r"\]\((?!\w+:)([^)#\s]+)")
_sources: dict[str, Path] = {}  # by each page's address on the site


def on_files(files: Files, config: MkDocsConfig) -> Files:
    _sources.clear()
    _sources.update({file.src_uri: _DOCS / file.src_uri for file in files.documentation_pages()})
    waiting = [_README, *_sources.values()]
    for path in waiting:
        if path.exists() and _address(path) not in _sources and not path.is_relative_to(_DOCS):
            _sources[_address(path)] = path
            files.append(
                File.generated(
                    config, _address(path), content=_text(path), inclusion=InclusionLevel.NOT_IN_NAV
                )
            )
        if path.exists() and (path.suffix == ".md" or path.is_dir()):
            linked = {_target(path, link) for link in _LINK.findall(_text(path))}
            waiting += sorted(linked - set(waiting))
    return files


def on_page_markdown(markdown: str, page: Page, **_: object) -> str:
    source, folder = _sources[page.file.src_uri], Path(page.file.src_uri).parent

    def on_the_site(link: re.Match[str]) -> str:
        return f"]({Path(os.path.relpath(_address(_target(source, link[1])), folder)).as_posix()}"

    return _LINK.sub(on_the_site, markdown) if source.suffix == ".md" or source.is_dir() else markdown


def on_page_content(html: str, **_: object) -> str:
    # In a table, GitHub needs a pipe escaped even within code, and Python-Markdown then shows the backslash.
    return re.sub(r"<td>.*?</td>", lambda cell: cell[0].replace(r"\|", "|"), html)


def _target(source: Path, link: str) -> Path:
    return (source.parent / link).resolve()


def _address(path: Path) -> str:
    if path == _README:
        return "index.md"
    if path.is_relative_to(_DOCS):
        return path.relative_to(_DOCS).as_posix()
    return f"repository/{path.relative_to(_DOCS.parent).as_posix().removesuffix('.md')}.md"


def _text(path: Path) -> str:
    title = f"# `{path.relative_to(_DOCS.parent).as_posix()}`"
    if path.is_dir():
        names = sorted(one.name for one in path.iterdir() if one.suffix in (".py", ".md", ".yaml"))
        return "\n".join([title, "", *(f"- [`{name}`]({path.name}/{name})" for name in names)])
    text = path.read_text(encoding="utf-8")
    return text if path.suffix == ".md" else f"{title}\n\n````{path.suffix[1:]}\n{text}````\n"
