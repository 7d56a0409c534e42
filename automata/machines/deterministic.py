"""Machines. Each is validated when it is made, and frozen from then on.

A DFA, a Mealy machine and a Moore machine differ only in what can be seen at a state
(`observation`) and on a move (`output`). The algorithms ask for nothing else.
"""

from abc import ABC, abstractmethod
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from contextlib import suppress
from itertools import chain
from typing import ClassVar, Self

from automata.machines.validation import (
    check_deterministic,
    check_moves,
    check_names,
    check_roles,
    refuse,
)

State = str
Symbol = str
Word = tuple[Symbol, ...]
Move = Sequence[str]
"""(from, symbol, to), and then the output in a Mealy machine."""

Effect = tuple[str, State] | None
"""What a symbol does at a state: (output, to), or None where the move is missing."""
Row = tuple[Effect, ...]

EPSILON: Symbol = ""
MISSING = -1


class Machine(ABC):
    """States and symbols keep the order in which they were given."""

    kind: ClassVar[str]
    states: tuple[State, ...]
    alphabet: tuple[Symbol, ...]
    starts: tuple[State, ...]
    accepting: frozenset[State] = frozenset()

    @property
    @abstractmethod
    def transitions(self) -> tuple[Move, ...]:
        """Every move, by state and then by symbol."""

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


class Deterministic(Machine):
    """A machine with one start state and at most one move for each state and symbol."""

    first_round: ClassVar[int] = 0
    _move_width: ClassVar[int] = 3
    start: State
    number: dict[State, int]
    """Each state's place among the states."""
    columns: dict[Symbol, list[int]]
    """The table of moves by number: `columns[a][i]` is where state i goes on a, or MISSING."""

    def _define(
        self,
        states: Iterable[State],
        alphabet: Iterable[Symbol],
        start: State,
        moves: Sequence[Move],
        accepting: Collection[State] = (),
    ) -> None:
        states, alphabet = tuple(states), tuple(alphabet)
        number = dict(zip(states, range(len(states)), strict=True))
        columns = {symbol: [MISSING] * len(states) for symbol in alphabet}
        with suppress(KeyError, IndexError):
            for move in moves:
                columns[move[1]][number[move[0]]] = number[move[2]]
        # If every move found a cell of its own, there is no need to look at them one by one.
        filled = sum(len(column) - column.count(MISSING) for column in columns.values())
        doubtful = moves if filled < len(moves) or set(map(len, moves)) - {self._move_width} else ()
        refuse(
            chain(
                check_names(states, alphabet),
                check_roles(number, [start], accepting),
                check_moves(number, columns, doubtful, self._move_width),
                check_deterministic(doubtful),
            )
        )
        self._freeze(states=states, alphabet=alphabet, start=start, starts=(start,))
        self._freeze(accepting=frozenset(accepting), number=number, columns=columns)

    def renumbered(self, kept: Sequence[int], new_number: Sequence[int]) -> Self:
        """The machine of the states `kept`, with each move into state i led to `new_number[i]`.

        This both drops states and merges them. Its parts are sound already, so none is checked.
        """
        states, lead = tuple(map(self.states.__getitem__, kept)), [*new_number, MISSING]
        number = dict(zip(states, range(len(states)), strict=True))
        columns = {a: [lead[column[i]] for i in kept] for a, column in self.columns.items()}
        start = states[lead[self.number[self.start]]]
        made = object.__new__(type(self))
        made._freeze(states=states, alphabet=self.alphabet, start=start, starts=(start,))
        made._freeze(accepting=self.accepting.intersection(number), number=number, columns=columns)
        made._take_outputs(self)
        return made

    def _take_outputs(self, other: Self) -> None:
        """Copy the outputs of this machine's states and moves. A DFA has none."""
        return

    @classmethod
    @abstractmethod
    def _assemble(
        cls, seen: Mapping[State, Hashable], alphabet: Word, start: State, moves: Iterable[Move]
    ) -> Self:
        """Make a machine of this kind whose states show the observations in `seen`."""

    def move(self, state: State, symbol: Symbol) -> State | None:
        """δ(state, symbol), or None where the move is missing."""
        target = self.columns[symbol][self.number[state]]
        return None if target == MISSING else self.states[target]

    def output(self, state: State, symbol: Symbol) -> str | None:
        """What can be seen on a move. A missing move shows None, an outcome of its own."""
        return None if self.columns[symbol][self.number[state]] == MISSING else ""

    def row(self, state: State) -> Row:
        """The output and the target of each of a state's moves, in alphabet order."""
        targets = ((a, self.move(state, a)) for a in self.alphabet)
        return tuple(None if q is None else (self.output(state, a) or "", q) for a, q in targets)

    def path(self, word: Iterable[Symbol], state: State | None = None) -> tuple[State, ...]:
        """The states visited on `word`, from `state` or the start, as far as there are moves."""
        visited = [self.start if state is None else state]
        for symbol in word:
            target = self.move(visited[-1], symbol) if symbol in self.columns else None
            if target is None:
                break
            visited.append(target)
        return tuple(visited)

    @property
    def is_complete(self) -> bool:
        """Whether every state has a move on every symbol."""
        return all(MISSING not in column for column in self.columns.values())

    @property
    def transitions(self) -> tuple[Move, ...]:
        states, columns = self.states, self.columns.items()
        return tuple(
            (state, symbol, states[column[i]])
            for i, state in enumerate(states)
            for symbol, column in columns
            if column[i] != MISSING
        )


class DFA(Deterministic):
    """A deterministic finite automaton. A missing move rejects."""

    kind = "dfa"

    def __init__(
        self,
        *,
        states: Iterable[State],
        alphabet: Iterable[Symbol],
        start: State,
        accepting: Iterable[State],
        transitions: Iterable[Move],
    ) -> None:
        self._define(states, alphabet, start, tuple(transitions), tuple(accepting))

    @classmethod
    def _assemble(
        cls, seen: Mapping[State, Hashable], alphabet: Word, start: State, moves: Iterable[Move]
    ) -> Self:
        accepting = [state for state in seen if seen[state]]
        return cls(
            states=seen, alphabet=alphabet, start=start, accepting=accepting, transitions=moves
        )

    def accepts(self, word: Sequence[Symbol]) -> bool:
        """Whether reading all of `word` from the start ends in an accepting state."""
        path = self.path(word)
        return len(path) > len(word) and path[-1] in self.accepting
