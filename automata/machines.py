"""Machines. Each is validated when it is made, and frozen from then on.

A DFA, a Mealy machine and a Moore machine differ only in what can be seen at a state
(`observation`) and on a move (`output`). The algorithms ask for nothing else.
"""

from abc import ABC, abstractmethod
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from itertools import chain
from typing import ClassVar, Self

from automata.faults import Fault, refuse, unknown
from automata.validation import check_deterministic, check_moves, check_names, check_roles

State = str
Symbol = str
Word = tuple[Symbol, ...]
Move = Sequence[str]
"""(from, symbol, to), and then the output in a Mealy machine."""

EPSILON: Symbol = ""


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
    _targets: dict[Symbol, dict[State, State]]

    def _define(
        self,
        states: Iterable[State],
        alphabet: Iterable[Symbol],
        start: State,
        moves: Sequence[Move],
        accepting: Collection[State] = (),
    ) -> None:
        states, alphabet = tuple(states), tuple(alphabet)
        known = dict.fromkeys(states)
        refuse(
            chain(
                check_names(states, alphabet),
                check_roles(known, [start], accepting),
                check_moves(known, dict.fromkeys(alphabet), moves, self._move_width),
                check_deterministic(moves),
            )
        )
        targets: dict[Symbol, dict[State, State]] = {symbol: {} for symbol in alphabet}
        for move in moves:
            targets[move[1]][move[0]] = move[2]
        self._freeze(states=states, alphabet=alphabet, start=start, starts=(start,))
        self._freeze(accepting=frozenset(accepting), _targets=targets)

    @classmethod
    @abstractmethod
    def _assemble(
        cls, seen: Mapping[State, Hashable], alphabet: Word, start: State, moves: Iterable[Move]
    ) -> Self:
        """Make a machine of this kind whose states show the observations in `seen`."""

    def move(self, state: State, symbol: Symbol) -> State | None:
        """δ(state, symbol), or None where the move is missing."""
        return self._targets[symbol].get(state)

    def output(self, state: State, symbol: Symbol) -> str | None:
        """What can be seen on a move. A missing move shows None, an outcome of its own."""
        return "" if state in self._targets[symbol] else None

    def path(self, word: Iterable[Symbol], state: State | None = None) -> tuple[State, ...]:
        """The states visited on `word`, from `state` or the start, as far as there are moves."""
        visited = [self.start if state is None else state]
        for symbol in word:
            target = self.move(visited[-1], symbol) if symbol in self._targets else None
            if target is None:
                break
            visited.append(target)
        return tuple(visited)

    @property
    def is_complete(self) -> bool:
        """Whether every state has a move on every symbol."""
        return all(len(column) == len(self.states) for column in self._targets.values())

    @property
    def transitions(self) -> tuple[Move, ...]:
        return tuple(
            (state, symbol, column[state])
            for state in self.states
            for symbol, column in self._targets.items()
            if state in column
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


class Moore(Deterministic):
    """A transducer with an output at each state."""

    kind = "moore"
    _outputs: dict[State, str]

    def __init__(
        self,
        *,
        states: Iterable[State],
        alphabet: Iterable[Symbol],
        start: State,
        outputs: Mapping[State, str],
        transitions: Iterable[Move],
    ) -> None:
        self._define(states, alphabet, start, tuple(transitions))
        known = dict.fromkeys(self.states)
        refuse(Fault("it has no output; give it one", p) for p in known if p not in outputs)
        refuse(Fault(f"outputs: {unknown('state', p, known)}") for p in outputs if p not in known)
        self._freeze(_outputs=dict(outputs))

    @classmethod
    def _assemble(
        cls, seen: Mapping[State, Hashable], alphabet: Word, start: State, moves: Iterable[Move]
    ) -> Self:
        outputs = {state: str(output) for state, output in seen.items()}
        return cls(states=seen, alphabet=alphabet, start=start, outputs=outputs, transitions=moves)

    def observation(self, state: State) -> str:
        return self._outputs[state]


class Mealy(Deterministic):
    """A transducer with an output on each move. Its states show nothing, so it has no round 0."""

    kind = "mealy"
    first_round = 1
    _move_width = 4
    _outputs: dict[tuple[State, Symbol], str]

    def __init__(
        self,
        *,
        states: Iterable[State],
        alphabet: Iterable[Symbol],
        start: State,
        transitions: Iterable[Move],
    ) -> None:
        moves = tuple(transitions)
        self._define(states, alphabet, start, moves)
        self._freeze(_outputs={(move[0], move[1]): move[3] for move in moves})

    @classmethod
    def _assemble(
        cls, seen: Mapping[State, Hashable], alphabet: Word, start: State, moves: Iterable[Move]
    ) -> Self:
        return cls(states=seen, alphabet=alphabet, start=start, transitions=moves)

    def output(self, state: State, symbol: Symbol) -> str | None:
        return self._outputs.get((state, symbol))

    @property
    def transitions(self) -> tuple[Move, ...]:
        return tuple((p, a, q, self._outputs[p, a]) for p, a, q in super().transitions)
