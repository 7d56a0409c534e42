"""The oracle can fail."""

from tests.support import oracle
from tests.support.examples import CASES, build, machine


def test_it_sees_states_that_could_merge():
    assert not oracle.is_minimal(machine("six-states"))
    assert oracle.is_minimal(machine("longest-witness"))


def test_it_sees_a_missing_transition_and_an_unreachable_state():
    assert not oracle.is_minimal(machine("partial-all-accepting"))
    assert not oracle.is_minimal(build({**CASES["longest-witness"]["machine"], "start": "1"}))


def test_it_sees_a_changed_language():
    changed = build({**CASES["six-states"]["machine"], "accepting": ["1", "3"]})
    assert oracle.difference(machine("six-states"), changed) == ("b", "a")
