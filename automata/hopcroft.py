"""Hopcroft's algorithm: refine by one splitter at a time, always queueing the smaller half.

A state is in a queued half at most log n times, so the whole costs O(kn log n).
States and symbols are numbers here, because this is also the path for very large machines.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from automata.machines import Deterministic, State, Symbol
from automata.partition import Class, Partition

Splitter = tuple[int, Symbol]
"""A class, by its number, and a symbol."""


@dataclass(frozen=True)
class Cut:
    """Class `old` was cut in two, and its smaller half became class `new`."""

    old: int
    new: int


@dataclass(frozen=True)
class Turn:
    """One splitter's work. `classes` is by number, afterwards; `queued` counts splitters so far."""

    splitter: Splitter
    preimage: tuple[State, ...]
    cuts: tuple[Cut, ...]
    classes: tuple[Class, ...]
    queued: int


@dataclass(frozen=True)
class HopcroftRun:
    """A whole run. The worklist is first in, first out, so turn i takes the i-th one queued."""

    classes: tuple[Class, ...]
    queued: int
    turns: tuple[Turn, ...]
    partition: Partition


def first_classes(machine: Deterministic) -> Partition:
    """Group the states by all that can be seen at them and on their own moves."""
    return Partition.by(
        machine.states,
        lambda p: (machine.observation(p), *(machine.output(p, a) for a in machine.alphabet)),
    )


class _Refiner:
    def __init__(self, machine: Deterministic) -> None:
        self.machine = machine
        first = first_classes(machine)
        number = {state: place for place, state in enumerate(machine.states)}
        self.classes = [{number[state] for state in members} for members in first]
        self.class_of = [first.number(state) for state in machine.states]
        self.sources: dict[Symbol, dict[int, list[int]]] = {a: {} for a in machine.alphabet}
        for symbol, into in self.sources.items():
            for place, state in enumerate(machine.states):
                if (target := machine.move(state, symbol)) is not None:
                    into.setdefault(number[target], []).append(place)
        # What leads into none of the other classes leads into the largest: it needs no turn.
        largest = max(range(len(first)), key=lambda c: len(self.classes[c]))
        self.worklist = [(c, a) for c in range(len(first)) if c != largest for a in self.sources]

    def run(self, watch: Callable[[Splitter, list[int], int], None] | None = None) -> Partition:
        for splitter in self.worklist:
            known = len(self.classes)
            into = self.sources[splitter[1]]
            preimage = [p for q in self.classes[splitter[0]] if q in into for p in into[q]]
            touched: dict[int, list[int]] = {}
            for state in preimage:
                touched.setdefault(self.class_of[state], []).append(state)
            for number in sorted(touched):
                if len(touched[number]) < len(self.classes[number]):
                    self.cut(self.classes[number], set(touched[number]))
            if watch:
                watch(splitter, preimage, known)
        number_of = dict(zip(self.machine.states, self.class_of, strict=True))
        return Partition.by(self.machine.states, number_of.__getitem__)

    def cut(self, whole: set[int], inside: set[int]) -> None:
        """Move the smaller half out. If the whole was queued, that entry now means the larger."""
        smaller = inside if 2 * len(inside) <= len(whole) else whole - inside
        whole -= smaller
        new = len(self.classes)
        self.classes.append(smaller)
        for state in smaller:
            self.class_of[state] = new
        self.worklist += [(new, symbol) for symbol in self.sources]

    def names(self, states: Iterable[int]) -> Class:
        return tuple(self.machine.states[place] for place in sorted(states))


def hopcroft(machine: Deterministic) -> Partition:
    """The classes of equivalent states, with nothing recorded."""
    return _Refiner(machine).run()


def hopcroft_run(machine: Deterministic) -> HopcroftRun:
    """The same run, with every turn recorded."""
    refiner = _Refiner(machine)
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

    partition = refiner.run(record)
    return HopcroftRun(first, queued, tuple(turns), partition)
