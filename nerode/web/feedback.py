"""What an editor says about what is typed in it: faults in their places, notes, and a preview."""

import re
from dataclasses import dataclass, field

from automata import DFA
from automata.faults import Fault
from nerode.diagram.figure import Figure
from nerode.formats.document import Document, FaultyDraftError, FaultyExpressionError, build
from nerode.formats.draft import Draft, Note
from nerode.formats.sheet import Sheet
from nerode.refusal import RefusalError, printable
from nerode.teaching.phrases import KIND_NAMES, count, listing
from nerode.web.editor import Editor
from nerode.web.preview import preview


@dataclass
class Feedback:
    """`fields` and `lines` are the places at fault; `beside` has a message for a row."""

    kind: str
    document: Document | None = None
    figure: Figure | None = None
    summary: str = ""
    notes: list[Note] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    fields: set[str] = field(default_factory=set)
    beside: dict[int, str] = field(default_factory=dict)
    lines: set[int] = field(default_factory=set)
    column: int = 0
    hints: list[dict[str, str | None]] = field(default_factory=list)


def feedback_on(editor: Editor) -> Feedback:
    """Check an editor."""
    said = Feedback(editor.kind, notes=list(editor.notes))
    try:
        found = editor.as_written()
        draft = found.draft() if isinstance(found, Sheet) else found
        draft.positions = draft.positions or editor.positions
        said.kind = draft.kind or editor.kind
        if editor.view == "grid":
            draft.lines = {}
        said.figure = preview(draft)
        said.hints = _missing_moves(draft) if editor.view == "draw" else []
        said.document = build(draft, editor.reading)
    except FaultyDraftError as error:
        for fault in error.faults:
            _place(fault, found, draft, editor, said)
    except RefusalError as refusal:
        said.problems.append(str(refusal))
        said.lines.add(refusal.line or 0)
        said.column = refusal.column if isinstance(refusal, FaultyExpressionError) else 0
    if said.document:
        machine = said.document.machine
        said.notes += [note for note in said.document.notes if note not in said.notes]
        said.figure = said.figure or preview(Draft.of(machine))
        said.summary = (
            f"{KIND_NAMES[machine.kind]}, {count(len(machine.states), 'state')}, "
            f"{count(len(machine.alphabet), 'symbol')}"
        )
        missing = len(machine.states) * len(machine.alphabet) - len(draft.moves)
        if isinstance(machine, DFA) and not machine.is_complete:
            said.summary += f"; {count(missing, 'missing move')} will lead to a dead state"
    said.notes = [note._replace(text=printable(note.text)) for note in said.notes]
    return said


def _place(
    fault: Fault, found: Draft | Sheet, draft: Draft, editor: Editor, said: Feedback
) -> None:
    text = printable(fault.describe("state" if draft.lines is None else "row"))[:500]
    line = draft.lines.get(fault.state or "", 0) if draft.lines else 0
    said.problems.append(f"line {line}: {text}" if line else text)
    said.lines.add(line)
    if editor.view == "draw" and fault.state:
        brief = re.split("[,;]", fault.problem)[0] + (f" on {fault.symbol}" if fault.symbol else "")
        said.hints.append({"state": fault.state, "symbol": fault.symbol, "fault": brief})
    if editor.view != "grid" or not isinstance(found, Sheet):
        return
    rows = [i for i, row in enumerate(found.rows) if row.name == fault.state]
    columns = [j for j, symbol in enumerate(found.columns) if symbol == fault.symbol]
    if not rows:
        said.fields.update(f"symbol-{j}" for j in columns)
    for i in rows:
        said.beside.setdefault(i, printable(fault.problem)[:200])
        own = "output" if "output" in fault.problem else "name"
        said.fields.update([f"cell-{i}-{j}" for j in columns] or [f"{own}-{i}"])


def _missing_moves(draft: Draft) -> list[dict[str, str | None]]:
    made = {(move[0], move[1]) for move in draft.moves}
    missing = {p: [a for a in draft.alphabet if (p, a) not in made] for p in draft.states}
    return [
        {"state": state, "missing": f"no move on {listing(symbols, 3, 'or')}"}
        for state, symbols in missing.items()
        if symbols and draft.kind != "nfa"
    ]
