import pytest
from hypothesis import given
from hypothesis import strategies as st

from automata import counterexample, minimize
from automata.equivalence.comparison import IncomparableError, unite
from automata.machines.transducers import moore_as_mealy
from tests.support import oracle
from tests.support.examples import build, cases_with, machine, machines

two_of_a_kind = st.sampled_from(["dfa", "mealy", "moore"]).flatmap(
    lambda kind: st.tuples(*[machines(kinds=[kind], most=3)] * 2)
)


@cases_with("machines")
def test_known_comparisons(case):
    word = counterexample(*map(build, case["machines"]))
    assert (word if word is None else list(word)) == case["expected"]["counterexample"]


@given(two_of_a_kind)
def test_the_counterexample_is_the_first_word_on_which_they_differ(both):
    assert counterexample(*both) == oracle.difference(*both)


@given(machines())
def test_equivalent_machines_have_isomorphic_minimal_forms(one):
    found = unite(one, minimize(one)).isomorphism()
    rename = {match.first: match.second for match in found.matches}
    assert sorted(rename.values()) == sorted(found.second.states)
    renamed = {(rename[p], a, rename[q], *out) for p, a, q, *out in found.first.transitions}
    assert renamed == set(found.second.transitions)
    assert all(found.first.observation(p) == found.second.observation(rename[p]) for p in rename)


def test_an_unreachable_state_may_have_no_counterpart():
    whole = machine("mealy-unreachable")
    union = unite(whole, minimize(whole, unreachable="drop"))
    assert union.counterexample is None
    assert [state for state, others in union.counterparts().items() if not others] == ["u₁"]


def test_a_moore_machine_equals_its_mealy_form():
    moore = machine("moore-parity")
    assert counterexample(moore, moore_as_mealy(moore)) is None


def test_an_acceptor_and_a_transducer_are_refused():
    with pytest.raises(IncomparableError):
        counterexample(machine("six-states"), machine("mealy-six"))
