"""A bound for the constructions whose result can be far larger than their input."""

import math
from dataclasses import dataclass

from automata.machines.validation import TooLargeError


@dataclass(frozen=True)
class Limit:
    """The most states and moves to build, and the most states to handle while building them."""

    states: float = math.inf
    moves: float = math.inf
    work: float = math.inf

    def check(self, what: str, *, states: int = 0, moves: int = 0, work: int = 0) -> None:
        """Stop `what` if it has passed the limit."""
        if states > self.states:
            raise TooLargeError(f"{what} has more than {self.states:,} states")
        if moves > self.moves:
            raise TooLargeError(f"{what} has more than {self.moves:,} moves")
        if work > self.work:
            raise TooLargeError(f"{what} takes more than {self.work:,} operations to build")


UNLIMITED = Limit()
