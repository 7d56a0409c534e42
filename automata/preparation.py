"""What is done before any method runs: unreachable states go, and the dead state comes."""

from collections.abc import Collection, Container
from dataclasses import dataclass
from itertools import filterfalse
from typing import Literal, TypeVar

from automata.machines import DFA, MISSING, Deterministic, State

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
    lost = tuple(filterfalse(reached.__contains__, given.states))
    machine = given if kept else restrict(given, reached)
    dead = None
    if isinstance(machine, DFA) and not machine.is_complete:
        dead = free_name(DEAD, given.states)
        machine = complete(machine, dead)
    return Preparation(given, lost, kept, dead, machine)


def reachable(machine: Deterministic) -> set[State]:
    """The states that some word leads to from the start. O(kn)."""
    return set(map(machine.states.__getitem__, _reached(machine)))


def _reached(machine: Deterministic) -> list[int]:
    found, columns = [machine.number[machine.start]], list(machine.columns.values())
    seen = [False] * len(machine.states) + [True]  # The last stands for MISSING.
    seen[found[0]] = True
    for state in found:
        for column in columns:
            if not seen[target := column[state]]:
                seen[target] = True
                found.append(target)
    return found


def restrict(machine: AnyDeterministic, states: Collection[State]) -> AnyDeterministic:
    """The machine with only these of its states, and the moves between them."""
    if len(states) == len(machine.states):
        return machine
    kept = [place for place, state in enumerate(machine.states) if state in states]
    new_number = [MISSING] * len(machine.states)
    for new, old in enumerate(kept):
        new_number[old] = new
    return machine.renumbered(kept, new_number)


def complete(dfa: DFA, dead: State) -> DFA:
    """Add the rejecting state `dead`, and send every missing move to it."""
    states = (*dfa.states, dead)
    return DFA(
        states=states,
        alphabet=dfa.alphabet,
        start=dfa.start,
        accepting=dfa.accepting,
        transitions=[(p, a, dfa.move(p, a) or dead) for p in dfa.states for a in dfa.alphabet]
        + [(dead, a, dead) for a in dfa.alphabet],
    )


def free_name(name: str, taken: Container[str]) -> str:
    """Prime `name` until it is not taken."""
    while name in taken:
        name += "'"
    return name
