"""Brzozowski's algorithm: reverse and determinize, twice. The middle DFA can have 2ⁿ states."""

from typing import NamedTuple

from automata.conversions.subsets import SubsetConstruction, subset_construction
from automata.limit import UNLIMITED, Limit
from automata.machines import DFA, NFA
from automata.minimization.preparation import DEAD, complete, free_name


class BrzozowskiRun(NamedTuple):
    """Each pass holds a reversed machine and its subset DFA."""

    first: SubsetConstruction
    second: SubsetConstruction
    minimal: DFA


def brzozowski(dfa: DFA, limit: Limit = UNLIMITED) -> BrzozowskiRun:
    """Minimize without ever comparing two states."""
    first = subset_construction(reverse(dfa), limit)
    second = subset_construction(reverse(first.dfa), limit)
    return BrzozowskiRun(first, second, _completed(second.dfa))


def reverse(dfa: DFA) -> NFA:
    """Turn every transition round, and swap the start with the accepting states.

    All the accepting states become start states. One new start state with ε-transitions to them
    would set the first subset apart from an equal one, and leave a state too many.
    """
    return NFA(
        states=dfa.states,
        alphabet=dfa.alphabet,
        start=dfa.accepting,
        accepting=[dfa.start],
        transitions=[(q, a, p) for p, a, q in dfa.transitions],
    )


def _completed(dfa: DFA) -> DFA:
    if not dfa.accepting:  # The only subset is the empty one, which is itself the dead state.
        loops = [(dfa.start, symbol, dfa.start) for symbol in dfa.alphabet]
        return DFA(
            states=dfa.states,
            alphabet=dfa.alphabet,
            start=dfa.start,
            accepting=(),
            transitions=loops,
        )
    return dfa if dfa.is_complete else complete(dfa, free_name(DEAD, dfa.states))
