import pytest

from nerode.errors import RefusalError
from tests.support.examples import opened


@pytest.mark.parametrize(
    "marker",
    [
        '__start0 -> p [label=""]',
        "x [style=invis]; x -> p",
        "x [shape=point]; x -> p",
        '"" [shape=none]; "" -> p',
        "p [root=true]",
    ],
)
def test_dot_start_markers(marker):
    text = (
        f'// A comment\ndigraph {{ p; node [peripheries=2]; q; {marker}; p -> q [label="a, b"] }}'
    )
    machine = opened(text).machine
    assert (machine.states, machine.start, machine.accepting) == (("p", "q"), "p", {"q"})
    assert machine.alphabet == ("a", "b")


@pytest.mark.parametrize(
    ("label", "transitions"),
    [
        ("coin / beep", [("coin", "beep")]),
        ("ACK(V,V,1)/RST(ZERO,0)", [("ACK(V,V,1)", "RST(ZERO,0)")]),
        ("a/0, b/1", [("a", "0"), ("b", "1")]),
        ("a, b/1", [("a", "1"), ("b", "1")]),
        ("a/0\\nb/ε", [("a", "0"), ("b", "")]),
        ("/", [("/",)]),
        (",", [(",",)]),
        ("ε", [("",)]),
    ],
)
def test_dot_edge_labels(label, transitions):
    machine = opened(f'digraph {{ p [root=true]; p -> p [label="{label}"] }}').machine
    assert [(transition[1], *transition[3:]) for transition in machine.transitions] == transitions


@pytest.mark.parametrize("label", ["A|on", "{ A | on }", "A / on"])
def test_dot_moore_nodes(label):
    machine = opened(f'digraph {{ n [root=true shape=doublecircle label="{label}"] }}').machine
    assert (machine.kind, machine.states, machine.observation("A")) == ("moore", ("A",), "on")


def test_dot_falls_back_to_ids_and_notes_that_nothing_accepts():
    document = opened("digraph { p [root=true label=x]; q [label=x]; p -> q [label=a] }")
    assert document.machine.states == ("p", "q")
    assert ["ids" in document.notes[0].text, "No state accepts" in document.notes[1].text] == [
        True,
        True,
    ]


def test_dot_html_labels_lose_their_tags():
    assert opened("digraph { p [root=true label=<q<sub>0</sub>>] }").machine.states == ("q0",)


def test_a_dot_syntax_error_gives_its_line_every_time():
    for _ in range(2):
        with pytest.raises(RefusalError, match="line 2"):
            opened("digraph {\n p -> -> q }")


@pytest.mark.parametrize(
    "data",
    [
        {"initial_state": 0, "final_states": [1], "transitions": {"0": {"a": 1}, "1": {}}},
        {"Initial_States": ["0"], "acceptingStates": ["1"], "transitions": [[0.0, "a", [1]]]},
        {"start": "0", "accepting": "1", "input_symbols": ["a"], "transitions": [["0", "a", "1"]]},
    ],
)
def test_json_five_tuples(data):
    machine = opened(data).machine
    assert (machine.kind, machine.states, machine.accepting) == ("dfa", ("0", "1"), {"1"})
    assert machine.transitions == (("0", "a", "1"),)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ('{"transitions": [["p", "a"', "line 1: the JSON is cut off"),
        ('{"a": 1\n"b": 2}', "line 2: the JSON is not valid"),
        ('{"a": [1,]}', "comma"),
        ('// mine\n{"a": 1}', "line 1: .*JSON has no comments"),
        ("{'a': 1}", "plain .double quotes"),
        ({"format": "n/a", "transitions": []}, "should be 1, not “n/a”"),
        ('{"transitions": {"p": {"a": "p", "a": "q"}}}', "gives “a” twice"),
        ({"format": 2, "transitions": []}, "upgrade Nerode"),
        ({"kind": "pda", "transitions": []}, "but not “pda”"),
        ({"transitions": [["p", "a"]]}, r"transition 1 should be \[from, symbol, to\]"),
        ({"transitions": [["p", {}, "q"]]}, "transition 1: expected a name"),
        (
            {"start": "p", "states": ["p"], "transitions": [["p", "a", "typo"]]},
            "there is no state typo",
        ),
        ({"transitions": [], "positions": {"p": [1, "x"]}}, "positions: p should be at"),
        ({"start": "\ud800", "transitions": []}, "control character"),
    ],
)
def test_json_refusals(content, message):
    with pytest.raises(RefusalError, match=message):
        opened(content)


@pytest.mark.parametrize(
    ("edges", "transitions"),
    [
        ("p -> q [label=a, dir=both]", ["paq", "qap"]),
        ("edge [dir=back]; p -> q [label=a]", ["qap"]),
        ('p -> q [label=<a<BR ALIGN="LEFT"/>b>]', ["paq", "pbq"]),
        ('/* 3" */ p -> q [xlabel="a or b"]', ["paq", "pbq"]),
        ("p -> q [label=a]; x [style=invis]; x -> q [style=invis]; q -> x [style=invis]", ["paq"]),
        ('p -> q [label=a]; q -> q [label="Σ"]', ["paq", "qaq"]),
    ],
)
def test_dot_is_read_as_it_is_drawn(edges, transitions):
    machine = opened(f'digraph {{ "" [shape=none]; "" -> p; {edges} }}').machine
    assert (machine.start, list(map("".join, machine.transitions))) == ("p", transitions)


def test_tikz_gives_its_positions():
    nodes = """\\node[state, initial] (p) at (1, 1) {p}; \\node[state] (q) [right=2cm of p] {q};
        \\node[state, below of=p, node distance=3cm] (r) {r};"""
    positions = opened(f"\\begin{{tikzpicture}}[on grid]{nodes}\\end{{tikzpicture}}").positions
    assert positions == {"p": (46, -46), "q": (138, -46), "r": (46, 92)}


@pytest.mark.parametrize("label", [r"\textttx", r"\texttt{U+D800}"])
def test_what_only_resembles_an_exported_code_point_stays_text(label):
    picture = rf"\begin{{tikzpicture}}\node[state, initial, accepting] (p) {{{label}}};"
    (state,) = opened(picture + r"\path[->] (p) edge node {a} (p);\end{tikzpicture}").machine.states
    assert state in (r"\textttx", "U+D800")
