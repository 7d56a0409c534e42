"""One editor. Its whole state is in its form fields, so it works without scripts or storage."""

import json
from dataclasses import dataclass, field, replace
from typing import Self

from werkzeug.datastructures import MultiDict

from nerode.formats.document import Document, check_completed_size
from nerode.formats.draft import KINDS, Draft, Note, Offer, Positions, Reading
from nerode.formats.encoding import composed, decode
from nerode.formats.json_file import read_positions
from nerode.formats.reading import read_as_written, read_draft
from nerode.formats.sheet import Sheet
from nerode.formats.table import write_table
from nerode.formats.unreadable import is_zip
from nerode.refusal import RefusalError
from nerode.teaching.examples import EXAMPLES
from nerode.web.drawing_form import read_drawing, write_drawing
from nerode.web.grid_form import TypedGrid
from nerode.web.options import ON_THE_SERVER, one_of, reading_of

VIEWS = ("grid", "text", "draw")
_LONGEST_KEPT_FILE = 200_000
_BLANK = "     a  b\n-> q0  -  -\n   q1  -  -\n"


@dataclass
class Editor:
    """`view` says whether `grid`, `text` or `drawing` holds a machine that is not an expression.

    `source` is a file or a cleared machine, kept while a note offers to read it again. `known` is
    what `text` means, if it has been read already.
    """

    prefix: str
    view: str = "grid"
    kind: str = "dfa"
    grid: TypedGrid = field(default_factory=lambda: TypedGrid([], []))
    text: str = ""
    expression: str = ""
    reading: Reading = ON_THE_SERVER
    positions: Positions = field(default_factory=dict)
    source: str = ""
    notes: list[Note] = field(default_factory=list)
    drawing: str = ""
    message: str = ""
    focus: str = ""
    known: Draft | Sheet | None = None

    @classmethod
    def holding(cls, prefix: str, document: Document) -> Self:
        """An editor with a machine in it."""
        plus = document.source.plus if document.source else None
        editor = cls(prefix, reading=replace(ON_THE_SERVER, plus=plus))
        editor.take(document.draft())
        return editor

    @classmethod
    def from_form(cls, prefix: str, whole: MultiDict[str, str]) -> Self:
        """Read the fields whose names begin with the prefix."""
        own = [
            (name, value)
            for name, value in whole.items(multi=True)
            if name.startswith(f"{prefix}-")
        ]
        form = MultiDict((name.partition("-")[2], value) for name, value in own)
        try:
            positions = read_positions({"positions": json.loads(form.get("positions") or "{}")})
        except (ValueError, RecursionError):
            positions = {}
        return cls(
            prefix,
            one_of(form, "view", VIEWS) or "text",
            one_of(form, "kind", (*KINDS, "regex")) or "dfa",
            TypedGrid.from_form(form),
            form.get("text", "").replace("\r\n", "\n"),
            form.get("expression", ""),
            reading_of(form),
            positions,
            form.get("source", ""),
            drawing=form.get("drawing", ""),
        )

    def as_written(self) -> Draft | Sheet:
        """What is typed, unchecked."""
        if self.kind == "regex":
            return Draft(expression=composed(self.expression))
        return self.known or self._machine(self.kind)

    def _machine(self, kind: str) -> Draft | Sheet:
        if self.view == "grid":
            return self.grid.sheet(kind)
        if self.view == "draw":
            return read_drawing(self.drawing, kind)
        return read_as_written(self.text.encode(errors="replace"), self.reading)

    def take(self, found: Draft | Sheet) -> None:
        """Replace the machine, and show it in the current view if it fits there."""
        self.notes = list(found.notes)
        if isinstance(found, Draft) and found.expression is not None:
            self.kind, self.expression = "regex", found.expression
            return
        if isinstance(found, Draft):
            states, symbols = (
                {*found.states, *found.states_used()},
                {*found.alphabet, *found.symbols_used()},
            )
            check_completed_size(len(states), len(symbols), self.reading.limit)
            self.positions = found.positions or self.positions
        sheet = Sheet.of(found) if isinstance(found, Draft) else found
        self.kind = sheet.kind
        fits = TypedGrid.can_hold(len(sheet.rows), len(sheet.columns) + 1)
        if self.view != "text" and not fits:
            self.view = "text"
            self.notes.append(
                Note(
                    "This machine is too large for the grid or the drawing, so it is shown as text."
                )
            )
        self._empty()
        if self.view == "grid":
            self.grid = TypedGrid.of(sheet)
        elif self.view == "draw":
            self.drawing = write_drawing(sheet, self.positions)
        else:
            self.text = write_table(sheet) if sheet.rows else ""

    def _empty(self) -> None:
        self.grid, self.text, self.drawing = TypedGrid([], []), "", ""

    def open(self, data: bytes) -> None:
        """Open a file. One that is nearly a machine opens too, so that it can be mended."""
        try:
            found = read_as_written(data, self.reading)
        except RefusalError as refusal:
            text = decode(data)[0] if refusal.line and not is_zip(data) else "<"
            if text.lstrip().startswith("<"):
                raise
            self.view, self.kind, self.text, self.positions = "text", "dfa", text, {}
            return
        self.positions = {}
        if len(data) > _LONGEST_KEPT_FILE and not is_zip(data):
            # Writing a large file out as a table, only to read that again, would take too long.
            self._empty()
            self.view, self.kind, self.text, self.known = "text", "dfa", decode(data)[0], found
            return
        self.take(found)
        self.message = " ".join(f"In the file, {fault.describe()}." for fault in found.faults[:3])
        offers = any(note.offer for note in found.notes) and len(data) < _LONGEST_KEPT_FILE
        self.source = decode(data)[0] if offers else ""

    def paste(self, text: str, at: str) -> None:
        """A whole machine replaces this one.

        A block of cells fills the grid from the place `at`.
        """
        if not self.grid.paste(text, at):
            self.open(text.encode(errors="replace"))

    def act(self, action: str, argument: str) -> None:
        """Do what a button asks. An unknown action only refreshes the editor."""
        source, self.source = self.source, ""
        grid, place = self.grid, int(argument) if argument.isdecimal() and len(argument) < 6 else 0
        match action:
            case "view" if argument in VIEWS and argument != self.view:
                found = (
                    self.as_written()
                    if self.text.strip() or self.view != "text"
                    else Draft(self.kind)
                )
                self.view = argument
                self.take(found)
            case "kind" if argument in (*KINDS, "regex"):
                self._change_kind(argument)
            case "plus" | "labels":
                self.reading = replace(
                    self.reading, **{action: getattr(reading_of({action: argument}), action)}
                )
                if source:
                    self.open(source.encode())
            case "tidy":
                found, self.positions = self._machine(self.kind), {}
                self.take(Sheet.of(found) if isinstance(found, Draft) else found)
            case "clear":
                cleared = self._as_text()
                self._clear()
                if cleared.strip() and self.view != "draw":
                    self.source, self.notes = (
                        cleared,
                        [Note("Cleared.", Offer("restore", "", "Undo"))],
                    )
            case "restore" if source:
                self.open(source.encode())
            case "add-state" if grid.can_hold(len(grid.rows) + 1, len(grid.symbols)):
                grid.add_state()
                self.focus = f"name-{len(grid.rows) - 1}"
            case "add-symbol" if grid.can_hold(len(grid.rows), len(grid.symbols) + 1):
                grid.add_symbol()
                self.focus = f"symbol-{len(grid.symbols) - 1 - (grid.symbols[-1] == 'ε')}"
            case "add-state" | "add-symbol":
                raise RefusalError("the grid is full; go on in the text view")
            case "remove-state":
                grid.remove_state(place)
                self.focus = "add-state"
            case "remove-symbol":
                grid.remove_symbol(place)
                self.focus = "add-symbol"

    def _as_text(self) -> str:
        if self.kind == "regex":
            return f"regex: {self.expression}"
        return write_table(self.grid.sheet(self.kind)) if self.view == "grid" else self.text

    def _clear(self) -> None:
        self.positions, self.reading = {}, ON_THE_SERVER
        if self.kind == "regex":
            self.expression = ""
        else:
            blank = Draft() if self.view == "draw" else read_draft(_BLANK.encode(), self.reading)
            self.take(replace(blank, kind=self.kind))

    def _change_kind(self, kind: str) -> None:
        """An untouched example gives way to one of the new kind. Anything typed stays."""
        waiting = (
            self.expression if kind == "regex" else self.grid.rows or self.text or self.drawing
        )
        crossing = (kind == "regex") != (self.kind == "regex")
        if self._is_an_example() and not (crossing and waiting):
            self._empty()
            self.expression, self.positions = "" if crossing else self.expression, {}
            self.take(read_as_written(EXAMPLES[kind].text.encode(), self.reading))
        elif crossing or kind == "regex":
            self.kind = kind
            if kind != "regex" and not waiting:
                self._clear()
        elif self.view == "draw":
            self.kind = kind
        elif self.view == "grid":
            self.kind = kind
            self.grid.suit(kind)
        else:
            self.take(replace(self._machine(kind), kind=kind))

    def _is_an_example(self) -> bool:
        def parts(found: Draft | Sheet) -> object:
            draft = found.draft() if isinstance(found, Sheet) else found
            return replace(draft, lines=None, notes=[], positions={})

        try:
            typed = parts(self.as_written())
        except RefusalError:
            return False
        examples = (read_as_written(e.text.encode(), ON_THE_SERVER) for e in EXAMPLES.values())
        return typed in map(parts, examples)
