"""From a draft to a checked machine. Every way into Nerode passes through `build`."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import chain, islice
from typing import NamedTuple

from automata import DFA, NFA, MachineError, Mealy, Moore
from automata.derivatives import expression_nfa
from automata.expressions import ExpressionError, Plus, likely_plus, parse
from automata.faults import MOST_FAULTS, Fault, TooLargeError
from automata.limit import Limit
from automata.machines import Deterministic, State
from nerode import limits
from nerode.formats.draft import Draft, Note, Offer, Positions, Reading
from nerode.refusal import UNPRINTABLE, RefusalError, printable


class Source(NamedTuple):
    """The expression that an NFA was made from, and what remains to be matched at each state."""

    text: str
    plus: Plus | None
    remainders: Mapping[State, str]


@dataclass(frozen=True)
class Document:
    """A machine, with all that travels with it."""

    machine: NFA | Deterministic
    notes: tuple[Note, ...] = ()
    positions: Positions = field(default_factory=dict)
    source: Source | None = None

    def draft(self) -> Draft:
        """The document as it is edited."""
        if self.source:
            return Draft(expression=self.source.text)
        return Draft.of(self.machine, self.positions)


class FaultyDraftError(RefusalError):
    """A draft that is nearly a machine. The editor marks each of its faults."""

    def __init__(self, draft: Draft, faults: Iterable[Fault]) -> None:
        self.faults = tuple(islice(dict.fromkeys(faults), MOST_FAULTS))
        first = self.faults[0]
        line = draft.lines.get(first.state) if draft.lines and first.state else None
        super().__init__(first.describe("state" if draft.lines is None else "row"), line=line)


class FaultyExpressionError(RefusalError):
    """A syntax error, with the column to point at."""

    def __init__(self, error: ExpressionError) -> None:
        super().__init__(f"the expression, {error}")
        self.column = error.column


def too_large(error: TooLargeError, limit: Limit) -> RefusalError:
    """Say which limit was passed, and the way round it."""
    if limit.work < math.inf:
        advice = f"use the command line, which takes {limits.COMMAND_LINE_STATES:,} states"
        return RefusalError(f"{error}, which is too much for this server; {advice}")
    return RefusalError(f"{error}; raise --max-states to go on")


def check_completed_size(states: int, symbols: int, limit: Limit) -> None:
    """Few moves over many states and symbols become many once the dead state is added."""
    try:
        limit.check("with a move for every state and symbol, the machine", moves=states * symbols)
    except TooLargeError as error:
        raise too_large(error, limit) from None


def build(draft: Draft, reading: Reading) -> Document:
    """Check a draft, and refuse it with every fault found."""
    try:
        if draft.expression is not None:
            return _from_expression(draft.expression, draft, reading)
        reading.limit.check("the machine", states=len(draft.states), moves=len(draft.moves))
    except TooLargeError as error:
        raise too_large(error, reading.limit) from None
    check_completed_size(len(draft.states), len(draft.alphabet), reading.limit)
    faults = [*draft.faults, *islice(_name_faults(draft), MOST_FAULTS), *_start_faults(draft)]
    try:
        machine = _machine(draft)
    except MachineError as error:
        placed = {(fault.state, fault.symbol) for fault in faults if fault.state}
        faults += [fault for fault in error.faults if (fault.state, fault.symbol) not in placed]
    if faults:
        raise FaultyDraftError(draft, faults)
    positions = (
        {p: draft.positions[p] for p in machine.states if p in draft.positions}
        if draft.positions
        else {}
    )
    return Document(
        machine, tuple(Note(printable(n.text), n.offer) for n in draft.notes), positions
    )


def _machine(draft: Draft) -> NFA | Deterministic:
    states, alphabet, moves, accepting = draft.states, draft.alphabet, draft.moves, draft.accepting
    start = next(chain(draft.starts, states), "")
    if not states:
        raise MachineError([Fault("the machine has no states; add one")])
    if draft.kind == "nfa":
        starts = draft.starts
        return NFA(
            states=states, alphabet=alphabet, start=starts, accepting=accepting, transitions=moves
        )
    if draft.kind == "mealy":
        return Mealy(states=states, alphabet=alphabet, start=start, transitions=moves)
    if draft.kind == "moore":
        outputs = draft.outputs
        return Moore(
            states=states, alphabet=alphabet, start=start, outputs=outputs, transitions=moves
        )
    return DFA(
        states=states, alphabet=alphabet, start=start, accepting=accepting, transitions=moves
    )


def _start_faults(draft: Draft) -> Iterator[Fault]:
    starts = list(dict.fromkeys(draft.starts))
    if draft.states and not starts:
        yield Fault("there is no start state; mark one" + (" with ->" if draft.lines else ""))
    if len(starts) > 1 and draft.kind != "nfa":
        yield Fault(f"{starts[0]} is the start state already; only an NFA has two", starts[1])


def _name_faults(draft: Draft) -> Iterator[Fault]:
    outputs = [move[3] for move in draft.moves if len(move) == 4] if draft.kind == "mealy" else []
    texts = [*draft.states, *draft.alphabet, *draft.outputs.values(), *outputs, ""]
    if max(map(len, texts)) <= limits.NAME_CHARACTERS and not UNPRINTABLE.search("".join(texts)):
        return
    named: Iterable[tuple[str, str, str | None, str | None]] = chain(
        (("name", state, state, None) for state in draft.states),
        (("symbol", symbol, None, symbol) for symbol in draft.alphabet),
        (("output", output, state, None) for state, output in draft.outputs.items()),
        (("output", move[3], move[0], move[1]) for move in draft.moves if len(move) == 4),
    )
    for noun, text, state, symbol in named:
        if len(text) > limits.NAME_CHARACTERS:
            problem = f"the {noun} has more than {limits.NAME_CHARACTERS} characters; shorten it"
            yield Fault(problem, state, symbol)
        elif UNPRINTABLE.search(text):
            yield Fault(f"the {noun} holds a control character; remove it", state, symbol)


def _from_expression(text: str, draft: Draft, reading: Reading) -> Document:
    try:
        if control := UNPRINTABLE.search(text):
            raise ExpressionError("this is a control character; remove it", control.start() + 1)
        likely = likely_plus(text)
        plus = likely and (reading.plus or likely)
        expression = parse(text, plus)
    except ExpressionError as error:
        raise FaultyExpressionError(error) from None
    made = expression_nfa(expression, reading.limit)
    note = Note(f"The expression was read as {expression.text}.")
    if plus == "union":
        offer = Offer("plus", "repeat", "Read + as “one or more”")
        note = Note(f"+ was read as union, so the expression is {expression.text}.", offer)
    elif plus == "repeat":
        offer = Offer("plus", "union", "Read + as union")
        note = Note(f"+ was read as “one or more”, so the expression is {expression.text}.", offer)
    foreign = [
        sign for sign in made.nfa.alphabet if sign in "^$[]{}.·∘" and f"\\{sign}" not in text
    ]
    signs = Note(
        f"Each of {' '.join(foreign)} was read as a symbol of the alphabet, and not as an operator."
    )
    return Document(
        made.nfa,
        (*draft.notes, *[signs] * bool(foreign), note),
        source=Source(text, plus, made.remainders),
    )
