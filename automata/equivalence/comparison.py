"""Whether two machines are equivalent: put them side by side and compare their start states."""

from collections.abc import Hashable, Mapping
from typing import NamedTuple

from automata.equivalence.witnesses import witness
from automata.machines.deterministic import DFA, Deterministic, Move, State, Symbol, Word
from automata.machines.nfa import NFA
from automata.machines.transducers import Mealy, Moore
from automata.minimization.fast import determinize, minimize
from automata.minimization.hopcroft import hopcroft
from automata.minimization.preparation import DEAD, complete, free_name, reachable, restrict


class IncomparableError(ValueError):
    """An acceptor was set against a transducer."""


class Union(NamedTuple):
    """Two machines as one, over both alphabets. `sides` holds them with their names made apart."""

    sides: tuple[Deterministic, Deterministic]
    machine: Deterministic
    dead: State | None

    @property
    def counterexample(self) -> Word | None:
        """The witness of the two start states; None if the machines are equivalent."""
        return witness(self.machine, self.sides[0].start, self.sides[1].start)

    def counterparts(self) -> dict[State, tuple[State, ...]]:
        """For each state of either machine, the equivalent states of the other."""
        first, second = (set(side.states) for side in self.sides)
        found: dict[State, tuple[State, ...]] = {}
        for members in hopcroft(self.machine):
            left = tuple(state for state in members if state in first)
            right = tuple(state for state in members if state in second)
            found |= dict.fromkeys(left, right) | dict.fromkeys(right, left)
        return {state: found[state] for side in self.sides for state in side.states}

    def isomorphism(self) -> "Isomorphism":
        """Walk the minimal forms of two equivalent machines in step, from their start states."""
        first, second = (minimize(side, unreachable="drop") for side in self.sides)
        matches = [Match(first.start, second.start)]
        seen = {first.start}
        for match in matches:
            for symbol in first.alphabet:
                p, q = first.move(match.first, symbol), second.move(match.second, symbol)
                if p is not None and q is not None and p not in seen:
                    seen.add(p)
                    matches.append(Match(p, q, (match.first, match.second), symbol))
        return Isomorphism(first, second, tuple(matches))


class Match(NamedTuple):
    """Two states that correspond: the starts, or where `symbol` leads from an earlier match."""

    first: State
    second: State
    after: tuple[State, State] | None = None
    symbol: Symbol = ""


class Isomorphism(NamedTuple):
    """Two minimal machines, and the renaming that turns one into the other."""

    first: Deterministic
    second: Deterministic
    matches: tuple[Match, ...]


def counterexample(first: NFA | Deterministic, second: NFA | Deterministic) -> Word | None:
    """The shortest word on which two machines differ, or None if they are equivalent."""
    left, right = (determinize(m) if isinstance(m, NFA) else m for m in (first, second))
    return unite(left, right).counterexample


def unite(first: Deterministic, second: Deterministic) -> Union:
    """Join two machines. DFAs lose their unreachable states, and share one dead state.

    A Moore machine that meets a Mealy machine is read as one.
    """
    if isinstance(first, DFA) != isinstance(second, DFA):
        raise IncomparableError(
            "one machine accepts or rejects words and the other writes outputs, so they cannot "
            "be compared; give two acceptors (DFA, NFA, expression) or two transducers"
        )
    if first.kind != second.kind:
        first, second = (as_mealy(m) if isinstance(m, Moore) else m for m in (first, second))
    if isinstance(first, DFA):
        first, second = restrict(first, reachable(first)), restrict(second, reachable(second))
    alphabet = tuple(dict.fromkeys(first.alphabet + second.alphabet))
    clash = not set(first.states).isdisjoint(second.states)
    left = _renamed(first, alphabet, "₁" if clash else "")
    right = _renamed(second, alphabet, "₂" if clash else "")
    seen = {p: side.observation(p) for side in (left, right) for p in side.states}
    both = left._assemble(seen, alphabet, left.start, left.transitions + right.transitions)
    if isinstance(both, DFA) and not both.is_complete:
        dead = free_name(DEAD, seen)
        return Union((left, right), complete(both, dead), dead)
    return Union((left, right), both, None)


def as_mealy(moore: Moore) -> Mealy:
    """Put each state's output on the moves into it. The output before any symbol is lost."""
    moves = [(p, a, q, moore.observation(q)) for p, a, q in moore.transitions]
    return Mealy(states=moore.states, alphabet=moore.alphabet, start=moore.start, transitions=moves)


def _renamed(machine: Deterministic, alphabet: Word, suffix: str) -> Deterministic:
    seen: Mapping[State, Hashable] = {p + suffix: machine.observation(p) for p in machine.states}
    moves: list[Move] = [(p + suffix, a, q + suffix, *out) for p, a, q, *out in machine.transitions]
    return machine._assemble(seen, alphabet, machine.start + suffix, moves)
