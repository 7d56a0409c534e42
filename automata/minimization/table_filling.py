"""Table filling, in rounds. Round k marks the pairs whose shortest witness has k symbols."""

from collections.abc import Iterable, Iterator
from itertools import product
from types import MappingProxyType
from typing import NamedTuple

from automata.machines import Deterministic, State, Symbol
from automata.minimization.pairs import Mark, Pair, Pairs, Table


class Trial(NamedTuple):
    """One pair put to the test in one round. It survives if there is no mark."""

    round: int
    pair: Pair
    mark: Mark | None


def fill_table(machine: Deterministic) -> Table:
    """Mark every pair that some word tells apart. O(kn²).

    A round reads only the marks of earlier rounds and tries the symbols in order, so each mark
    spells the shortest witness, and the first of those in alphabet order.
    """
    pairs, sources = Pairs(machine), _sources(machine)
    marks = pairs.evident_marks()
    candidates: Iterable[Pair] = pairs
    while True:
        fresh = {}
        for pair in candidates:
            if pair not in marks and (mark := pairs.test(pair, marks)):
                fresh[pair] = mark
        if not fresh:
            return Table(machine, MappingProxyType(marks))
        marks |= fresh
        # By hand one tests every blank cell again. Only those that lead to a fresh mark can change.
        candidates = dict.fromkeys(
            pairs.of(p, q)
            for r, s in fresh
            for symbol, into_r in sources[r].items()
            for p, q in product(into_r, sources[s].get(symbol, ()))
        )


def _sources(machine: Deterministic) -> dict[State, dict[Symbol, list[State]]]:
    sources: dict[State, dict[Symbol, list[State]]] = {state: {} for state in machine.states}
    for source, symbol, target, *_ in machine.transitions:
        sources[target].setdefault(symbol, []).append(source)
    return sources


def last_round(table: Table) -> int:
    """The round that marks nothing, and so ends the process."""
    longest = max((mark.length for mark in table.marks.values()), default=0)
    return max(longest, table.machine.first_round) + 1


def trials(table: Table, number: int) -> Iterator[Trial]:
    """Yield the tests of one round as done by hand: every cell that is blank when it begins."""
    for pair in Pairs(table.machine):
        mark = table.marks.get(pair)
        if mark is None or mark.length > number:
            yield Trial(number, pair, None)
        elif mark.length == number:
            yield Trial(number, pair, mark)
