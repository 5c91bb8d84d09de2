"""The report of `predict`: one HTML file, with no script and nothing to fetch."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from html import escape
from pathlib import Path

from afiblab.errors import AfiblabError
from afiblab.files import replacing
from afiblab.prediction import drawings, words
from afiblab.prediction.answer import Prediction, Refusal
from afiblab.readers import Chunk

ReadAgain = Callable[[str, str], Iterable[Chunk]]  # from a file and its kind of signal

_STYLE = """
body { font: 16px/1.5 system-ui, sans-serif; color: #1c2430; background: #fff; max-width: 62rem;
  margin: 2rem auto; padding: 0 1rem }
section { border-top: 1px solid #c9d0da; margin-top: 2rem } h2 { overflow-wrap: anywhere }
figure { margin: 1.2rem 0; overflow-x: auto; break-inside: avoid } figcaption, .aside { color: #4c5868 }
p { margin: .3rem 0; white-space: pre-wrap } .verdict { font-size: 1.25rem; font-weight: 600 }
.af { color: #b3261e } svg { width: 100%; min-width: 40rem; display: block }
svg text { font-size: 13px; fill: #4c5868 } .grid { stroke: #dfe4ea; fill: none }
.trace { stroke: #1c2430; stroke-width: 1.2; fill: none; stroke-linejoin: round }
.episode { fill: #f6cfcb } .unread { fill: #c9d0da } .level { stroke: #17549a; stroke-width: 3; fill: none }
"""


def write_report(path: Path, answers: Sequence[Prediction | Refusal], read_again: ReadAgain) -> None:
    """The strips are read from the files a second time, so that no long recording is held in memory."""
    page = [
        '<!doctype html><html lang="en"><meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>AF report</title><style>{_STYLE}</style>",
        f"<h1>AF report</h1><p>{words.NO_DIAGNOSIS}</p>",
        *(f"<section><h2>{_text(each.file)}</h2>{_body(each, read_again)}</section>" for each in answers),
        "</html>",
    ]
    with replacing(path) as scratch:
        scratch.write_text("\n".join(page), encoding="utf-8")


def _body(answer: Prediction | Refusal, read_again: ReadAgain) -> str:
    if isinstance(answer, Refusal):
        return f"<p>Not read: {_text(answer.error)}</p>"
    parts = [
        f'<p class="verdict {answer.verdict}">{_text(words.headline(answer))}</p>',
        *(f"<p>{_text(line)}</p>" for line in words.details(answer)),
        f'<p class="aside">Model: {_text(answer.model)}. Times count from the start of the recording.</p>',
        _figure(
            "Probability of AF in each window (blue), episodes (red) and what could not be read (grey).",
            drawings.timeline(answer),
        ),
    ]
    with suppress(AfiblabError):  # the file went away after it was judged
        parts += [
            _figure(*strip) for strip in drawings.strips(answer, read_again(answer.file, answer.signal))
        ]
    return "\n".join(parts)


def _figure(caption: str, drawing: str) -> str:
    size = f"0 0 {drawings.WIDTH} {drawings.HEIGHT}"
    svg = f'<svg viewBox="{size}" role="img" aria-label="{_text(caption)}">{drawing}</svg>'
    return f"<figure><figcaption>{_text(caption)}</figcaption>{svg}</figure>"


def _text(text: str) -> str:
    return escape(words.printable(text))
