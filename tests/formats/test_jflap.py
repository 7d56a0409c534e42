from xml.etree import ElementTree

import pytest

from nerode.errors import RefusalError
from nerode.formats.writing import FORMATS
from tests.support.examples import CASES, opened

STATES = (
    '<state id="3" name="p"><x>10</x><y>20.4</y><label>a caption</label><initial/></state>'
    '<state id="7"><x>110</x><y>20</y><final/></state>'
)


def jff(*labels, states=STATES, kind="fa"):
    transitions = "".join(
        f"<transition><from>3</from><to>7</to><read>{a}</read></transition>" for a in labels
    )
    return f"<structure><type>{kind}</type><automaton>{states}{transitions}</automaton></structure>"


def test_ids_become_names_and_positions_are_kept():
    document = opened(jff("b", "a"))
    assert document.machine.transitions == (("p", "a", "q7"), ("p", "b", "q7"))
    assert document.machine.accepting == {"q7"}
    assert document.positions == {"p": (10, 20), "q7": (110, 20)}
    assert document.notes == ()


@pytest.mark.parametrize(
    ("labels", "alphabet", "kind", "noted"),
    [
        ([""], "", "nfa", False),
        (["λ"], "", "nfa", True),
        ([" ", ",", "["], " ,[", "dfa", True),
        (["a, b"], "ab", "dfa", True),
        (["[0-3]"], "0123", "dfa", True),
        (["a", "b", "abb"], "ab", "nfa", True),
        (["a", "coin"], ["a", "coin"], "dfa", True),
    ],
)
def test_labels(labels, alphabet, kind, noted):
    document = opened(jff(*labels))
    assert (document.machine.alphabet, document.machine.kind) == (tuple(alphabet), kind)
    assert bool(document.notes) == noted


def test_the_other_reading_of_a_long_label_is_offered():
    offer = opened(jff("coin")).notes[0].offer
    assert (offer.option, offer.value) == ("labels", "string")
    assert opened(jff("coin"), labels="string").machine.accepts("coin")
    assert opened(jff("a", "aa"), labels="symbol").machine.alphabet == ("a", "aa")


def test_repeated_names_are_made_distinct():
    document = opened(jff("a", states=STATES.replace('id="7"', 'id="7" name="p"')))
    assert document.machine.states == ("p", "p_7")
    assert "“p”" in document.notes[0].text


def test_an_expression_uses_jflaps_signs():
    nfa = opened("<structure><type>re</type><expression>a(b+!)</expression></structure>").machine
    assert [nfa.accepts(word) for word in ("a", "ab", "abb")] == [True, True, False]


def test_version_8_adds_used_symbols_to_its_alphabet():
    state = "<state><name>s</name><id>0</id></state>"
    machine = opened(f"""<structure type="editor_panel"><structure type="fsa">
        <structure type="transition_set"><fsa_trans>
          <input>a</input><from><id>0</id></from><to><id>0</id></to></fsa_trans></structure>
        <structure type="input_alph"><symbol>z</symbol></structure>
        <structure type="start_state">{state}</structure>
        <structure type="state_set">{state}</structure>
        <structure type="final_states">{state}</structure></structure></structure>""").machine
    assert machine.alphabet == ("z", "a")
    assert machine.accepts("aa")


def test_a_transition_to_nowhere_is_named():
    with pytest.raises(RefusalError, match="state p, symbol a: there is no state with id 9"):
        opened(jff("a").replace("<to>7", "<to>9"))


def test_a_written_moore_machine_repeats_outputs_on_its_transitions_and_has_coordinates():
    data = CASES["moore-parity"]["machine"]
    root = ElementTree.fromstring(FORMATS["jff"].write(opened(data))[0])
    outputs = {state.get("id"): state.findtext("output") for state in root.iter("state")}
    assert [transition.findtext("transout") for transition in root.iter("transition")] == [
        data["outputs"][target] for _, _, target in data["transitions"]
    ]
    assert len({(s.findtext("x"), s.findtext("y")) for s in root.iter("state")}) == len(outputs)


def test_an_export_with_a_square_bracket_in_a_symbol_says_what_jflap_will_do(nerode):
    machine = {"start": "p", "accepting": ["p"], "transitions": [["p", "[", "p"]]}
    assert (
        "takes any label with [ for a range" in nerode("convert", "m", "--to", "jff", m=machine).err
    )
