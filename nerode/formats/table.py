"""Tables: typed, Markdown, CSV and TSV in; typed and CSV out."""

import csv
import io
from functools import cache, partial

from automata.faults import Fault, unknown
from automata.limit import Limit
from automata.machines import EPSILON
from nerode.formats import cells
from nerode.formats.directives import Line
from nerode.formats.draft import Note
from nerode.formats.separators import Cells, for_spreadsheet, likely_separators, split_rows
from nerode.formats.sheet import Row, Sheet
from nerode.formats.table_shape import Shape, find_shape
from nerode.refusal import RefusalError

Directives = dict[str, list[str]]
_WIDEST_PADDING = 24
_CONVINCING = 0.9


def read_table(lines: list[Line], directives: Directives, limit: Limit) -> Sheet:
    """Try each likely separator, and keep the reading in which most moves lead to a state."""
    best: tuple[float, Sheet] | None = None
    refusals = []
    for separator in likely_separators(lines):
        try:
            sheet = read_rows(split_rows(lines, separator), directives, limit)
        except RefusalError as refusal:
            refusals.append(refusal)
            continue
        score = sense(sheet)
        best = (score, sheet) if best is None or score > best[0] else best
        if score > _CONVINCING:
            break
    if best is None or (refusals and best[0] <= 0.5):
        raise refusals[0]
    return best[1]


def sense(sheet: Sheet) -> float:
    """The share of the moves that lead to a state. With no moves, whether there is a start."""
    names = {row.name for row in sheet.rows}
    known = [e.target in names for row in sheet.rows for cell in row.cells for e in cell]
    started = any(row.start for row in sheet.rows)
    return sum(known) / len(known) if known else 0.4 * started - 0.1 * len(sheet.notes)


def read_rows(rows: list[Cells], directives: Directives, limit: Limit) -> Sheet:
    """Read rows of cells, from whatever source, as a machine."""
    shape = find_shape(rows, limit)
    output = next(
        (j for j, h in enumerate(shape.heads) if h.casefold() in cells.OUTPUT_HEADS), None
    )
    kind = directives["kind"][0] if "kind" in directives else _likely_kind(shape, output)
    moves = [j for j in range(len(shape.heads)) if j != output]
    sheet = Sheet(kind, [cells.read_symbol(shape.heads[j]) for j in moves], [], shape.notes)
    names = {row.name for row in shape.rows}
    read_cell = cache(partial(cells.read_cell, names=names, outputs=kind == "mealy"))
    for row in shape.rows:
        entries = [read_cell(row.cells[j]) for j in moves]
        shown = cells.read_output(row.cells[output]) if output is not None else None
        name = cells.unspell(row.name)
        sheet.rows.append(Row(name, entries, row.start, row.accepting, shown, row.line))
    if "" in shape.heads:
        sheet.faults.append(Fault("a column has no heading; give it its symbol"))
    _apply(directives, sheet)
    if "kind" not in directives and kind == "dfa" and _has_choices(sheet):
        sheet.kind = "nfa"
        sheet.notes.append(Note("There is a choice of starts or moves, so this is an NFA."))
    if sheet.kind == "nfa" and sheet.columns[-1:] in (["e"], ["E"]) and "d" not in sheet.columns:
        sheet.notes.append(
            Note("The column e was read as a symbol. For ε moves, head it ε or eps.")
        )
    if kind in ("mealy", "moore") and any(row.accepting for row in sheet.rows):
        sheet.notes.append(Note("A machine with outputs has no accepting states; * was ignored."))
    return sheet


def _likely_kind(shape: Shape, output: int | None) -> str:
    if output is not None:
        return "moore"
    spelled = {cell for row in shape.rows for cell in row.cells}
    spelled -= {row.name for row in shape.rows} | cells.NO_MOVE
    if any(map(cells.has_output, spelled)):
        return "mealy"
    epsilon = any(head and cells.read_symbol(head) == EPSILON for head in shape.heads)
    return "nfa" if epsilon or any(cell.startswith("{") for cell in spelled) else "dfa"


def _has_choices(sheet: Sheet) -> bool:
    several = any(len(cell) > 1 for row in sheet.rows for cell in row.cells)
    return several or sum(row.start for row in sheet.rows) > 1


def _apply(directives: Directives, sheet: Sheet) -> None:
    rows = {row.name: row for row in sheet.rows}
    for role in ("start", "accepting"):
        for name in directives.get(role, ()):
            if name in rows:
                setattr(rows[name], role, True)
            elif len(sheet.faults) < 3:
                sheet.faults.append(Fault(f"{role}: {unknown('state', name, rows)}"))


def write_table(sheet: Sheet) -> str:
    """Write the table with its columns lined up."""
    header, *body = _spelled(sheet, "-")
    markers = [("->" if row.start else "") + ("*" if row.accepting else "") for row in sheet.rows]
    grid = [["", *header], *([marker, *row] for marker, row in zip(markers, body, strict=True))]
    widths = [max(map(len, column)) for column in zip(*grid, strict=True)]
    widths[2:] = [min(width, _WIDEST_PADDING) for width in widths[2:]]
    lines = [
        f"{marker:>{widths[0]}} " + "  ".join(map(str.ljust, row, widths[1:])).rstrip()
        for marker, *row in grid
    ]
    return "\n".join([*_kind_line(sheet), *lines, ""])


def write_csv(sheet: Sheet) -> str:
    """Write the table so that a spreadsheet opens it as UTF-8 and runs no cell."""
    header, *body = _spelled(sheet, "")
    for row, spelled in zip(sheet.rows, body, strict=True):
        spelled[0] = ("→" if row.start else "") + ("*" if row.accepting else "") + spelled[0]
    rows = [*([line] for line in _kind_line(sheet)), ["state", *header[1:]], *body]
    if len(header) == 1:
        rows = [row if row[0].startswith("kind:") else [*row, ""] for row in rows]
    out = io.StringIO()
    csv.writer(out).writerows([for_spreadsheet(cell) for cell in row] for row in rows)
    return "\ufeff" + out.getvalue()


def _spelled(sheet: Sheet, no_move: str) -> list[list[str]]:
    moore, nfa = sheet.kind == "moore", sheet.kind == "nfa"
    heads = [cells.spell(symbol) if symbol else "ε" for symbol in sheet.columns]
    heads += ["output"] * moore
    return [["" if heads else "δ", *heads]] + [
        [
            cells.spell(row.name),
            *(cells.spell_cell(cell, braces=nfa) or no_move for cell in row.cells),
            *[cells.spell_output(row.output or "")] * moore,
        ]
        for row in sheet.rows
    ]


def _kind_line(sheet: Sheet) -> list[str]:
    """Name the kind only where the cells do not show it."""
    entries = [entry for row in sheet.rows for cell in row.cells for entry in cell]
    shown = {
        "dfa": not _has_choices(sheet) and EPSILON not in sheet.columns,
        "nfa": bool(entries),
        "mealy": any(entry.output is not None for entry in entries),
        "moore": True,
    }
    return [] if shown[sheet.kind] else [f"kind: {sheet.kind}"]
