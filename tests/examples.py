"""The machines in cases/, and strategies for random ones."""

import json
from pathlib import Path

import pytest
from hypothesis import strategies as st

from automata import DFA, NFA, Mealy, Moore

FOLDER = Path(__file__).parent / "cases"
CASES = {
    path.stem: json.loads(path.read_text(encoding="utf-8"))
    for path in sorted(FOLDER.glob("*.json"))
}
CASES |= {case["id"]: case for case in CASES.pop("pitfalls")}
KINDS = {"dfa": DFA, "nfa": NFA, "mealy": Mealy, "moore": Moore}


def build(data):
    return KINDS[data["kind"]](**{k: v for k, v in data.items() if k not in ("kind", "format")})


def machine(name):
    return build(CASES[name]["machine"])


def cases_with(key):
    """Parametrize over the cases that have `key`, among their inputs or their answers."""
    found = {name: case for name, case in CASES.items() if key in case or key in case["expected"]}
    assert found
    return pytest.mark.parametrize("case", found.values(), ids=found)


@st.composite
def machines(draw, kinds=("dfa", "mealy", "moore"), most=7, names=None):
    """Random machines, half of them partial. Names are shuffled, so that order is tested too."""

    def pick(plain, fewest, most):
        size = draw(st.integers(fewest, most))
        if names is None:
            return draw(st.permutations(plain))[:size]
        return draw(st.lists(names, min_size=size, max_size=size, unique=True))

    kind = draw(st.sampled_from(kinds))
    states, alphabet = pick("pqrstuvwx", 1, most), pick("abc", 0, 3)
    state = st.sampled_from(states)
    output = st.sampled_from(["0", "0", "0", "1", ""]) if names is None else names | st.just("")
    data = {"kind": kind, "states": states, "alphabet": alphabet, "start": draw(state)}
    if kind == "nfa":
        data["start"] = draw(st.lists(state, min_size=1, max_size=2))
        move = st.tuples(state, st.sampled_from([*alphabet, ""]), state)
        moves = draw(st.lists(move, max_size=3 * len(states)))
    else:
        partial = draw(st.booleans())
        moves = [
            (p, a, draw(state), *([draw(output)] if kind == "mealy" else []))
            for p in states
            for a in alphabet
            if not (partial and draw(st.integers(0, 4)) == 4)
        ]
    if kind in ("dfa", "nfa"):
        data["accepting"] = [p for p in states if draw(st.booleans())]
    if kind == "moore":
        data["outputs"] = {p: draw(output) for p in states}
    return build({**data, "transitions": moves})


def dfas(**options):
    return machines(kinds=("dfa",), **options)


def nfas(**options):
    return machines(kinds=("nfa",), **{"most": 5, **options})
