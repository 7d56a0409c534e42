import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from automata import determinize, minimize
from automata.conversions.subsets import subset_construction
from automata.limit import Limit, TooLargeError
from nerode.formats.draft import Draft, Reading
from nerode.formats.expression.read import FaultyExpressionError, read_expression
from tests.support import oracle
from tests.support.examples import cases_with, machine, nfas


def read(text, plus=None):
    return read_expression(Draft(expression=text), Reading(plus, signs="literal"))


def nfa_of(text, plus=None):
    return read(text, plus)[0]


def combine(parts):
    def join(ours, theirs):
        def joined(x, y):
            return ours.format(x[0], y[0]), theirs.format(x[1], y[1])

        return st.builds(joined, parts, parts)

    repeats = [join("({0})" + sign, "(?:{0})" + sign) for sign in "*+?"]
    return st.one_of(join("{} {}", "{}{}"), join("({}|{})", "(?:{}|{})"), *repeats)


ATOMS = [("a", "a"), ("b", "b"), ("a", "a"), ("ε", "(?:)"), ("∅", "(?!)"), ("\\*", "\\*")]
spelled_twice = st.recursive(st.sampled_from(ATOMS), combine, max_leaves=8)


@given(spelled_twice)
def test_expressions_agree_with_re(texts):
    ours, theirs = texts
    nfa = nfa_of(ours, "repeat")
    minimal = minimize(nfa)
    for word in oracle.words("ab*", 4):
        assert (
            nfa.accepts(word) == minimal.accepts(word) == bool(re.fullmatch(theirs, "".join(word)))
        )


@given(spelled_twice)
def test_the_nfa_is_small_and_each_state_accepts_its_remainder(texts):
    nfa, source, _ = read(texts[0], "repeat")
    assert len(nfa.states) <= len(re.findall(r"[ab\\]", texts[0])) + 1
    run = oracle.runner(nfa)
    for state, remainder in source.remainders.items():
        rest = nfa_of(remainder, "repeat")
        assert all(run([state], word) == rest.accepts(word) for word in oracle.words("ab*", 3))


@cases_with("regex")
def test_known_expressions(case):
    expected, minimal = case["expected"], minimize(nfa_of(case["regex"]))
    tried = oracle.words(minimal.alphabet, expected["rejects_all_others_up_to_length"])
    assert len(minimal.states) == expected["minimal_states"]
    assert ["".join(word) for word in tried if minimal.accepts(word)] == expected["accepts"]


def test_the_textbook_expression_gets_the_textbook_nfa():
    remainders = read("(a+b)*abb")[1].remainders
    assert list(remainders.values()) == ["(a|b)*abb", "bb", "b", "ε"]


@pytest.mark.parametrize(
    ("text", "plus"),
    [
        ("a+b", "union"),
        ("a + (b)", "union"),
        ("a+\\|", "union"),
        ("a+b|c", "repeat"),
        ("a+b∪c", "repeat"),
        ("a+b+", "repeat"),
        ("(a+)b", "repeat"),
        ("a+*", "repeat"),
        ("a\\+", None),
    ],
)
def test_how_plus_is_read(text, plus):
    assert read(text)[1].plus == plus


def test_plus_can_be_forced():
    assert len(minimize(nfa_of("b(a+b)", "repeat")).states) == 5


@pytest.mark.parametrize(
    ("text", "column", "problem"),
    [
        ("", 1, "missing at the end"),
        ("a(b", 2, "never closed"),
        ("a(", 2, "never closed"),
        ("ab)", 3, "no ( to close"),
        ("a |* b", 4, "missing before this *"),
        ("a()", 3, "missing before this )"),
        ("a\\", 2, "nothing follows"),
        ("(" * 101 + "a" + ")" * 101, 101, "100 deep"),
        ("a" * 2001, 2001, "2,000 characters"),
    ],
)
def test_a_syntax_error_points_at_its_column(text, column, problem):
    with pytest.raises(FaultyExpressionError) as caught:
        read(text)
    assert caught.value.column == column
    assert problem in str(caught.value)


@pytest.mark.parametrize("text", ["(a" * 100 + ")*" * 100, "a" * 2000, "a" + "*?" * 999])
def test_expressions_at_the_limits_are_built(text):
    assert nfa_of(text).accepts("a" * text.count("a"))


@given(nfas())
def test_the_subset_dfa_accepts_the_same_words(nfa):
    assert oracle.difference(nfa, determinize(nfa), longest=4) is None


def test_the_subset_construction_stops_at_its_limit():
    nfa = machine("nfa-third-from-end")
    assert len(subset_construction(nfa, Limit(states=8)).dfa.states) == 8
    for limit in (Limit(states=7), Limit(transitions=15), Limit(operations=10)):
        with pytest.raises(TooLargeError):
            subset_construction(nfa, limit)
