"""Finding the header of a table, below any title."""

from nerode.formats.spelling import CORNERS, NO_MOVE, names_in
from nerode.formats.text.separators import Cells, Span
from nerode.formats.text.table_rows import MARKERS, body_row

_MOST_TITLE_LINES = 6
_ROWS_SAMPLED, _SAMPLED = 300, 50


def header_place(rows: list[Cells]) -> int:
    """The header is the last row before the first that looks like a state's."""
    sample = [body_row(_trimmed(row)) for row in rows[:_ROWS_SAMPLED]]
    names = {row.name for row in sample} | NO_MOVE
    width = max(len(row.cells) for row in sample[-3:])

    def has_corner(place: int) -> bool:
        return sample[place].name.casefold() in CORNERS or _has_empty_corner(rows, place)

    def targets(place: int) -> set[str]:
        return {name for cell in sample[place].cells[:_SAMPLED] for name in names_in(cell)}

    def is_a_states(place: int) -> bool:
        row, above = sample[place], sample[place - 1]
        if row.markers and row.name:
            return True
        is_short = len(row.cells) < width and row.spans
        if has_corner(place) or is_short or len(above.cells) + 1 < width:
            return False
        return (
            has_corner(place - 1)
            or not names.isdisjoint(targets(place))
            or any(row.name in targets(later) for later in range(place, len(sample)))
        )

    candidates = range(1, min(len(sample), _MOST_TITLE_LINES + 2))
    return next(filter(is_a_states, candidates), 1) - 1


def _trimmed(row: Cells) -> Cells:
    if row.spans is not None:
        return row
    filled = [place for place, text in enumerate(row.texts) if text]
    return Cells(row.line, row.texts[filled[0] : filled[-1] + 1])


def _has_empty_corner(rows: list[Cells], place: int) -> bool:
    """Whether a row's first text stands right of the name in every later row."""
    later = [_name_span(row)[1] for row in rows[place + 1 : place + _SAMPLED]]
    return bool(later) and _name_span(rows[place])[0] > max(later)


def _name_span(row: Cells) -> Span:
    named = (j for j, text in enumerate(row.texts) if text and not MARKERS.fullmatch(text))
    column = next(named, 0)
    return row.spans[column] if row.spans else (column, column)
