"""What is done before any method runs: unreachable states go, and the dead state comes."""

from collections.abc import Container
from itertools import compress, count
from typing import Literal, NamedTuple, TypeVar

from automata.machines.deterministic import DFA, MISSING, Deterministic, State

AnyDeterministic = TypeVar("AnyDeterministic", bound=Deterministic)
Unreachable = Literal["drop", "keep"]

DEAD = "∅"


class Preparation(NamedTuple):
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
    reached = _reached(given)
    lost = tuple(state for state, found in zip(given.states, reached, strict=True) if not found)
    machine = given if kept else _only(given, reached)
    dead = None
    if isinstance(machine, DFA) and not machine.is_complete:
        dead = free_name(DEAD, given.states)
        machine = complete(machine, dead)
    return Preparation(given, lost, kept, dead, machine)


def reachable(machine: Deterministic) -> set[State]:
    """The states that some word leads to from the start. O(kn)."""
    return set(compress(machine.states, _reached(machine)))


def _reached(machine: Deterministic) -> list[bool]:
    found, columns = [machine.number[machine.start]], list(machine.columns.values())
    seen = [False] * len(machine.states) + [True]  # The last stands for MISSING.
    seen[found[0]] = True
    for state in found:
        for column in columns:
            if not seen[target := column[state]]:
                seen[target] = True
                found.append(target)
    return seen[:-1]


def restrict(machine: AnyDeterministic, states: Container[State]) -> AnyDeterministic:
    """The machine with only these of its states, and the moves between them."""
    return _only(machine, [state in states for state in machine.states])


def _only(machine: AnyDeterministic, wanted: list[bool]) -> AnyDeterministic:
    if all(wanted):
        return machine
    places = count()
    new_number = [next(places) if stays else MISSING for stays in wanted]
    return machine.renumbered(list(compress(count(), wanted)), new_number)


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
