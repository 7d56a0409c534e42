"""Fitting the rows of a table to its header."""

import re
from dataclasses import dataclass, field

from automata.limit import Limit
from nerode.errors import RefusalError
from nerode.formats.draft import Note
from nerode.formats.spelling import CORNERS
from nerode.formats.text.separators import Cells, Span
from nerode.formats.text.table_header import header_place
from nerode.formats.text.table_rows import BodyRow, body_row, without_marker_columns

_PLACED = Note("Some rows are short, so their cells were placed by the heading above.")


@dataclass
class Shape:
    """The headings of the columns, and rows that each have one cell for every heading."""

    heads: list[str]
    rows: list[BodyRow]
    notes: list[Note] = field(default_factory=list)


def find_shape(rows: list[Cells], limit: Limit) -> Shape:
    """Skip any title, then fit every row to the header."""
    if len(rows) < 2:
        raise RefusalError("a table needs a header of symbols, and then a row for each state")
    top = header_place(rows)
    if re.match(r"->|→", "".join(rows[top].texts)):
        problem = "this is a state's row, but a line of symbols must come first"
        raise RefusalError(problem, line=rows[top].line)
    header, body = without_marker_columns(rows[top], rows[top + 1 :])
    shape = Shape([], [body_row(row) for row in body])
    if top:
        title = " ".join(filter(None, rows[0].texts))[:60]
        shape.notes.append(Note(f"The text above the header (“{title}”) was taken as a title."))
    header = _without_corner(header, shape)
    shape.heads = header.texts
    limit.check("the table", moves=len(shape.rows) * (len(shape.heads) - 1))
    for row in shape.rows:
        _fit(row, header, shape)
    return shape


def _without_corner(header: Cells, shape: Shape) -> Cells:
    texts, spans = header.texts, header.spans
    if not texts:
        return header
    if texts[0] and texts[0].casefold() not in CORNERS:
        one_too_many = len(texts) > max(len(row.cells) for row in shape.rows)
        names_end = max((row.spans[0][1] for row in shape.rows if row.spans), default=0)
        above_the_names = spans is None or spans[0][0] < names_end
        if not (one_too_many and above_the_names):
            return header
        text = f"“{texts[0][:40]}” was taken as the heading of the states, and not as a symbol."
        shape.notes.append(Note(text))
    return Cells(header.line, texts[1:], spans and spans[1:])


def _fit(row: BodyRow, header: Cells, shape: Shape) -> None:
    """Give the row one cell for each heading. Where spaces separate them, a gap is ambiguous."""
    width = len(header.texts)
    while len(row.cells) > width and not row.cells[-1]:
        row.cells.pop()
    if len(row.cells) == width:
        return
    if len(row.cells) > width:
        raise _misfit(row, width, "remove one or add a symbol")
    if not (row.cells and row.spans and header.spans):
        row.cells += [""] * (width - len(row.cells))
        return
    columns = [_column_at(span, header.spans) for span in row.spans[1:]]
    lined_up = row.spans[0][1] < header.spans[0][0]
    if not lined_up or None in columns or len(set(columns)) < len(columns):
        raise _misfit(row, width, "write - where there is no move")
    placed = dict(zip(columns, row.cells, strict=True))
    row.cells = [placed.get(column, "") for column in range(width)]
    if _PLACED not in shape.notes:
        shape.notes.append(_PLACED)


def _misfit(row: BodyRow, width: int, advice: str) -> RefusalError:
    cells = "1 cell" if len(row.cells) == 1 else f"{len(row.cells)} cells"
    problem = f"row {row.name} has {cells}, but the header has {width}"
    return RefusalError(f"{problem}; {advice}", line=row.line)


def _column_at(span: Span, heads: list[Span]) -> int | None:
    above = [j for j, (start, end) in enumerate(heads) if start < span[1] and span[0] < end]
    return above[0] if len(above) == 1 else None
