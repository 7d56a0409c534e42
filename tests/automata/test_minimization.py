"""Every method against the known cases, the oracle and the others."""

import math
import random
from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from automata import DFA, Mealy, minimize, rounds, witness
from automata.equivalence.myhill_nerode import first_words
from automata.limit import Limit, TooLargeError
from automata.machines.transducers import as_transducer
from automata.minimization.brzozowski import brzozowski
from automata.minimization.costs import hopcroft_cost, lists_cost, rounds_cost, table_cost
from automata.minimization.dependency_lists import Marked, dependency_lists
from automata.minimization.fast import equivalence_classes
from automata.minimization.hopcroft import hopcroft
from automata.minimization.merging import dead_state
from automata.minimization.preparation import prepare
from automata.minimization.table_filling import fill_table, last_round, trials
from tests.support import oracle
from tests.support.examples import build, cases_with, dfas, machine, machines

switch = st.sampled_from(["drop", "keep", None])
prepared = st.builds(lambda given, how: prepare(given, how).machine, machines(most=6), switch)


def as_lists(partition):
    return [list(members) for members in partition]


def by_hopcroft(ready):
    run = hopcroft(ready)
    classes = run.turns[-1].classes if run.turns else run.classes
    return tuple(sorted(classes, key=lambda members: ready.number[members[0]]))


def chain(n):
    states = [str(i) for i in range(n)]
    transitions = [(p, "a", states[min(i + 1, n - 1)]) for i, p in enumerate(states)]
    return DFA(
        states=states, alphabet="a", start="0", accepting=states[-1:], transitions=transitions
    )


@cases_with("rounds")
def test_known_rounds_pairs_and_classes(case):
    expected = case["expected"]
    ready = prepare(build(case["machine"]), case.get("unreachable"))
    table = fill_table(ready.machine)
    assert list(ready.unreachable) == expected["unreachable"]
    assert [as_lists(step.partition) for step in rounds(ready.machine)] == expected["rounds"]
    assert (
        as_lists(table.partition)
        == as_lists(equivalence_classes(ready.machine))
        == expected["classes"]
    )
    for pair in expected["pairs"]:
        word = table.witness(*pair["states"])
        assert (word if word is None else list(word)) == pair["witness"]


@cases_with("machine")
def test_known_sizes(case):
    minimal = minimize(build(case["machine"]), unreachable=case.get("unreachable"))
    assert len(minimal.states) == case["expected"]["minimal_states"]


@given(machines(most=6), switch)
def test_the_result_behaves_the_same_and_is_minimal(given, how):
    minimal = minimize(given, unreachable=how)
    assert oracle.difference(given, minimal) is None
    assert oracle.is_minimal(minimal)


@given(prepared)
def test_all_methods_find_the_oracles_classes(ready):
    found = {
        list(rounds(ready))[-1].partition.classes,
        fill_table(ready).partition.classes,
        dependency_lists(ready).table.partition.classes,
        equivalence_classes(ready).classes,
        by_hopcroft(ready),
    }
    assert found == {oracle.classes(ready)}


@given(prepared)
def test_witnesses_are_shortest_and_first_in_alphabet_order(ready):
    table = fill_table(ready)
    for (p, q), word in oracle.witnesses(ready).items():
        assert table.witness(p, q) == table.witness(q, p) == witness(ready, p, q) == word


@given(prepared)
def test_a_pair_is_marked_in_the_round_that_parts_it(ready):
    table, steps = fill_table(ready), list(rounds(ready))
    assert last_round(table) == steps[-1].number
    for step in steps:
        parted = {
            (p, q)
            for p, q in combinations(ready.states, 2)
            if step.before.number(p) == step.before.number(q)
            and step.partition.number(p) != step.partition.number(q)
        }
        assert parted == {trial.pair for trial in trials(table, step.number) if trial.mark}


@given(prepared)
def test_the_last_split_keeps_its_bound(ready):
    n = len(ready.states)
    longest = max((mark.length for mark in fill_table(ready).marks.values()), default=0)
    assert n == 1 or longest <= n - (2 if ready.kind == "dfa" else 1)


@given(prepared)
def test_the_words_of_dependency_lists_separate_their_pairs(ready):
    table, run = dependency_lists(ready).table, oracle.runner(ready)
    for (p, q), mark in table.marks.items():
        word = table.witness(p, q)
        assert len(word) == mark.length
        assert run([p], word) != run([q], word)


def test_a_mark_cascades_down_the_lists():
    events = dependency_lists(chain(6)).events
    assert [e.pair for e in events if isinstance(e, Marked) and e.cascade] == [
        ("0", "3"),
        ("1", "3"),
        ("0", "2"),
        ("2", "3"),
        ("1", "2"),
        ("0", "1"),
    ]


