"""The subset construction: each set of states that an NFA can be in becomes one state of a DFA."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from string import ascii_uppercase
from types import MappingProxyType
from typing import NamedTuple

from automata.limit import UNLIMITED, Limit
from automata.machines.deterministic import DFA, EPSILON, State
from automata.machines.nfa import NFA, Subset
from automata.minimization.preparation import DEAD

_LONGEST_SET_NAME = 10


class SubsetConstruction(NamedTuple):
    """The DFA, with its states in the order of discovery, and the subset that each stands for."""

    nfa: NFA
    dfa: DFA
    subsets: Mapping[State, Subset]
    moves_followed: int


def subset_construction(nfa: NFA, limit: Limit = UNLIMITED) -> SubsetConstruction:
    """Build the reachable subsets, breadth first. A move to the empty set is left missing."""
    degree = Counter(move[0] for move in nfa.transitions if move[1] != EPSILON)
    epsilons = Counter(move[0] for move in nfa.transitions if move[1] == EPSILON)
    found = [nfa.closure(nfa.starts)]
    number = {found[0]: 0}
    moves: list[tuple[int, str, int]] = []
    followed = handled = 0
    for source, subset in enumerate(found):
        followed += sum(degree[state] for state in subset)
        for symbol in nfa.alphabet:
            target = nfa.closure(nfa.targets(subset, symbol))
            if target and target not in number:
                number[target] = len(found)
                found.append(target)
            if target:
                moves.append((source, symbol, number[target]))
            followed += sum(epsilons[state] for state in target) if epsilons else 0
            handled += len(subset) + len(target)
            work = followed + handled
            limit.check("the subset DFA", states=len(found), moves=len(moves), work=work)
    names = _names(found, {*nfa.states, *nfa.alphabet})
    subsets = dict(zip(names, found, strict=True))
    dfa = DFA(
        states=names,
        alphabet=nfa.alphabet,
        start=names[0],
        accepting=[name for name in names if not nfa.accepting.isdisjoint(subsets[name])],
        transitions=[(names[source], symbol, names[target]) for source, symbol, target in moves],
    )
    return SubsetConstruction(nfa, dfa, MappingProxyType(subsets), followed)


def _names(subsets: Sequence[Subset], taken: Collection[str]) -> list[State]:
    """Write the sets out if that is short and clear; otherwise use letters or numbers."""
    written = ["{" + ",".join(subset[:9]) + "}" if subset else DEAD for subset in subsets]
    if len(set(written)) == len(written) and max(map(len, written)) <= _LONGEST_SET_NAME:
        return written
    letters = list(ascii_uppercase[: len(subsets)])
    if len(letters) == len(subsets) and not any(name.upper() in letters for name in taken):
        return letters
    prefix = "S"
    while any(name.startswith(prefix) and name[len(prefix) :].isdigit() for name in taken):
        prefix = "T" if prefix == "S" else prefix + "S"
    return [f"{prefix}{place}" for place in range(len(subsets))]
