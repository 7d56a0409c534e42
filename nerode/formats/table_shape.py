"""Finding the header, the markers and the cells among the rows of a table."""

import re
from dataclasses import dataclass, field

from automata.limit import Limit
from nerode.formats.cells import CORNERS, NO_MOVE, QUOTED
from nerode.formats.draft import Note
from nerode.formats.separators import Cells
from nerode.refusal import RefusalError

_MARKER = r"(?:[-–—]{1,2}>|=>|[>→⇒⟶*∗])"
_MARKERS = re.compile(rf"(?:{_MARKER}[\s,]*+)++")
_MARKERS_BACKWARDS = re.compile(r"(?:(?:>[-–—]{1,2}|>=|[>→⇒⟶*∗])\s*+)++")
_MARKER_HEADS = re.compile(r"|markers?|start|initial|accept(ing)?|final|type|role", re.I)
_SIGNS = re.compile("[>→⇒⟶*∗/,]")
_MOST_TITLE_LINES = 6


@dataclass
class BodyRow:
    """A state's row, with its name and cells still as they are spelled."""

    line: int
    name: str
    markers: str
    cells: list[str]
    spans: list[tuple[int, int]] | None

    @property
    def start(self) -> bool:
        return bool(self.markers.strip("*∗, "))

    @property
    def accepting(self) -> bool:
        return "*" in self.markers or "∗" in self.markers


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
    top = _header_place(rows)
    if re.match(r"->|→", "".join(rows[top].texts)):
        raise RefusalError(
            "this is a state's row, but a line of symbols must come first", line=rows[top].line
        )
    header, body = _without_marker_columns(rows[top], rows[top + 1 :])
    shape = Shape([], [_body_row(row) for row in body])
    if top:
        title = " ".join(filter(None, rows[0].texts))[:60]
        shape.notes.append(Note(f"The text above the header (“{title}”) was taken as a title."))
    header = _without_corner(header, shape)
    shape.heads = header.texts
    limit.check("the table", moves=len(shape.rows) * (len(shape.heads) - 1))
    for row in shape.rows:
        _fit(row, header, shape)
    return shape


def _header_place(rows: list[Cells]) -> int:
    """The header is the last row before the first that looks like a state's."""
    sample = [_body_row(_trimmed(row)) for row in rows[:300]]
    names = {row.name for row in sample} | NO_MOVE
    width = max(len(row.cells) for row in sample[-3:])
    for place, row in enumerate(sample[1 : _MOST_TITLE_LINES + 2], 1):
        if row.markers and row.name:
            return place - 1
        if row.name.casefold() in CORNERS or _has_empty_corner(rows, place):
            continue
        above = sample[place - 1]
        fits = len(above.cells) + 1 >= width and (len(row.cells) >= width or not row.spans)
        cornered = above.name.casefold() in CORNERS or _has_empty_corner(rows, place - 1)
        leads_to_states = any(names.intersection(_parts(cell)) for cell in row.cells[:50])
        is_led_to = any(
            row.name in _parts(cell) for other in sample[place:] for cell in other.cells[:50]
        )
        if fits and (cornered or leads_to_states or is_led_to):
            return place - 1
    return 0


def _has_empty_corner(rows: list[Cells], place: int) -> bool:
    """Whether a row's first text stands right of the name in every later row."""

    def name_span(row: Cells) -> tuple[int, int]:
        named = (j for j, text in enumerate(row.texts) if text and not _MARKERS.fullmatch(text))
        column = next(named, 0)
        return row.spans[column] if row.spans else (column, column)

    later = [name_span(row)[1] for row in rows[place + 1 : place + 50]]
    return bool(later) and name_span(rows[place])[0] > max(later)


def _parts(cell: str) -> list[str]:
    return [cell, *re.split(r"[{},/\s]+", cell)] if cell else []


def _trimmed(row: Cells) -> Cells:
    if row.spans is not None:
        return row
    filled = [place for place, text in enumerate(row.texts) if text]
    return Cells(row.line, row.texts[filled[0] : filled[-1] + 1])