@given(prepared)
def test_each_turn_of_hopcroft_cuts_by_its_preimage_and_queues_the_smaller_half(ready):
    run = hopcroft(ready)
    before = run.classes
    for turn in run.turns:
        number, symbol = turn.splitter
        inside = {p for p in ready.states if ready.delta(p, symbol) in before[number]}
        assert set(turn.preimage) == inside
        assert all(len({p in inside for p in members}) == 1 for members in turn.classes)
        for cut in turn.cuts:
            assert set(turn.classes[cut.old] + turn.classes[cut.new]) == set(before[cut.old])
            assert len(turn.classes[cut.new]) <= len(turn.classes[cut.old])
        before = turn.classes


def test_hopcroft_stays_within_n_log_n_on_a_chain():
    assert hopcroft_cost(hopcroft(chain(128))) <= 128 * math.log2(128)
    assert len(equivalence_classes(chain(5000))) == 5000


@given(dfas(most=5))
def test_brzozowski_agrees(dfa):
    minimal = brzozowski(dfa).minimal
    assert oracle.difference(dfa, minimal) is None
    assert len(minimal.states) == len(minimize(dfa).states)
    assert minimal.is_complete


def test_brzozowski_stops_at_its_limit():
    states = [str(i) for i in range(13)]
    transitions = [(str(i), a, str(i + 1)) for i in range(11) for a in "ab"]
    transitions += [("11", "a", "12"), ("12", "a", "12"), ("12", "b", "12")]
    twelfth = DFA(
        states=states, alphabet="ab", start="0", accepting=["12"], transitions=transitions
    )
    with pytest.raises(TooLargeError, match="more than 1,000 states"):
        brzozowski(twelfth, Limit(states=1000))


def test_costs_count_transitions_followed():
    four = chain(4)
    assert rounds_cost(four, list(rounds(four))) == 3 * 4
    assert table_cost(fill_table(four)) == 2 * (3 + 1)
    assert lists_cost(dependency_lists(four)) == 2 * 3 + 1


def test_only_a_rejecting_sink_is_dead():
    assert dead_state(minimize(machine("partial-with-trap"))) == "t"
    assert dead_state(minimize(machine("longest-witness"))) is None


@given(dfas(most=4))
def test_the_dead_state_is_the_one_that_accepts_no_word(dfa):
    minimal = minimize(dfa)
    run, words = oracle.runner(minimal), list(oracle.words(dfa.alphabet, 4))
    dead = [state for state in minimal.states if not any(run([state], word) for word in words)]
    assert [dead_state(minimal)] == (dead or [None])


@given(dfas(most=4))
def test_first_words_are_the_first_that_lead_to_each_state(dfa):
    for state, words in first_words(dfa, 3).items():
        leading = [w for w in oracle.words(dfa.alphabet, 5) if dfa.path(w)[len(w) :] == (state,)]
        assert [word for word in words if len(word) <= 5] == leading[:3]


@given(dfas())
def test_the_transducer_view_has_the_dfas_classes_if_acceptance_starts_apart(dfa):
    ready = prepare(dfa).machine
    assert list(rounds(as_transducer(ready, starts_apart=True)))[
        -1
    ].partition == equivalence_classes(ready)


def test_the_transducer_view_writes_1_on_entering_an_accepting_state():
    transitions = [("p", "a", "q"), ("q", "a", "p")]
    dfa = DFA(states="pq", alphabet="a", start="p", accepting="q", transitions=transitions)
    written = as_transducer(dfa, starts_apart=False).transitions
    assert list(written) == [("p", "a", "q", "1"), ("q", "a", "p", "0")]


def test_outputs_alone_merge_an_accepting_with_a_rejecting_state():
    assert len(equivalence_classes(as_transducer(machine("same-rows"), starts_apart=False))) == 1


@pytest.mark.parametrize("seed", range(40))
def test_the_fast_path_agrees_with_the_textbook_where_splitters_take_over(seed):
    dice, states = random.Random(seed), [f"q{i}" for i in range(60)]
    transitions = [(p, "a", states[(i + 1) % 60], "0") for i, p in enumerate(states)]
    transitions += [
        (p, "b", states[i % 30 // 7], "01"[i % 30 == seed]) for i, p in enumerate(states)
    ]
    for _ in range(seed % 3):
        transitions.pop(dice.randrange(len(transitions)))
    mealy = Mealy(states=states, alphabet="ab", start="q0", transitions=transitions)
    assert equivalence_classes(mealy) == list(rounds(mealy))[-1].partition
    assert equivalence_classes(mealy).classes == by_hopcroft(mealy)
