"""What every machine has. A machine is validated when it is made, and frozen from then on."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Sequence
from typing import ClassVar

State = str
Symbol = str
Word = tuple[Symbol, ...]
Transition = Sequence[str]
"""(from, symbol, to), and then the output in a Mealy machine."""

EPSILON: Symbol = ""


class Machine(ABC):
    """A finite automaton of any kind. States and symbols keep the order that they were given."""

    kind: ClassVar[str]
    states: tuple[State, ...]
    alphabet: tuple[Symbol, ...]
    starts: tuple[State, ...]
    accepting: frozenset[State] = frozenset()

    @property
    @abstractmethod
    def transitions(self) -> tuple[Transition, ...]:
        """Every transition, by state and then by symbol."""

    def observation(self, state: State) -> Hashable:
        """What can be seen of a state without reading anything."""
        return state in self.accepting

    def _freeze(self, **fields: object) -> None:
        vars(self).update(fields)

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"a machine is frozen; make a new one to change {name}")

    def __delattr__(self, name: str) -> None:
        self.__setattr__(name, None)

    def __eq__(self, other: object) -> bool:
        return type(self) is type(other) and vars(self) == vars(other)

    def __hash__(self) -> int:
        return hash((self.kind, self.states, self.alphabet, self.starts))

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {len(self.states)} states, {len(self.alphabet)} symbols>"


def require(machine: object, kind: type, wanted: str) -> None:
    """Raise a TypeError for the wrong kind of machine. `wanted` says what to give."""
    if not isinstance(machine, kind):
        raise TypeError(f"expected {wanted}, but got {type(machine).__name__}")
