"""A bound for the constructions whose result can be far larger than their input."""

import math
from dataclasses import dataclass


class TooLargeError(ValueError):
    """A construction was stopped at its limit."""


@dataclass(frozen=True)
class Limit:
    """The most states and transitions to build, and the most operations to spend on it."""

    states: float = math.inf
    transitions: float = math.inf
    operations: float = math.inf

    def check(
        self, what: str, *, states: int = 0, transitions: int = 0, operations: int = 0
    ) -> None:
        """Raise if `what` has passed the limit."""
        if states > self.states:
            raise TooLargeError(f"{what} has more than {self.states:,} states")
        if transitions > self.transitions:
            raise TooLargeError(f"{what} has more than {self.transitions:,} transitions")
        if operations > self.operations:
            raise TooLargeError(f"{what} takes more than {self.operations:,} operations to build")


UNLIMITED = Limit()