def _without_marker_columns(header: Cells, body: list[Cells]) -> tuple[Cells, list[Cells]]:
    """Drop empty columns, and move the markers in a column of their own to the name."""
    if header.spans is not None:
        return header, body
    used: dict[int, bool] = {}
    for row in body:
        for place, text in enumerate(row.texts):
            if text and not used.get(place):
                used[place] = not _MARKERS.fullmatch(text)
    first = min((place for place in used if used[place]), default=0)
    heads = dict(enumerate(header.texts))
    spare = {place for place in used if not used[place]} | set(range(first))
    unheaded = {place for place in spare if _MARKER_HEADS.fullmatch(heads.get(place, ""))}
    spare |= {place for place in heads if not heads[place] and place not in used}
    unheaded |= {place for place in spare if not heads.get(place)}

    def gathered(row: Cells) -> Cells:
        markers = [text for place, text in enumerate(row.texts) if place in spare and text]
        kept = [text for place, text in enumerate(row.texts) if place not in spare]
        return Cells(row.line, markers + kept)

    texts = [text for place, text in heads.items() if place not in unheaded]
    return Cells(header.line, texts), [gathered(row) for row in body] if spare else body


def _body_row(row: Cells) -> BodyRow:
    texts: list[str] = []
    spans: list[tuple[int, int]] = []
    markers = ""
    is_plain = not _SIGNS.search(" ".join(row.texts[1:]))
    if is_plain and row.texts and not _MARKERS.fullmatch(row.texts[0]):
        texts, spans = list(row.texts), row.spans or []
    for place, text in enumerate(() if texts else row.texts):
        if _MARKERS.fullmatch(text):
            markers += text
        elif row.spans and len(texts) > 1 and (text[0] == "/" or _is_open(texts[-1], text)):
            texts[-1] += text
        else:
            texts.append(text)
            spans += row.spans[place : place + 1] if row.spans else []
    name = texts[0] if texts else ""
    if before := _MARKERS.match(name):
        markers, name = markers + before[0], name[before.end() :]
    after = _MARKERS_BACKWARDS.match(name[::-1])
    if after and not (name.endswith(">") and "<" in name) and not re.fullmatch(QUOTED, name):
        markers, name = markers + after[0][::-1], name[: -after.end()]
    return BodyRow(row.line, name.strip(), markers, texts[1:], spans if row.spans else None)


def _is_open(cell: str, following: str) -> bool:
    """Whether `p /` or `p,` goes on after the space."""
    return len(cell) < 1000 and (cell[-1] == "," or (cell[-1] == "/" and "/" not in following))


def _without_corner(header: Cells, shape: Shape) -> Cells:
    texts, spans = header.texts, header.spans
    width = max(len(row.cells) for row in shape.rows)
    if not texts:
        return header
    corner = texts[0] == "" or texts[0].casefold() in CORNERS
    if not corner and len(texts) > width:
        names_end = max((row.spans[0][1] for row in shape.rows if row.spans), default=0)
        corner = spans is None or spans[0][0] < names_end
        if corner:
            text = f"“{texts[0][:40]}” was taken as the heading of the states, and not as a symbol."
            shape.notes.append(Note(text))
    return Cells(header.line, texts[1:], spans and spans[1:]) if corner else header


def _fit(row: BodyRow, header: Cells, shape: Shape) -> None:
    width = len(header.texts)
    while len(row.cells) > width and not row.cells[-1]:
        row.cells.pop()
    if len(row.cells) == width:
        return
    if len(row.cells) < width:
        if not row.spans or not header.spans or not row.cells:
            row.cells += [""] * (width - len(row.cells))
            return
        columns = [_column_at(span, header.spans) for span in row.spans[1:]]
        lined_up = row.spans[0][1] < header.spans[0][0]
        if lined_up and None not in columns and len(set(columns)) == len(columns):
            placed = dict(zip(columns, row.cells, strict=True))
            row.cells = [placed.get(column, "") for column in range(width)]
            note = Note("Some rows are short, so their cells were placed by the heading above.")
            shape.notes += [note] * (note not in shape.notes)
            return
    cells = f"{len(row.cells)} cell{'s' * (len(row.cells) != 1)}"
    advice = (
        "write - where there is no move" if len(row.cells) < width else "remove one or add a symbol"
    )
    problem = f"row {row.name} has {cells}, but the header has {width}; {advice}"
    raise RefusalError(problem, line=row.line)


def _column_at(span: tuple[int, int], heads: list[tuple[int, int]]) -> int | None:
    above = [j for j, (start, end) in enumerate(heads) if start < span[1] and span[0] < end]
    return above[0] if len(above) == 1 else None
