"""Subsets are written out while that is short, and otherwise named unlike the NFA's states."""

import pytest

from automata import NFA, determinize


def path_through(*states):
    transitions = [(p, "0", q) for p, q in zip(states, (*states[1:], states[-1]), strict=True)]
    return NFA(states=states, alphabet="0", start=states[0], accepting=[], transitions=transitions)


LONG = "a_name_too_long_to_write_out"


@pytest.mark.parametrize(
    ("states", "names"),
    [
        (("p", "q"), ("{p}", "{q}")),
        ((LONG, "q"), ("A", "B")),
        (("p", LONG), ("A", "B")),
        ((LONG, "b"), ("S0", "S1")),
        ((LONG, "b", "Stop", "q1"), ("S0", "S1", "S2", "S3")),
        ((LONG, "b", "S7"), ("T0", "T1", "T2")),
    ],
)
def test_names(states, names):
    assert determinize(path_through(*states)).states == names
