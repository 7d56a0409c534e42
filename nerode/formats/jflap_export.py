"""Writing a JFLAP 7 file."""

import math
from collections.abc import Sequence
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from automata.machines import State
from automata.preparation import free_name
from nerode import limits
from nerode.diagram.graph import Graph
from nerode.diagram.placing import lay_out
from nerode.formats.document import Document, Written
from nerode.formats.draft import Draft, Note, Positions, some
from nerode.formats.labels import symbols_of

_MARGIN, _GAP = 60, 120
_SPREAD = 1.2
"""JFLAP needs more room for its labels than Graphviz leaves."""


def jflap_file(document: Document) -> Written:
    """Write the file, and say what JFLAP cannot hold."""
    draft, positions = document.parts(), _positions(document)
    root = Element("structure")
    SubElement(root, "type").text = draft.kind if draft.kind in ("mealy", "moore") else "fa"
    automaton = SubElement(root, "automaton")
    ids = {state: str(place) for place, state in enumerate(draft.states)}
    accepting, starts = set(draft.accepting), draft.starts
    for state in draft.states:
        x, y = positions[state]
        element = SubElement(automaton, "state", id=ids[state], name=state)
        _fill(element, x=f"{x:.1f}", y=f"{y:.1f}")
        if starts == [state]:
            SubElement(element, "initial")
        if state in accepting:
            SubElement(element, "final")
        if draft.kind == "moore":
            _fill(element, output=draft.outputs[state])
    if len(starts) > 1:
        number = str(len(ids))
        element = SubElement(automaton, "state", id=number, name=free_name("start", ids))
        _fill(element, x="20.0", y="20.0", initial="")
        for start in starts:
            _fill(SubElement(automaton, "transition"), **{"from": number}, to=ids[start], read="")
    for source, symbol, target, *output in draft.moves:
        element = SubElement(automaton, "transition")
        _fill(element, **{"from": ids[source]}, to=ids[target], read=symbol)
        # JFLAP erases a Moore machine's outputs on loading unless each move repeats its target's.
        for written in [draft.outputs[target]] if draft.kind == "moore" else output:
            _fill(element, transout=written)
    indent(root, "\t")
    declaration = '<?xml version="1.0" encoding="UTF-8" standalone="no"?>'
    return Written(f"{declaration}\n{tostring(root, encoding='unicode')}\n", losses(draft))


def _positions(document: Document) -> Positions:
    """The user's own, or else Graphviz's, or else a square; all within JFLAP's window."""
    states, positions = document.machine.states, document.positions
    if any(state not in positions for state in states):
        too_many = len(states) > limits.DRAWN_STATES
        positions = _in_a_square(states) if too_many else _laid_out(document)
    left, top = (min(positions[state][axis] for state in states) for axis in (0, 1))
    if positions is document.positions and min(left, top) >= _MARGIN / 2:
        return positions
    return {p: (x - left + _MARGIN, y - top + _MARGIN) for p, (x, y) in positions.items()}


def _in_a_square(states: Sequence[State]) -> Positions:
    side = math.isqrt(len(states)) + 1
    return {p: (_GAP * (place % side), _GAP * (place // side)) for place, p in enumerate(states)}


def _laid_out(document: Document) -> Positions:
    places = lay_out(Graph.of(document.machine)).places
    return {state: (_SPREAD * at.x, _SPREAD * at.y) for state, at in places.items()}


def _fill(parent: Element, **children: str) -> None:
    for tag, text in children.items():
        SubElement(parent, tag).text = text


def losses(draft: Draft) -> list[Note]:
    """What a JFLAP file cannot hold of this machine."""
    used, notes = draft.symbols_used(), []
    if len(draft.starts) > 1:
        notes.append("JFLAP allows one start state, so a new one leads to each by an ε move.")
    if unused := sorted(set(draft.alphabet) - set(used)):
        notes.append(f"JFLAP keeps no alphabet, so the unused {some(unused)} will be lost.")
    if misread := [a for a in used if symbols_of(a) != [a]]:
        notes.append(f"JFLAP cannot quote {some(misread)}, which will be read as a list or as ε.")
    if draft.kind in ("dfa", "nfa") and (long := [a for a in used if len(a) > 1]):
        notes.append(f"JFLAP reads {some(long)} one character at a time, and not as one symbol.")
    return [Note(text) for text in notes]
