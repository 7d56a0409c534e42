import io
import unicodedata

import openpyxl
import pytest

from automata import DFA
from nerode.errors import RefusalError
from tests.support.examples import opened

TRANSITIONS = [("é", "0", "b"), ("é", "1", "é"), ("b", "1", "c"), ("c", "0", "é"), ("c", "1", "c")]
MACHINE = DFA(states="ébc", alphabet="01", start="é", accepting="éc", transitions=TRANSITIONS)
TYPED = "       0  1\n->* é  b  é\n    b  -  c\n  * c  é  c\n"
CSV = "state,0,1\n->*é,b,é\nb,,c\n*c,é,c\n"
SPELLINGS = {
    "typed": TYPED,
    "unaligned": "0 1\n-> * é b é\nb – c\n*c é c",
    "corner": "δ 0 1\n*→é b é\nb ∅ c\nc* é c",
    "unknown corner": "Q 0 1\n>é* b é\nb {} c\nc * é c",
    "empty cell": TYPED.replace("b  -  c", "b     c"),
    "title": "My DFA number 3\n\n" + TYPED,
    "title as wide as a row": "Exercise 3 b\n" + TYPED,
    "keywords": "START: é\nFinal States: {é, c}\n 0 1\né b é\nb - c\nc é c",
    "keywords and a corner": "start: é\naccepting: é c\nQ 0 1\né b é\nb - c\nc é c",
    "ruled": TYPED.replace("\n", "\n-----------\n", 1),
    "fenced": f"```text\n{TYPED}```",
    "smart dash": TYPED.replace("->", "—>"),
    "csv": CSV,
    "csv without a corner": CSV.removeprefix("state,"),
    "csv with an empty corner": CSV.removeprefix("state"),
    "csv with a title": "Homework 2,,\n,,\n" + CSV,
    "csv with a title and an empty corner": "Homework 2,,\n" + CSV.removeprefix("state"),
    "csv with padding": ",,,,\n,state, 0 , 1,\n,->*é,b, é ,\n,,,,\n,b,,c,\n,*c,é,c,\n",
    "csv with markers apart": ",,0,1\n->*,é,b,é\n,b,,c\n*,c,é,c\n",
    "csv with markers last": "State,0,1,Start,Final\né,b,é,->,*\nb,,c,,\nc,é,c,,*\n",
    "csv guarded for a spreadsheet": CSV.replace("->", "'->"),
    "csv all quoted": '"","0","1"\n"->*é","b","é"\n"b","","c"\n"*c","é","c"\n',
    "semicolons": "sep=;\n" + CSV.replace(",", ";"),
    "tabs": CSV.replace(",", "\t"),
    "markdown": (
        "# Title\n| δ | 0 | 1 |\n|:-:|---|---|\n| →\\*é | **b** | é |\n| b | | `c` |\n| \\*c | é | "
        "c |"
    ),
    "moves": "start: é\naccepting: é, c\n" + "\n".join(map(" ".join, TRANSITIONS)),
    "arrows": "start: é\naccepting: é c\n"
    + "\n".join("{}, {} -> {}".format(*m) for m in TRANSITIONS),
    "labelled arrows": "start: é\naccept: é c\n"
    + "\n".join("{} -{}-> {}".format(*m) for m in TRANSITIONS),
    "delta": "A title\nstart: é\nfinal: é c\n"
    + "\n".join("δ({}, {}) = {}".format(*m) for m in TRANSITIONS),
    "edge list": "start: é\naccepting: é,c\nfrom,symbol,to\n"
    + "\n".join(map(",".join, TRANSITIONS)),
}
SAVINGS = {
    "plain": str.encode,
    "marked": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "unmarked utf-16": lambda text: text.encode("utf-16-be"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "decomposed": lambda text: unicodedata.normalize("NFD", text).encode(),
    "no-break spaces": lambda text: text.replace(" ", "\u00a0").encode(),
    "blank lines": lambda text: ("\n" + text.replace("\n", " \n\n")).encode(),
}


@pytest.mark.parametrize("text", SPELLINGS.values(), ids=SPELLINGS)
def test_every_spelling_however_saved_is_the_same_machine(text):
    for how, save in SAVINGS.items():
        assert opened(save(text)).machine == MACHINE, how


@pytest.mark.parametrize(
    ("content", "note"),
    [
        (CSV.encode("cp1252"), "Windows-1252"),
        (SPELLINGS["title"], "“My DFA number 3”"),
        (SPELLINGS["unknown corner"], "“Q” was taken as the heading"),
        (SPELLINGS["empty cell"], "placed by the heading"),
    ],
)
def test_a_guess_comes_with_a_note(content, note):
    document = opened(content)
    assert document.machine == MACHINE
    assert note in document.notes[0].text


def test_a_clean_table_has_no_notes():
    assert opened(TYPED).notes == opened(CSV).notes == ()


def test_a_workbook_may_hold_digits_as_numbers():
    cached, saved = openpyxl.Workbook(), io.BytesIO()
    for row in (
        ["Title"],
        [],
        [None, 0, 1.0],
        ["->*é", "b", "é"],
        ["b", None, "c"],
        ["*c", "é", "c"],
    ):
        cached.active.append(row)
    cached.create_sheet("Notes", 0).append(["Read me first"])
    cached.save(saved)
    assert opened(saved.getvalue()).machine == MACHINE


@pytest.mark.parametrize(
    ("text", "kind", "transitions"),
    [
        ("a ε\n->p {p, q} q\n*q - -", "nfa", [("p", "a", "p"), ("p", "a", "q"), ("p", "", "q")]),
        ("a\n->p p,q\n*q -", "nfa", [("p", "a", "p"), ("p", "a", "q")]),
        (",a\n->p,{p,q}\n*q,", "nfa", [("p", "a", "p"), ("p", "a", "q")]),
        ("a b\n->p p / 1 p/ε", "mealy", [("p", "a", "p", "1"), ("p", "b", "p", "")]),
        ("a Output\n->p p 1", "moore", [("p", "a", "p")]),
        ("start: p\np a/1 p\np b p/0", "mealy", [("p", "a", "p", "1"), ("p", "b", "p", "0")]),
        ("a\n->p -\n- p", "dfa", [("p", "a", "-"), ("-", "a", "p")]),
        ("a\n->{1,2} {1,2}", "dfa", [("{1,2}", "a", "{1,2}")]),
        ("0 1\n->0 1 0\n*1 1 -", "dfa", [("0", "0", "1"), ("0", "1", "0"), ("1", "0", "1")]),
    ],
)
def test_the_cells_show_the_kind(text, kind, transitions):
    machine = opened(text).machine
    assert (machine.kind, list(machine.transitions)) == (kind, transitions)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "a b\n->q1 q1 q2\nq2 q1 q7",
            "line 3: row q2, symbol b: there is no state q7; did you mean q1?",
        ),
        ("a b\n->q1 q1 Q1", "line 2: row q1, symbol b: there is no state Q1; did you mean q1?"),
        ("a b\np p p\nq q q", "there is no start state; mark one with ->"),
        ("a b\n->p p p\np p p", "line 3: row p: two states have this name; rename one"),
        ("a a\n->p p p", "symbol a: two symbols have this name; rename one"),
        (
            "a b\n->p p p p",
            "line 2: row p has 3 cells, but the header has 2; remove one or add a symbol",
        ),
        (
            "a b\n->p p p\nq p",
            "line 3: row q has 1 cell, but the header has 2; write - where there is no transition",
        ),
        (
            "a b\n->p p/0 p",
            "line 2: row p, symbol b: this transition has no output; write it as p/output",
        ),
        (
            "start: p\np a p\np b p\nwhat now",
            "line 4: this is not a transition; write it as q0 a q1, or put # before it if it is "
            "a remark",
        ),
        ("a\n->p\x1b p", "line 2: row p\\x1b: the name holds a control character; remove it"),
    ],
)
def test_a_fault_is_named_with_its_place(text, message):
    with pytest.raises(RefusalError) as refusal:
        opened(text)
    assert str(refusal.value) == message


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("Start: q0\nAccepting: q0\nQ0 a q0\nQ0 b q0\nq0 b q0", "differ only in letter case"),
        ("start: q0\naccept: q1\nq0 q1 a\nq1 q0 b\nq1 q1 a", "from, to, symbol"),
        ("a e\n->p {p} {p}", "write ε or eps"),
        ("regex: a^*[b", "“[” was read as a symbol"),
    ],
)
def test_a_likely_slip_is_not_read_in_silence(text, note):
    assert note in " ".join(map(str, opened(text).notes))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("start: q0\naccept: q1\nq0 a q1 go\nq1 a q0", "line 3: this is not a transition"),
        ("start: q0\naccept: q1\nq0 -> q1\nq1 -> q0 on b", "line 3: this is not a transition"),
        ("->p q p\n*q q p", "line 1: this is a state's row"),
    ],
)
def test_an_odd_line_is_blamed_itself(text, message):
    with pytest.raises(RefusalError, match=message):
        opened(text)


@pytest.mark.parametrize("line", ["q 0,1 q", "q 0,1 -> q", "q -0,1-> q"])
def test_one_line_of_a_list_may_hold_several_symbols(line):
    machine = opened(f"start: p\naccepting: q\np 0 q\n{line}").machine
    assert machine.transitions == (("p", "0", "q"), ("q", "0", "q"), ("q", "1", "q"))


@pytest.mark.parametrize(
    "text",
    ["start p\np a q\nq a p\nq b p", "start p\n a b\np p p q"],
)
def test_a_start_line_without_its_colon_is_named(text):
    with pytest.raises(RefusalError, match=r"line 1: put a colon after [Ss]tart"):
        opened(text)


def test_a_column_out_holds_outputs_only_if_it_cannot_be_a_symbol():
    moore, dfa = (opened(f"in out\n->*p q {p}\nq p {q}") for p, q in ("01", "pq"))
    assert (moore.machine.kind, moore.machine.alphabet) == ("moore", ("in",))
    assert "outputs" in moore.notes[0].text
    assert (dfa.machine.kind, dfa.machine.alphabet, dfa.notes) == ("dfa", ("in", "out"), ())
