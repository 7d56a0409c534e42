"""Machines that write outputs."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Self

from automata.machines.deterministic import DFA, Deterministic, Move, State, Symbol, Word
from automata.machines.validation import Fault, OutputFault, refuse, unknown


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
        refuse(OutputFault("it has no output; give it one", p) for p in known if p not in outputs)
        refuse(Fault(f"outputs: {unknown('state', p, known)}") for p in outputs if p not in known)
        self._freeze(_outputs=dict(outputs))

    @classmethod
    def _assemble(
        cls, seen: Mapping[State, Hashable], alphabet: Word, start: State, moves: Iterable[Move]
    ) -> Self:
        outputs = {state: str(output) for state, output in seen.items()}
        return cls(states=seen, alphabet=alphabet, start=start, outputs=outputs, transitions=moves)

    def _take_outputs(self, other: Self) -> None:
        self._freeze(_outputs={state: other._outputs[state] for state in self.states})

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

    def _take_outputs(self, other: Self) -> None:
        self._freeze(
            _outputs={move[:2]: other._outputs[move[0], move[1]] for move in super().transitions}
        )

    def output(self, state: State, symbol: Symbol) -> str | None:
        return self._outputs.get((state, symbol))

    @property
    def transitions(self) -> tuple[Move, ...]:
        return tuple((p, a, q, self._outputs[p, a]) for p, a, q in super().transitions)


def as_transducer(dfa: DFA, *, starts_apart: bool) -> Mealy:
    """Build the 0/1 transducer.

    Outputs say where a move ends and never where it began, so alone they miss the empty word.
    With `starts_apart` the states still show their acceptance, and the rounds are the DFA's.
    """
    moves = [(p, a, q, "1" if q in dfa.accepting else "0") for p, a, q in dfa.transitions]
    mealy = Mealy(states=dfa.states, alphabet=dfa.alphabet, start=dfa.start, transitions=moves)
    if starts_apart:
        mealy._freeze(accepting=dfa.accepting)
    return mealy
