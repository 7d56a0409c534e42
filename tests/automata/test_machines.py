import ast
import pickle
import sys
from pathlib import Path

import pytest

import automata
from automata import DFA, MachineError
from automata.minimization.preparation import prepare
from tests.support.examples import build, machine

GOOD = {
    "kind": "dfa",
    "states": ["q0", "q1", "q2"],
    "alphabet": ["a", "b"],
    "start": "q0",
    "accepting": ["q1"],
    "transitions": [["q0", "a", "q1"]],
}


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"states": []}, "the machine has no states"),
        ({"states": ["q0", "q1", "q1"]}, "state q1: two states have this name"),
        ({"states": ["q0", "q1", ""]}, "a state has no name"),
        ({"states": ["q0", "q1", 2]}, "must be a string"),
        ({"alphabet": ["a", "a"]}, "symbol a: two symbols have this name"),
        ({"start": "Q0"}, "start state: there is no state Q0; did you mean q0?"),
        ({"accepting": ["end"]}, "accepting state: there is no state end"),
        (
            {"transitions": [["q2", "b", "q7"]]},
            "state q2, symbol b: there is no state q7; did you mean q1?",
        ),
        ({"transitions": [["q0", "c", "q1"]]}, "there is no symbol c"),
        ({"transitions": [["q0", "", "q1"]]}, "only an NFA may have an ε-transition"),
        ({"transitions": [["q0", "a"]]}, "should be [from, symbol, to]"),
        (
            {"transitions": [["q0", "a", "q1"], ["q0", "a", "q2"]]},
            "state q0, symbol a: two transitions; it leads to q1 and q2",
        ),
    ],
)
def test_a_fault_is_named_with_its_place(change, message):
    with pytest.raises(MachineError) as caught:
        build(GOOD | change)
    assert message in str(caught.value)


def test_a_moore_machine_needs_every_output():
    with pytest.raises(MachineError, match="state q: it has no output"):
        automata.Moore(states="pq", alphabet="", start="p", outputs={"p": ""}, transitions=[])


@pytest.mark.parametrize("name", ["six-states", "mealy-six", "moore-parity", "epsilon-cycle"])
def test_machines_are_frozen_values(name):
    one = machine(name)
    with pytest.raises(AttributeError, match="frozen"):
        one.states = ()
    assert {one, machine(name), pickle.loads(pickle.dumps(one))} == {one}
    assert one != machine("same-rows")


def test_the_dead_state_is_primed_until_its_name_is_free():
    taken = build(GOOD | {"states": ["q0", "q1", "∅", "∅'"]})
    assert prepare(taken).machine.states == ("q0", "q1", "∅''")


def test_a_transition_missing_only_at_a_dropped_state_needs_no_dead_state():
    assert prepare(machine("empty-language")).dead is None
    assert prepare(machine("empty-language"), "keep").dead == "∅"


def test_a_missing_transition_or_an_unknown_symbol_rejects():
    dfa = build(GOOD)
    assert [dfa.accepts(word) for word in ("a", "aa", "az", "")] == [True, False, False, False]


def test_the_theory_imports_only_the_standard_library():
    imported = set()
    for path in Path(automata.__file__).parent.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                imported |= {alias.name.partition(".")[0] for alias in node.names}
            elif isinstance(node, ast.ImportFrom):
                imported.add(node.module.partition(".")[0])
    assert imported - sys.stdlib_module_names == {"automata"}


def test_a_transition_shows_nothing_and_a_missing_transition_shows_none():
    dfa = DFA(states="p", alphabet="ab", start="p", accepting="", transitions=[("p", "a", "p")])
    assert (dfa.output("p", "a"), dfa.output("p", "b")) == ("", None)


@pytest.mark.parametrize("name", ["six-states", "mealy-six", "moore-parity"])
def test_an_unknown_state_or_symbol_is_named(name):
    one = machine(name)
    state, symbol = one.start, one.alphabet[0]
    for ask, problem in [
        (lambda: automata.witness(one, state, "typo"), "state"),
        (lambda: automata.witness(one, "typo", "typo"), "state"),
        (lambda: one.path([], "typo"), "state"),
        (lambda: one.delta("typo", symbol), "state"),
        (lambda: one.move(state, "typo"), "symbol"),
        (lambda: one.output(state, "typo"), "symbol"),
    ]:
        with pytest.raises(MachineError, match=f"^there is no {problem} typo") as caught:
            ask()
        assert isinstance(caught.value, KeyError)


def test_the_wrong_kind_of_machine_is_named():
    nfa, dfa = machine("epsilon-cycle"), build(GOOD)
    for ask in (
        lambda: automata.witness(nfa, *nfa.states[:2]),
        lambda: next(automata.rounds(nfa)),
        lambda: automata.determinize(dfa),
        lambda: automata.minimize("a*"),
        lambda: automata.counterexample(dfa, "a*"),
    ):
        with pytest.raises(TypeError, match=r"^expected an? .*, but got (NFA|DFA|str)"):
            ask()


def test_nothing_that_a_machine_shows_can_be_changed():
    dfa = build(GOOD)
    for part, key in ((dfa.columns, "a"), (dfa.columns["a"], 0), (dfa.number, "q0")):
        with pytest.raises(TypeError):
            part[key] = 1


def test_the_empty_text_is_no_symbol_of_a_word():
    nfa = build(GOOD | {"kind": "nfa", "transitions": [["q0", "", "q1"]]})
    assert (nfa.accepts([]), nfa.accepts([""])) == (True, False)
