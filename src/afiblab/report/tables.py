"""The tables of every page. They hold plain text, which the templates escape."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Cell:
    text: str
    small: str = ""  # a second line
    link: str = ""  # the id of a place on the page
    tone: str = ""  # a class of page.css that colours the text


@dataclass(frozen=True)
class Table:
    title: str
    rows: list[dict[str, Cell]]
    caption: str = ""

    @property
    def headings(self) -> list[str]:
        """The headings of the columns that are not empty."""
        filled = {heading for row in self.rows for heading, cell in row.items() if cell.text}
        return [
            heading for heading in dict.fromkeys(h for row in self.rows for h in row) if heading in filled
        ]


def table_of(title: str, headings: Sequence[str], rows: Iterable[Iterable[Cell | str]]) -> Table:
    """A table from rows that have a cell or a text for each heading."""
    cells = ([cell if isinstance(cell, Cell) else Cell(cell) for cell in row] for row in rows)
    return Table(title, [dict(zip(headings, row, strict=True)) for row in cells])
