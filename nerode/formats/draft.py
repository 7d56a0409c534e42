"""What a reader found, before anything is checked. A draft may be nearly a machine."""

from dataclasses import dataclass, field
from operator import itemgetter
from typing import Literal, NamedTuple, Self

from automata.conversions.regex import Plus
from automata.limit import UNLIMITED, Limit
from automata.machines import EPSILON, Machine, Moore, State, Symbol, Transition
from automata.machines.validation import Fault

Labels = Literal["string", "symbol"]
Positions = dict[State, tuple[float, float]]
KINDS = ("dfa", "nfa", "mealy", "moore")
CHOICES = "There is a choice of starts or transitions, so this is an NFA."


@dataclass(frozen=True)
class Reading:
    """The choices that a user can make about how a file is read, and how large it may be."""

    plus: Plus | None = None
    labels: Labels | None = None
    limit: Limit = UNLIMITED


class Offer(NamedTuple):
    """The other reading: a field of `Reading`, the value to give it, and the words for a button."""

    option: str
    value: str
    label: str


class Note(NamedTuple):
    """Something that was decided for the user."""

    text: str
    offer: Offer | None = None

    def __str__(self) -> str:
        if self.offer is None:
            return self.text
        return f"{self.text} {self.offer.label} with --{self.offer.option} {self.offer.value}."


@dataclass
class Draft:
    """The parts of a machine, or an expression. `lines` gives the line of each state's row."""

    kind: str = ""
    states: list[State] = field(default_factory=list)
    alphabet: list[Symbol] = field(default_factory=list)
    starts: list[State] = field(default_factory=list)
    accepting: list[State] = field(default_factory=list)
    transitions: list[Transition] = field(default_factory=list)
    outputs: dict[State, str] = field(default_factory=dict)
    positions: Positions = field(default_factory=dict)
    expression: str | None = None
    notes: list[Note] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    lines: dict[State, int] | None = None

    @classmethod
    def of(cls, machine: Machine, positions: Positions | None = None) -> Self:
        """Take a machine apart."""
        states = list(machine.states)
        outputs = {p: machine.observation(p) for p in states} if isinstance(machine, Moore) else {}
        return cls(
            kind=machine.kind,
            states=states,
            alphabet=list(machine.alphabet),
            starts=list(machine.starts),
            accepting=[state for state in states if state in machine.accepting],
            transitions=list(machine.transitions),
            outputs=outputs,
            positions={p: positions[p] for p in states if p in positions} if positions else {},
        )

    def note(self, text: str, offer: Offer | None = None) -> None:
        """Add a note, once."""
        if Note(text, offer) not in self.notes:
            self.notes.append(Note(text, offer))

    def describe(self, fault: Fault) -> str:
        """The fault and its place. In a table, a state is a row."""
        return fault.describe("state" if self.lines is None else "row")

    def line_of(self, fault: Fault) -> int:
        """The line of its state's row, or 0."""
        return self.lines.get(fault.state, 0) if self.lines and fault.state is not None else 0

    def symbols_used(self) -> list[Symbol]:
        """The alphabet of a file that states none: the symbols on its transitions, sorted."""
        return sorted(set(map(itemgetter(1), self.transitions)) - {EPSILON})

    def states_used(self) -> list[State]:
        """The states of a file that lists none: those with transitions of their own first."""
        sources, targets = (
            map(itemgetter(0), self.transitions),
            map(itemgetter(2), self.transitions),
        )
        return list(dict.fromkeys([*sources, *self.outputs, *targets]))

    def likely_kind(self) -> str:
        """The kind of a file that names none."""
        if self.outputs:
            return "moore"
        if 4 in map(len, self.transitions):
            return "mealy"
        cells = len(set(map(itemgetter(0, 1), self.transitions)))
        repeats = cells < len(self.transitions) and cells < len(
            set(map(itemgetter(0, 1, 2), self.transitions))
        )
        choices = repeats or len(set(self.starts)) > 1
        return "nfa" if choices or EPSILON in map(itemgetter(1), self.transitions) else "dfa"


def some(names: list[str], most: int = 4) -> str:
    """Quote the first few names, for a note."""
    shown = ", ".join(f"“{name[:40]}”" for name in names[:most])
    return shown + (f" and {len(names) - most} more" if len(names) > most else "")
