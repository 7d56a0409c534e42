"""What can be wrong with a machine, said with its cause and its place."""

from collections.abc import Collection, Iterable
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
