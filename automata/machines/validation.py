"""The checks that a machine passes when it is made, and the faults that they find."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

MOST_FAULTS = 20
_MOST_CANDIDATES = 200
_LOOK_ALIKES = str.maketrans("oil7", "0111")


class Fault(NamedTuple):
    """One problem, with the state and the symbol at which it lies, where it has them."""

    problem: str
    state: str | None = None
    symbol: str | None = None

    def describe(self, state_word: str = "state") -> str:
        """Give the place and then the problem. A table calls its states rows."""
        place = []
        if self.state:
            place.append(f"{state_word} {self.state}")
        if self.symbol is not None and (self.symbol or self.state):
            place.append(f"symbol {self.symbol or 'ε'}")
        return f"{', '.join(place)}: {self.problem}" if place else self.problem


class OutputFault(Fault):
    """A problem with the output at that place, and not with the state or the move itself."""


class MachineError(ValueError):
    """The parts given do not make a machine. `faults` lists the first few reasons."""

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = tuple(faults)
        super().__init__(self.faults)

    def __str__(self) -> str:
        return self.faults[0].describe()


class TooLargeError(ValueError):
    """A construction was stopped at its limit."""


def refuse(faults: Iterable[Fault]) -> None:
    """Raise if there is any fault."""
    if found := list(islice(faults, MOST_FAULTS)):
        raise MachineError(found)


def unknown(noun: str, name: str, known: Collection[str]) -> str:
    """Say that there is no such state or symbol, and which one was probably meant."""
    meant = _nearest(str(name), known)
    return f"there is no {noun} {name}" + (f"; did you mean {meant}?" if meant else "")


def _nearest(name: str, known: Collection[str]) -> str | None:
    from difflib import SequenceMatcher  # Slow to import, and needed only for a fault.

    def shape(text: str) -> str:
        return text[:40].casefold().translate(_LOOK_ALIKES)

    def likeness(candidate: str) -> float:
        return SequenceMatcher(None, shape(name), shape(candidate)).ratio()

    best = max(islice(known, _MOST_CANDIDATES), key=likeness, default=None)
    return best if best is not None and likeness(best) >= 0.5 else None


def check_names(states: Sequence[str], alphabet: Sequence[str]) -> Iterator[Fault]:
    """There is a state, and every state and symbol has a name of its own."""
    if not states:
        yield Fault("the machine has no states; add one")
    for name, problem in _misnamed(states, "state"):
        yield Fault(problem, state=name)
    for name, problem in _misnamed(alphabet, "symbol"):
        yield Fault(problem, symbol=name)


def _misnamed(names: Sequence[object], noun: str) -> Iterator[tuple[str, str]]:
    if set(map(type, names)) <= {str} and all(names) and len(set(names)) == len(names):
        return
    seen = set()
    for name in names:
        if not isinstance(name, str):
            yield repr(name), f"a {noun}'s name must be a string"
        elif not name:
            yield name, f"a {noun} has no name; give it one"
        elif name in seen:
            yield name, f"two {noun}s have this name; rename one"
        seen.add(name)


def check_roles(
    states: Collection[str], starts: Collection[str], accepting: Iterable[str]
) -> Iterator[Fault]:
    """The start states and the accepting states are states."""
    for role, named in (("start", starts), ("accepting", accepting)):
        for state in named:
            if state not in states:
                yield Fault(f"{role} state: {unknown('state', state, states)}")


def check_moves(
    states: Collection[str], symbols: Collection[str], moves: Iterable[Sequence[str]], width: int
) -> Iterator[Fault]:
    """Every move has `width` parts, and joins two states by a symbol of the alphabet."""
    for move in moves:
        if len(move) != width:
            parts = ", ".join(("from", "symbol", "to", "output")[:width])
            yield Fault(f"the move {list(move)} should be [{parts}]")
            continue
        source, symbol, target = move[:3]
        if source not in states:
            yield Fault(unknown("state", source, states), source, symbol)
        elif symbol == "" and symbol not in symbols:
            yield Fault("only an NFA may have an ε move; give this move a symbol", source, symbol)
        elif symbol not in symbols:
            yield Fault(unknown("symbol", symbol, symbols), source, symbol)
        elif target not in states:
            yield Fault(unknown("state", target, states), source, symbol)


def check_deterministic(moves: Iterable[Sequence[str]]) -> Iterator[Fault]:
    """No state has two different moves on one symbol."""
    first: dict[tuple[str, ...], Sequence[str]] = {}
    for move in moves:
        other = first.setdefault(tuple(move[:2]), move)
        if tuple(other) != tuple(move):
            both = f"{'/'.join(other[2:])} and {'/'.join(move[2:])}"
            problem = f"two moves, to {both}, but a deterministic machine has only one"
            yield Fault(problem, move[0], move[1])
