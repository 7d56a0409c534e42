"""What an editor says about what is typed in it: faults in their places, notes, and a preview."""

import re
from dataclasses import dataclass, field

from automata import DFA
from automata.machines.deterministic import Machine
from automata.machines.validation import Fault, OutputFault
from nerode.diagram.figure import Figure
from nerode.errors import RefusalError, printable
from nerode.formats.document import Document, FaultyDraftError, build
from nerode.formats.draft import Draft, Note, Offer, some
from nerode.formats.regex import FaultyExpressionError
from nerode.formats.sheet import Sheet, as_draft
from nerode.web.editor.preview import preview
from nerode.web.editor.state import Editor
from nerode.wording.phrases import KIND_NAMES, count, listing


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
        draft = as_draft(found)
        draft.positions = draft.positions or editor.positions
        said.kind = draft.kind or editor.kind
        if editor.view == "grid":
            draft.lines = {}
        said.figure = preview(draft)
        said.hints = _missing_moves(draft) if editor.view == "draw" else []
        said.notes += _unseen_symbols(draft) if editor.view == "draw" else []
        said.document = build(draft, editor.reading)
    except FaultyDraftError as error:
        for fault in error.faults:
            _list_fault(fault, draft, said)
            if editor.view == "draw" and fault.state:
                said.hints.append(_hint(fault))
            elif editor.view == "grid" and isinstance(found, Sheet):
                _mark_fields(fault, found, said)
    except RefusalError as refusal:
        said.problems.append(str(refusal))
        said.lines.add(refusal.line or 0)
        said.column = refusal.column if isinstance(refusal, FaultyExpressionError) else 0
    if said.document:
        machine = said.document.machine
        said.notes += [note for note in said.document.notes if note not in said.notes]
        said.figure = said.figure or preview(Draft.of(machine))
        said.summary = _summary(machine)
    said.notes = [note._replace(text=printable(note.text)) for note in said.notes]
    return said


def _summary(machine: Machine) -> str:
    states, symbols = len(machine.states), len(machine.alphabet)
    summary = f"{KIND_NAMES[machine.kind]}, {count(states, 'state')}, {count(symbols, 'symbol')}"
    if isinstance(machine, DFA) and not machine.is_complete:
        missing = states * symbols - len(machine.transitions)
        summary += f"; {count(missing, 'missing move')} will lead to a dead state"
    return summary


def _list_fault(fault: Fault, draft: Draft, said: Feedback) -> None:
    text = printable(draft.describe(fault))[:500]
    line = draft.line_of(fault)
    said.problems.append(f"line {line}: {text}" if line else text)
    said.lines.add(line)


def _hint(fault: Fault) -> dict[str, str | None]:
    """A few words, to stand beside a state on the drawing."""
    brief = re.split("[,;]", fault.problem)[0] + (f" on {fault.symbol}" if fault.symbol else "")
    return {"state": fault.state, "symbol": fault.symbol, "fault": brief}


def _mark_fields(fault: Fault, sheet: Sheet, said: Feedback) -> None:
    rows = [i for i, row in enumerate(sheet.rows) if row.name == fault.state]
    columns = [j for j, symbol in enumerate(sheet.columns) if symbol == fault.symbol]
    if not rows:
        said.fields.update(f"symbol-{j}" for j in columns)
    for i in rows:
        said.beside.setdefault(i, printable(fault.problem)[:200])
        own = "output" if isinstance(fault, OutputFault) else "name"
        said.fields.update([f"cell-{i}-{j}" for j in columns] or [f"{own}-{i}"])


def _unseen_symbols(draft: Draft) -> list[Note]:
    """A drawing shows a symbol only on an arrow, but the alphabet counts all the same."""
    used = draft.symbols_used()
    unused = [symbol for symbol in draft.alphabet if symbol not in used]
    if not unused:
        return []
    offer = Offer("unused-symbols", "", f"Remove {'them' if unused[1:] else 'it'}")
    return [Note(f"The alphabet also has {some(unused)}, which no arrow carries.", offer)]


def _missing_moves(draft: Draft) -> list[dict[str, str | None]]:
    made = {(move[0], move[1]) for move in draft.moves}
    missing = {p: [a for a in draft.alphabet if (p, a) not in made] for p in draft.states}
    return [
        {"state": state, "missing": f"no move on {listing(symbols, 3, 'or')}"}
        for state, symbols in missing.items()
        if symbols and draft.kind != "nfa"
    ]
