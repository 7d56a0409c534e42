"""Minimization in one call, for those who want the answer and not the working."""

from typing import overload

from automata.conversions.subsets import subset_construction
from automata.machines.deterministic import DFA, Deterministic
from automata.machines.nfa import NFA
from automata.minimization.hopcroft import class_numbers
from automata.minimization.merging import minimal_machine
from automata.minimization.preparation import AnyDeterministic, Unreachable, prepare


def determinize(nfa: NFA) -> DFA:
    """The DFA of the subsets that the NFA can reach. It is not minimal in general."""
    return subset_construction(nfa).dfa


@overload
def minimize(machine: NFA, *, unreachable: Unreachable | None = None) -> DFA: ...
@overload
def minimize(
    machine: AnyDeterministic, *, unreachable: Unreachable | None = None
) -> AnyDeterministic: ...
def minimize(
    machine: NFA | Deterministic, *, unreachable: Unreachable | None = None
) -> Deterministic:
    """The minimal complete DFA, or the reduced transducer. O(kn log n) once deterministic."""
    given = determinize(machine) if isinstance(machine, NFA) else machine
    ready = prepare(given, unreachable)
    return minimal_machine(ready, class_numbers(ready.machine))
