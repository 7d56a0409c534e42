"""Table filling in a single pass. A pair that cannot be marked yet waits on other pairs' lists."""

from types import MappingProxyType
from typing import NamedTuple

from automata.machines import Deterministic, Symbol
from automata.minimization.pairs import Mark, Pair, Pairs, Table


class Waits(NamedTuple):
    """On its visit, `pair` went on the list of each pair that a symbol leads it to."""

    pair: Pair
    lists: tuple[Pair, ...]


class Marked(NamedTuple):
    """`pair` was marked, on its visit or in a cascade, and its own list was `released`."""

    pair: Pair
    mark: Mark
    cascade: bool
    released: tuple[Pair, ...]


class ListsRun(NamedTuple):
    """The pairs that were marked before the pass, all that happened in it, and the table."""

    evident: tuple[Pair, ...]
    events: tuple[Waits | Marked, ...]
    table: Table


def dependency_lists(machine: Deterministic) -> ListsRun:
    """Visit each pair once. It joins at most k lists, so the whole costs O(kn²)."""
    pairs = Pairs(machine)
    marks = pairs.evident_marks()
    for pair in pairs:
        if pair not in marks and (mark := pairs.test(pair, {})):  # Their outputs differ.
            marks[pair] = mark
    evident = tuple(marks)
    lists: dict[Pair, dict[Pair, Symbol]] = {}
    events: list[Waits | Marked] = []

    def mark_with_cascade(visited: Pair, reason: Mark) -> None:
        pending = [(visited, reason)]
        for pair, mark in pending:
            if pair not in marks:
                marks[pair] = mark
                waiting = {p: a for p, a in lists.pop(pair, {}).items() if p not in marks}
                events.append(Marked(pair, mark, pair != visited, tuple(waiting)))
                pending += [(p, Mark(mark.length + 1, a, pair)) for p, a in waiting.items()]

    for pair in [pair for pair in pairs if pair not in marks]:
        if mark := pairs.test(pair, marks):
            mark_with_cascade(pair, mark)
            continue
        joined: dict[Pair, None] = {}
        for symbol, successor in pairs.successors(pair):
            if successor not in joined:
                lists.setdefault(successor, {})[pair] = symbol
                joined[successor] = None
        events.append(Waits(pair, tuple(joined)))
    return ListsRun(evident, tuple(events), Table(machine, MappingProxyType(marks)))
