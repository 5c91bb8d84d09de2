"""An ECG's XML as a tree, under the limits of `xml_stream`. Tags are in lower case, without namespaces."""

import base64
import re
from typing import IO
from xml.etree.ElementTree import Element, TreeBuilder

from afiblab.errors import AfiblabError
from afiblab.readers import limits, xml_stream
from afiblab.readers.request import Request


def read_tree(request: Request, file: IO[bytes]) -> Element:
    request.require_size_within(limits.SMALL_FILE_BYTES)
    builder, count = TreeBuilder(), 0

    def on_start(name: str, attributes: dict[str, str]) -> None:
        nonlocal count
        count += 1 + len(attributes)
        limits.require_within(count, limits.XML_TREE_PARTS, "XML elements and attributes")
        builder.start(xml_stream.bare(name), attributes)

    def on_end(name: str, _: str) -> None:
        builder.end(xml_stream.bare(name))

    xml_stream.parse(file, on_start, on_end, on_text=builder.data)
    return builder.close()


def text_at(element: Element, path: str, attribute: str | None = None) -> str:
    """Empty where there is no such element or attribute."""
    found = element.find(path)
    return "" if found is None else (found.get(attribute, "") if attribute else found.text or "").strip()


def number_of(text: str, what: str) -> float:
    """Some systems write the decimal commas of their own language."""
    if not re.fullmatch(r"[-+]?[0-9]{0,15}[.,]?[0-9]{1,20}([eE][-+]?[0-9][0-9]?)?", text):
        raise AfiblabError(f"its {what} is missing, or is no number.")
    return float(text.replace(",", "."))


def from_base64(text: str) -> bytes:
    try:
        return base64.b64decode(text.encode().translate(None, b" \t\r\n"), validate=True)
    except ValueError:
        raise AfiblabError("its samples are damaged: they are not valid Base64.") from None
