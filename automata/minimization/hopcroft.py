"""Hopcroft's algorithm: refine by one splitter at a time, always queueing the smaller half.

A state is in a queued half at most log n times, so O(kn log n) transitions are followed back.
To take no longer than that needs the bookkeeping in `fast`; this is the textbook's version.
"""

from collections import deque
from collections.abc import Set
from typing import NamedTuple

from automata.machines import Deterministic, State, Symbol
from automata.minimization.partition import Class, Partition


class Splitter(NamedTuple):
    """A class, by its number, and a symbol."""

    number: int
    symbol: Symbol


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


def hopcroft(machine: Deterministic) -> HopcroftRun:
    """Cut classes by the preimage of each splitter, until no splitter is left."""
    states, alphabet = machine.states, machine.alphabet

    def in_order(members: Set[State]) -> Class:
        return tuple(sorted(members, key=machine.number.__getitem__))

    first = first_classes(machine).classes
    classes = [set(members) for members in first]
    # What leads into none of the other classes leads into the largest, so that needs no turn.
    largest = classes.index(max(classes, key=len))
    others = [number for number in range(len(classes)) if number != largest]
    worklist = deque(Splitter(number, a) for number in others for a in alphabet)
    queued_at_first = len(worklist)

    turns: list[Turn] = []
    named = first
    while worklist:
        splitter = worklist.popleft()
        into = classes[splitter.number]
        preimage = {p for p in states if machine.delta(p, splitter.symbol) in into}
        cuts = []
        for number, whole in enumerate(list(classes)):
            inside, outside = whole & preimage, whole - preimage
            if inside and outside:
                # If the whole was waiting, its entry now stands for the larger half.
                smaller = min(inside, outside, key=len)
                whole -= smaller
                cuts.append(Cut(number, len(classes)))
                worklist.extend(Splitter(len(classes), a) for a in alphabet)
                classes.append(smaller)
        if cuts:
            named = tuple(map(in_order, classes))
        queued = len(turns) + 1 + len(worklist)
        turns.append(Turn(splitter, in_order(preimage), tuple(cuts), named, queued))
    return HopcroftRun(first, queued_at_first, tuple(turns))


def first_classes(machine: Deterministic) -> Partition:
    """Group the states by all that can be seen at them and on their own transitions."""
    return Partition.by(
        machine.states,
        lambda p: (machine.observation(p), *(machine.output(p, a) for a in machine.alphabet)),
    )
