"""Refinement in rounds (Moore's algorithm).

After round k, two states share a class exactly when no word of up to k symbols tells them apart.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import count
from types import MappingProxyType
from typing import NamedTuple

from automata.machines.deterministic import Deterministic, Row, State, Symbol
from automata.minimization.partition import Class, Partition

Outcome = tuple[str, int] | None
"""What one move shows: its output and the class it leads to. None for a missing move."""


class Split(NamedTuple):
    """A class, the parts it fell into, and every symbol on which its states disagreed."""

    whole: Class
    parts: tuple[Class, ...]
    symbols: tuple[Symbol, ...]


@dataclass(frozen=True)
class Round:
    """One round. `working` holds each state's outcomes, symbol by symbol, against `before`."""

    number: int
    before: Partition
    working: Mapping[State, tuple[Outcome, ...]]
    splits: tuple[Split, ...]
    partition: Partition


def rounds(machine: Deterministic) -> Iterator[Round]:
    """Yield each round in turn, ending with the first that repeats the last. O(kn) a round."""
    current = Partition.by(machine.states, machine.observation)
    if machine.first_round == 0:
        yield Round(0, Partition((machine.states,)), MappingProxyType({}), (), current)
    rows = {state: machine.row(state) for state in machine.states}
    for number in count(1):
        step = refine(machine, rows, current, number)
        yield step
        if not step.splits and number > machine.first_round:
            return
        current = step.partition


def refine(
    machine: Deterministic, rows: Mapping[State, Row], before: Partition, number: int
) -> Round:
    """Keep two states of a class together only if every symbol has the same outcome for both."""

    def disagreements(members: Class) -> tuple[Symbol, ...]:
        columns = zip(machine.alphabet, *(working[p] for p in members), strict=True)
        return tuple(symbol for symbol, *outcomes in columns if len(set(outcomes)) > 1)

    moves = set().union(*rows.values())
    outcome = {move: None if move is None else (move[0], before.number(move[1])) for move in moves}
    working = {p: tuple(map(outcome.__getitem__, rows[p])) for p in machine.states}
    after = Partition.by(machine.states, lambda p: (before.number(p), working[p]))
    splits = tuple(
        Split(members, Partition.by(members, after.number).classes, disagreements(members))
        for members in before
        if after.class_of(members[0]) != members
    )
    return Round(number, before, MappingProxyType(working), splits, after)
