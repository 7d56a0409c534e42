"""Random machines and expressions, written in every notation, read back with the same behaviour."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from automata import DFA, Mealy, counterexample
from nerode.formats.document import Document
from nerode.formats.link import token_of
from nerode.formats.writing import FORMATS
from tests.support.examples import opened

FEW = settings(max_examples=25)


@st.composite
def complete(draw, kind):
    states = [f"q{i}" for i in range(draw(st.integers(2, 5)))]
    alphabet, state = draw(st.sampled_from(["ab", "01", "abc"])), st.sampled_from(states)
    parts = {"states": states, "alphabet": alphabet, "start": "q0"}
    arrows = [(p, a, draw(state)) for p in states for a in alphabet]
    if kind == "mealy":
        return Mealy(**parts, transitions=[(*t, draw(st.sampled_from("01"))) for t in arrows])
    return DFA(**parts, accepting=draw(st.sets(state, min_size=1)), transitions=arrows)


def each(machine, form, between="\n"):
    return between.join(form.format(*transition) for transition in machine.transitions)


def finals(machine, form="{}", between=", "):
    return between.join(form.format(p) for p in machine.states if p in machine.accepting)


def listed(form, between="\n"):
    return lambda m: f"start: q0\naccepting: {finals(m)}\n{each(m, form, between)}"


def grid(m, start="->", accept="*", head="{}"):
    def name(p):
        return (start if p == "q0" else "") + p + (accept if p in m.accepting else "")

    rows = [[name(p), *(m.delta(p, a) for a in m.alphabet)] for p in m.states]
    return [["state", *map(head.format, m.alphabet)], *rows]


def joined(rows, between=" ", form="{}"):
    return "\n".join(form.format(between.join(row)) for row in rows)


def five_tuple(m):
    sets = f"Q = {{{', '.join(m.states)}}}\nΣ = {{{','.join(m.alphabet)}}}"
    return f"{sets}\nq0 = q0\nF = {{{finals(m)}}}\n"


def with_final_column(m):
    flags = ["Final?", *("yes" if p in m.accepting else "no" for p in m.states)]
    return joined([[*row, flag] for row, flag in zip(grid(m, accept=""), flags, strict=True)], "\t")


def tabular(m):
    rows = [[f"${cell.replace('q', 'q_')}$" for cell in row] for row in grid(m, "\\to ", "^*")]
    body = joined(rows, " & ", "{} \\\\ \\hline")
    return f"\\begin{{tabular}}{{c|ccc}}\n{body}\n\\end{{tabular}}"


def tikz(m, label="{1}"):
    nodes = [
        f"\\node[state{', initial' * (p == 'q0')}{', accepting' * (p in m.accepting)}]"
        f" ({p}) {{$q_{p[1]}$}};"
        for p in m.states
    ]
    edges = each(m, "({0}) edge[bend left] node {{$" + label + "$}} ({2})")
    return "\n".join(["\\begin{tikzpicture}", *nodes, "\\path[->]", edges, ";\\end{tikzpicture}"])


def mermaid(m, label="{1}"):
    ends = finals(m, "{} --> [*]", "\n")
    return "\n".join(["stateDiagram-v2", "[*] --> q0", each(m, "{0} --> {2} : " + label), ends])


def automatarium(m):
    states = [{"id": int(p[1]), "isFinal": p in m.accepting} for p in m.states]
    arrows = [{"from": int(p[1]), "to": int(q[1]), "read": a} for p, a, q in m.transitions]
    return json.dumps({"initialState": 0, "states": states, "transitions": arrows})


def logic(m, cells, between=" "):
    return joined([[p, *cells(m.row(p))] for p in m.states], between)


def inputs(m, between=" "):
    return between.join(f"x={a}" for a in m.alphabet)


def apart(row):
    return [effect.target for effect in row] + [effect.output for effect in row]


def kiss2(m):
    bits = {a: f"{i:02b}" for i, a in enumerate(m.alphabet)}
    return ".i 2\n.o 1\n.r q0\n" + "\n".join(
        f"{bits[a]} {p} {q} {o}" for p, a, q, o in m.transitions
    )


EITHER = {
    "our TikZ": lambda m: FORMATS["tikz"].write(Document(m)).text,
    "a link": lambda m: f"See https://example.edu/nerode/m/{token_of(Document(m))}/rounds/2.",
    "a link in HTML": lambda m: (
        f'<html><a href="/m/{token_of(Document(m))}/rounds/1">it</a></html>'
    ),
}
ACCEPTORS = EITHER | {
    "comments": listed("{0}, {1} -> {2}  // seen {1}"),
    "hash comments": listed("{0} {1} {2} # a remark"),
    "one line": listed("({0}, {1}) = {2}", ", "),
    "semicolons": listed("{0} {1} {2}", "; "),
    "from, to, symbol": listed("{0},{2},{1}"),
    "label last": listed("{0} -> {2} {1}"),
    "label after a colon": listed("{0} --> {2}: {1}"),
    "label on the arrow": listed("{0} --{1}--> {2}"),
    "bullets": listed("- **δ({0}, {1})** = {2}"),
    "five-tuple": lambda m: five_tuple(m) + each(m, "δ({0}, {1}) = {2}"),
    "five-tuple of triples": lambda m: (
        five_tuple(m) + "δ = {" + each(m, "({0},{1},{2})", ", ") + "}"
    ),
    "five-tuple after a table": lambda m: joined(grid(m, "", "")) + "\n" + five_tuple(m),
    "a row for each": lambda m: (
        five_tuple(m) + "| Input | From | To |\n" + each(m, "| {1} | {0} | {2} |")
    ),
    "roles in brackets": lambda m: joined(grid(m, "→ ", " (final)", "Input {}"), " | ", "| {} |"),
    "left arrows": lambda m: joined(grid(m, accept=" ←")),
    "final column": with_final_column,
    "states as columns": lambda m: joined(zip(*grid(m), strict=True)),
    "tabular": tabular,
    "TikZ": tikz,
    "Mermaid": mermaid,
    "Automatarium": automatarium,
}
TRANSDUCERS = EITHER | {
    "pairs": lambda m: "start: q0\n" + each(m, "δ({0}, {1}) = ({2}, {3})"),
    "label with output": lambda m: "start: q0\n" + each(m, "{0} -> {2} : {1} / {3}"),
    "commas": lambda m: (
        f"PS {inputs(m)}\n" + logic(m, lambda r: [f"{e.target},{e.output}" for e in r])
    ),
    "one header": lambda m: f"PS {inputs(m)} {inputs(m)}\n" + logic(m, apart),
    "two headers": lambda m: (
        f"Present state,Next state,,Output\n,{inputs(m, ',')},{inputs(m, ',')}\n"
        + logic(m, apart, ",")
    ),
    "a row for each": lambda m: "state,input,next state,output\n" + each(m, "{0},{1},{2},{3}"),
    "TikZ": lambda m: tikz(m, "{1}/{3}"),
    "Mermaid": lambda m: mermaid(m, "{1} / {3}"),
}


@pytest.mark.parametrize("write", ACCEPTORS.values(), ids=ACCEPTORS)
@FEW
@given(complete("dfa"))
def test_an_acceptor(write, machine):
    back = opened(write(machine)).machine
    assert (counterexample(back, machine), set(back.alphabet)) == (None, set(machine.alphabet))


@pytest.mark.parametrize("write", TRANSDUCERS.values(), ids=TRANSDUCERS)
@FEW
@given(complete("mealy"))
def test_a_transducer(write, machine):
    back = opened(write(machine)).machine
    assert (back.start, set(back.transitions)) == ("q0", set(machine.transitions))


@FEW
@given(complete("mealy"))
def test_kiss2(machine):
    back = opened(kiss2(machine)).machine
    renamed = {(p, machine.alphabet[int(a, 2)], q, o) for p, a, q, o in back.transitions}
    assert renamed == set(machine.transitions)


NOTATIONS = {
    "plain": ("ε", "∅", "({}|{})", "{}{}", "({})*", "({})+", "({0})({0})", "(a|b)", "{}"),
    "textbook": ("λ", "Ø", "({} ∪ {})", "{} ∘ {}", "({})*", "({})⁺", "({})²", "{{a, b}}", "R = {}"),
    "PDF": ("ϵ", "∅", "({} U {})", "{}·{}", "({})∗", "({})^+", "({})^2", "(𝑎∣𝑏)", "{}"),
    "LaTeX": (r"\varepsilon ", r"\emptyset ", r"\left({} \cup {}\right)", r"{} \cdot {}",
              "({})^*", "({})^{{+}}", "({})^{{2}}", r"\{{a,b\}}", "${}$"),
    "program": ("(eps)", "∅", "(?:{}|{})", "{}{}", "(?:{})*", "({}){{1,}}",
                "({}){{2}}", "[a-b]", "^{}$"),
}  # fmt: skip
"""ε, ∅, union, concatenation, star, plus, square, any symbol, and what stands round the whole."""
TREES = st.recursive(
    st.sampled_from(["a", "b", "a", (0,), (1,), (7,)]),
    lambda parts: (
        st.tuples(st.sampled_from([2, 3]), parts, parts)
        | st.tuples(st.sampled_from([4, 5, 6]), parts)
    ),
    max_leaves=6,
)


def spelled(tree, forms):
    if isinstance(tree, str):
        return tree
    return forms[tree[0]].format(*(spelled(part, forms) for part in tree[1:]))


@pytest.mark.parametrize("name", list(NOTATIONS)[1:])
@given(TREES)
def test_an_expression(name, tree):
    plain = opened(f"regex: {spelled(tree, NOTATIONS['plain'])}", plus="repeat", signs="literal")
    other = opened(f"regex: {spelled((8, tree), NOTATIONS[name])}")
    assert counterexample(other.machine, plain.machine) is None
