"""What is done before any method runs: unreachable states go, and the dead state comes."""

from collections.abc import Collection, Container
from dataclasses import dataclass
from typing import Literal, TypeVar

from automata.machines import DFA, Deterministic, State

AnyDeterministic = TypeVar("AnyDeterministic", bound=Deterministic)
Unreachable = Literal["drop", "keep"]

DEAD = "∅"


@dataclass(frozen=True)
class Preparation:
    """The machine as given, what was done to it, and the machine that the methods work on."""

    given: Deterministic
    unreachable: tuple[State, ...]
    kept: bool
    dead: State | None
    machine: Deterministic


def prepare(given: Deterministic, unreachable: Unreachable | None = None) -> Preparation:
    """Drop or keep the unreachable states, then complete a DFA.

    Unless told otherwise, a DFA drops them and a transducer keeps them.
    """
    if unreachable not in ("drop", "keep", None):
        raise ValueError(f"unreachable must be 'drop' or 'keep', not {unreachable!r}")
    kept = unreachable == "keep" if unreachable else not isinstance(given, DFA)
    reached = reachable(given)
    lost = tuple(state for state in given.states if state not in reached)
    machine = given if kept else restrict(given, reached)
    dead = None
    if isinstance(machine, DFA) and not machine.is_complete:
        dead = free_name(DEAD, given.states)
        machine = complete(machine, dead)
    return Preparation(given, lost, kept, dead, machine)


def reachable(machine: Deterministic) -> set[State]:
    """The states that some word leads to from the start. O(kn)."""
    found, pending = {machine.start}, [machine.start]
    for state in pending:
        for symbol in machine.alphabet:
            target = machine.move(state, symbol)
            if target is not None and target not in found:
                found.add(target)
                pending.append(target)
    return found


def restrict(machine: AnyDeterministic, states: Collection[State]) -> AnyDeterministic:
    """The machine with only these of its states, and the moves between them."""
    if len(states) == len(machine.states):
        return machine
    seen = {p: machine.observation(p) for p in machine.states if p in states}
    moves = [move for move in machine.transitions if move[0] in seen and move[2] in seen]
    return machine._assemble(seen, machine.alphabet, machine.start, moves)


def complete(dfa: DFA, dead: State) -> DFA:
    """Add the rejecting state `dead`, and send every missing move to it."""
    states = (*dfa.states, dead)
    return DFA(
        states=states,
        alphabet=dfa.alphabet,
        start=dfa.start,
        accepting=dfa.accepting,
        transitions=[(p, a, dfa.move(p, a) or dead) for p in states for a in dfa.alphabet],
    )


def free_name(name: str, taken: Container[str]) -> str:
    """Prime `name` until it is not taken."""
    while name in taken:
        name += "'"
    return name
