"""XML as a stream of tags, in bounded memory.

Everything before the root is skipped unparsed. So no entity is ever defined or fetched, and the broken
DTD of iOS 16 does no harm.
"""

import re
from collections.abc import Callable, Iterator
from typing import IO
from xml.parsers import expat

from afiblab.errors import AfiblabError
from afiblab.readers import limits
from afiblab.readers.signatures import root_tag
from afiblab.readers.text import HEAD_BYTES, open_text

_BLOCK_CHARACTERS = limits.MB
_CONTROLS = bytes(set(range(32)) - set(b"\t\n\r"))
_CONTROL_REFERENCE = re.compile(rb"&#(?:x0*1?[0-9a-fA-F]|0*[12]?\d|0*3[01]);")


def bare(name: str) -> str:
    """In lower case, and without its namespace's prefix."""
    return name.rpartition(":")[2].lower()


def parse(
    file: IO[bytes],
    on_start: Callable[[str, dict[str, str]], None],
    on_end: Callable[[str, str], None] | None = None,
    mend: Callable[[bytes], bytes] = lambda block: block,
    on_text: Callable[[str], None] | None = None,
) -> None:
    """Calls `on_start(name, attributes)` and `on_end(name, text)`. `mend` repairs a run of whole tags.

    `on_end` gets only the start of a long text. With `on_text`, that gets all text instead.
    """
    parser, depth, text = expat.ParserCreate("utf-8"), 0, ""

    def start(name: str, attributes: dict[str, str]) -> None:
        nonlocal depth, text
        depth, text = depth + 1, ""
        if depth > limits.NESTING:
            limits.require_within(depth, limits.NESTING, "levels of nesting")
        on_start(name, attributes)

    def end(name: str) -> None:
        nonlocal depth
        depth -= 1
        if on_end:
            on_end(name, text)

    def characters(more: str) -> None:
        nonlocal text
        text = (text + more).lstrip()[:100]

    parser.StartElementHandler, parser.EndElementHandler = start, end
    if on_end:
        parser.CharacterDataHandler = on_text or characters
    parser.buffer_text = True
    fed = 0
    try:
        for block in map(mend, _blocks(file)):
            parser.Parse(block)
            fed += len(block)
            # Where a C long has 32 bits, the parser's count wraps.
            limits.require_within(
                (fed - parser.CurrentByteIndex) % 2**32, limits.XML_TAG_BYTES, "bytes in a tag"
            )
            limits.require_within(len(parser.intern), limits.XML_NAMES, "different XML names")  # type: ignore[attr-defined]
        parser.Parse(b"", True)
    except expat.ExpatError as error:
        cause = expat.ErrorString(error.code)
        raise AfiblabError(f"its XML is damaged or cut short at line {error.lineno}: {cause}.") from None


def _blocks(file: IO[bytes]) -> Iterator[bytes]:
    """UTF-8 from the root on, without control characters, cut only before a tag."""
    stream = open_text(file)
    head = stream.read(HEAD_BYTES)
    root = root_tag(head)
    prolog = head[: root.start()] if root else head
    if "<!ENTITY" in prolog:
        raise AfiblabError("its XML defines entities, which no export does. They are refused.")
    rest = b"\n" * prolog.count("\n") + head[len(prolog) :].encode()
    while True:
        piece = stream.read(_BLOCK_CHARACTERS)
        data = rest + piece.encode()
        cut = max(0, data.rfind(b"<")) if piece else len(data)
        rest = data[cut:]
        limits.require_within(len(rest), limits.XML_TAG_BYTES, "bytes in a tag")
        yield _CONTROL_REFERENCE.sub(b" ", data[:cut].translate(None, _CONTROLS))
        if not piece:
            return
