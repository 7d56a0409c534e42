"""The machines in cases/, and strategies for random ones."""

import io
import json
import random
import zipfile
from pathlib import Path

import pytest
from hypothesis import strategies as st

from automata import DFA, NFA, Mealy, Moore
from nerode.formats.draft import Reading
from nerode.formats.link import token_of
from nerode.formats.reading import read

FOLDER = Path(__file__).parent.parent / "cases"
CASES = {
    path.stem: json.loads(path.read_text(encoding="utf-8"))
    for path in sorted(FOLDER.glob("*.json"))
}
CASES |= {case["id"]: case for case in CASES.pop("pitfalls")}
LONG_NAMES = """coin push refund
->waiting_for_coin one_coin_inserted waiting_for_coin waiting_for_coin
one_coin_inserted two_coins_inserted one_coin_inserted waiting_for_coin
two_coins_inserted credit_overflow gate_is_open waiting_for_coin
credit_overflow credit_overflow gate_is_open waiting_for_coin
*gate_is_open one_coin_inserted waiting_for_coin gate_is_open"""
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
        transition = st.tuples(state, st.sampled_from([*alphabet, ""]), state)
        transitions = draw(st.lists(transition, max_size=3 * len(states)))
    else:
        partial = draw(st.booleans())
        transitions = [
            (p, a, draw(state), *([draw(output)] if kind == "mealy" else []))
            for p in states
            for a in alphabet
            if not (partial and draw(st.integers(0, 4)) == 4)
        ]
    if kind in ("dfa", "nfa"):
        data["accepting"] = [p for p in states if draw(st.booleans())]
    if kind == "moore":
        data["outputs"] = {p: draw(output) for p in states}
    return build({**data, "transitions": transitions})


def dfas(**options):
    return machines(kinds=("dfa",), **options)


def nfas(**options):
    return machines(kinds=("nfa",), **{"most": 5, **options})


def as_bytes(content):
    """A file's bytes, from bytes, text or a machine's JSON."""
    if isinstance(content, dict):
        content = json.dumps(content)
    return content.encode() if isinstance(content, str) else content


def opened(content, **reading):
    return read(as_bytes(content), Reading(**reading))


def random_dfa(size, symbols=2, seed=1):
    """The JSON of a complete DFA, all of whose states are reachable."""
    dice, states = random.Random(seed), [f"q{i}" for i in range(size)]
    alphabet = [chr(ord("a") + j) for j in range(symbols)]
    transitions = [
        [p, a, states[(i + 1) % size] if a == "a" else dice.choice(states)]
        for i, p in enumerate(states)
        for a in alphabet
    ]
    accepting = [p for p in states if dice.random() < 0.4]
    return {"states": states, "start": "q0", "accepting": accepting, "transitions": transitions}


def chain(size):
    """The JSON of the DFA that needs the most rounds."""
    transitions = [[f"q{i}", "a", f"q{min(i + 1, size - 1)}"] for i in range(size)]
    return {"start": "q0", "accepting": [f"q{size - 1}"], "transitions": transitions}


def folder_of(content):
    """The path of a machine's steps, up to the method."""
    return f"/m/{token_of(opened(content))}"


def zipped(**files):
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return saved.getvalue()
