"""Hopcroft's algorithm: refine by one splitter at a time, always queueing the smaller half.

A state is in a queued half at most log n times, so the whole costs O(kn log n).
States and symbols are numbers here, because this is also the path for very large machines.
"""

from collections.abc import Callable, Hashable, Iterable
from itertools import repeat
from typing import NamedTuple

from automata.machines.deterministic import MISSING, Deterministic, State, Symbol
from automata.minimization.partition import Class, Numbering, Partition, numbering

Splitter = tuple[int, Symbol]
"""A class, by its number, and a symbol."""


class Cut(NamedTuple):
    """Class `old` was cut in two, and its smaller half became class `new`."""

    old: int
    new: int


class Turn(NamedTuple):
    """One splitter's work. `classes` is by number, afterwards; `queued` counts splitters so far."""

    splitter: Splitter
    preimage: tuple[State, ...]
    cuts: tuple[Cut, ...]
    classes: tuple[Class, ...]
    queued: int


class HopcroftRun(NamedTuple):
    """A whole run. The worklist is first in, first out, so turn i takes the i-th one queued."""

    classes: tuple[Class, ...]
    queued: int
    turns: tuple[Turn, ...]
    partition: Partition


def first_classes(machine: Deterministic) -> Numbering:
    """Group the states by all that can be seen at them and on their own moves."""
    seen: list[Iterable[Hashable]] = [map(machine.observation, machine.states)]
    if machine.first_round or not machine.is_complete:
        seen += [map(machine.output, machine.states, repeat(a)) for a in machine.alphabet]
    return numbering(zip(*seen, strict=True))


class _Refiner:
    def __init__(
        self, machine: Deterministic, class_of: Numbering, stable: Numbering | None = None
    ) -> None:
        """`stable` are coarser classes, if any are known, by which no splitter would cut."""
        self.machine, self.class_of = machine, class_of
        self.classes: list[set[int]] = [set() for _ in range(max(class_of) + 1)]
        for state, number in enumerate(class_of):
            self.classes[number].add(state)
        self.sources: dict[Symbol, dict[int, list[int]]] = {a: {} for a in machine.alphabet}
        for symbol, into in self.sources.items():
            for state, target in enumerate(machine.columns[symbol]):
                into.setdefault(target, []).append(state)
        # What leads into none of its other parts leads into the largest: that needs no turn.
        whole = dict(zip(class_of, stable or repeat(0), strict=False))
        by_size = sorted(whole, key=lambda c: (len(self.classes[c]), -c))
        largest = set({whole[c]: c for c in by_size}.values())
        self.worklist = [(c, a) for c in whole if c not in largest for a in self.sources]

    def run(self, watch: Callable[[Splitter, list[int], int], None] | None = None) -> Numbering:
        classes, class_of = self.classes, self.class_of
        for splitter in self.worklist:
            known, into = len(classes), self.sources[splitter[1]]
            touched: dict[int, set[int]] = {}
            for target in classes[splitter[0]]:
                for state in into.get(target, ()):
                    touched.setdefault(class_of[state], set()).add(state)
            preimage = [state for inside in touched.values() for state in inside] if watch else []
            for number in sorted(touched):
                if len(touched[number]) < len(classes[number]):
                    self.cut(classes[number], touched[number])
            if watch:
                watch(splitter, preimage, known)
        return numbering(class_of)

    def cut(self, whole: set[int], inside: set[int]) -> None:
        """Move the smaller half out. If the whole was queued, that entry now means the larger."""
        smaller = inside if 2 * len(inside) <= len(whole) else whole - inside
        whole -= smaller
        new = len(self.classes)
        self.classes.append(smaller)
        for state in smaller:
            self.class_of[state] = new
        for symbol in self.sources:
            self.worklist.append((new, symbol))

    def names(self, states: Iterable[int]) -> Class:
        return tuple(self.machine.states[place] for place in sorted(states))


def class_numbers(machine: Deterministic) -> Numbering:
    """The classes of equivalent states, with nothing recorded.

    A whole round is far quicker, for each state, than splitters are. So rounds go first for as
    long as each doubles the classes or halves the states to spare, which is O(log n) times.
    """
    size, now = len(machine.states), first_classes(machine)
    while (old := max(now) + 1) < size:
        leads_to = [*now, MISSING].__getitem__
        columns = (map(leads_to, column) for column in machine.columns.values())
        before, now = now, numbering(zip(now, *columns, strict=True))
        new = max(now) + 1
        if new == old:
            break
        if new < 2 * old and 2 * (size - new) > size - old:
            return _Refiner(machine, now, before).run()
    return now


def hopcroft(machine: Deterministic) -> Partition:
    """The same classes, by name."""
    return Partition.numbered(machine.states, class_numbers(machine))


def hopcroft_run(machine: Deterministic) -> HopcroftRun:
    """A run by splitters alone, with every turn recorded."""
    refiner = _Refiner(machine, first_classes(machine))
    first, queued = tuple(map(refiner.names, refiner.classes)), len(refiner.worklist)
    turns: list[Turn] = []

    def record(splitter: Splitter, preimage: list[int], known: int) -> None:
        before = after = turns[-1].classes if turns else first
        if len(refiner.classes) > known:
            after = tuple(map(refiner.names, refiner.classes))
        cuts = tuple(
            Cut(next(old for old in range(known) if after[new][0] in before[old]), new)
            for new in range(known, len(after))
        )
        turns.append(Turn(splitter, refiner.names(preimage), cuts, after, len(refiner.worklist)))

    partition = Partition.numbered(machine.states, refiner.run(record))
    return HopcroftRun(first, queued, tuple(turns), partition)
