"""Inputs as people type them. Those in typed.json have model-labelled answers."""

import json
import re
from pathlib import Path

import pytest

from automata import counterexample, minimize
from nerode.errors import RefusalError
from tests.support import oracle
from tests.support.examples import opened

TYPED = json.loads(Path(__file__).with_name("typed.json").read_text(encoding="utf-8"))


def said_of(text):
    try:
        return " ".join(note.text for note in opened(text).notes)
    except RefusalError as refusal:
        return str(refusal)


@pytest.mark.parametrize("case", TYPED.values(), ids=TYPED)
def test_it_is_read_rightly_or_the_doubt_is_named(case):
    said = said_of(case["text"])
    pattern = case.get("says") or case.get("refused") or case.get("or_says")
    if pattern and re.search(pattern, said, re.I):
        return
    minimal = minimize(opened(case["text"]).machine)
    assert (minimal.kind, len(minimal.states)) == (case["kind"], case["minimal_states"])
    assert (
        all(map(minimal.accepts, case["accepts"])) if "accepts" in case else minimal.kind != "dfa"
    )
    assert not any(minimal.accepts(word) for word in case.get("rejects", []))
    assert said or not case.get("note")
    if run := case.get("run"):
        assert (
            list(oracle.runner(minimal)([minimal.start], run["word"])[-len(run["word"]) :])
            == run["outputs"]
        )


ENDS_IN_01 = opened("0 1\n->q0 q1 q0\nq1 q1 q2\n*q2 q1 q0").machine
PASTED = {
    "roles only in the descriptions": """Sure! Here's a DFA for the strings that end in "01":

        ### States
        - **q0**: start state, no progress
        - **q1**: the last symbol was 0 (not accepting)
        - **q2**: the last two were 01 (accepting)

        **Alphabet:** Σ = {0, 1}

        | State | Input 0 | Input 1 |
        |-------|---------|---------|
        | q0 | q1 | q0 |
        | q1 | q1 | q2 |
        | q2 | q1 | q0 |

        Let me know if you want a diagram!""",
    "in words": """The start state is q0. q2 is the only accepting state.
        From q0, on 0 go to q1, on 1 stay in q0.
        From q1:
          - On input 0, stay in q1.
          - On input 1, go to q2.
        q2: 0 -> q1, 1 -> q0""",
    "a diagram in a fence": """Here it is:
        ```mermaid
        stateDiagram-v2
          [*] --> q0
          q0 --> q1: 0
          q0 --> q0: "1"
          q1 --> q1: 0
          q1 --> q2: 1
          q2 --> q1: 0
          q2 --> q0: 1
          class q2 accept
        ```""",
}


@pytest.mark.parametrize("text", PASTED.values(), ids=PASTED)
def test_a_pasted_answer(text):
    assert counterexample(opened(text).machine, ENDS_IN_01) is None


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (PASTED["roles only in the descriptions"], "Lines 1, 4–6, 16 were left out"),
        ("a\n->p q\nq p\n*r r", "No word reaches an accepting state"),
        ("a eps\n->p {p,q} -\nq - p\n*r r p", "No word reaches an accepting state"),
        ("start: p\np a q", "Mark those that do with a line such as accepting: q1"),
        ("p a q\np b q\nq a q", "mark one with a line such as start: q0"),
        ('{"start": "p)", "accepting": ["p)"], "transitions": []}', "“p)”: read as the name"),
        ("a\n->q0 02-Jan\n*02-Jan q0", "what a spreadsheet made"),
        ("Q = {p, q}\na\n->*p p", "“q”: listed, but left out"),
        ("S -> aA | b\nA -> bS", "this is a grammar"),
        ("δ(q0, a, Z) = (q0, AZ)\nδ(q0, b, A) = (q1, ε)", "this is a pushdown automaton"),
        ("0 1 a a\n1 1 b b\n1", "AT&T"),
        ('{"nodes": [], "links": []}', "FSM Designer"),
        ("\\begin{tikzpicture}\\draw [black] (1,2) circle (3);\\end{tikzpicture}", "FSM Designer"),
        ('{"type": "DEA", "automaton": {}}', "FLACI"),
        ('{"dfa": {}, "transitions": [], "bulkTests": {}}', "automatonsimulator"),
        ("flowchart LR\n a --> b", "Mermaid flowchart"),
        ("graph LR\n a --> b", "Mermaid flowchart"),
        (".i 27\n.o 1\n" + "-" * 27 + " a a 0", "27 input bits"),
        (".i 2\n.o 1\n0- a a 0", "gaps in this table were not read as don't-cares"),
        ("\\node[state] (a) {a}; \\foreach \\x in {1} {};", "\\foreach is not read"),
        ("\\node[state] (a) {a}; \\path (a) edge node {0} (b);", "there is no state node (b)"),
    ],
)
def test_what_is_left_out_doubted_or_refused_is_named(text, words):
    assert words in said_of(text)


@pytest.mark.parametrize(
    ("text", "alphabet"),
    [
        ("a # b\n->*p p p p", ("a", "#", "b")),
        ("start: p\naccepting: q\np # q\nq % p", ("#", "%")),
        ("start: p  # here\naccepting: q\np # q  // there\nq a p", ("#", "a")),
        ("0 final\n->0 1 0\n*1 1 1", ("0", "final")),
        ("y z\n->p q p\n*q q q", ("y", "z")),
    ],
)
def test_a_sign_stays_a_symbol_where_it_has_to_be_one(text, alphabet):
    assert opened(text).machine.alphabet == alphabet
