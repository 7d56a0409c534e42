"""Writing a JFLAP 7 file."""

from xml.etree.ElementTree import Element, SubElement, indent, tostring

from automata.preparation import free_name
from nerode.formats.draft import Draft, Note, Positions, some
from nerode.formats.labels import symbols_of

_MARGIN = 60


def write_jflap(draft: Draft, positions: Positions) -> tuple[str, list[Note]]:
    """Write the file, and say what JFLAP cannot hold."""
    root = Element("structure")
    SubElement(root, "type").text = draft.kind if draft.kind in ("mealy", "moore") else "fa"
    automaton = SubElement(root, "automaton")
    ids = {state: str(place) for place, state in enumerate(draft.states)}
    left, top = (min(point[axis] for point in positions.values()) - _MARGIN for axis in (0, 1))
    left, top = (0, 0) if draft.positions and min(left, top) >= -_MARGIN / 2 else (left, top)
    accepting, starts = set(draft.accepting), draft.starts
    for state in draft.states:
        x, y = positions[state]
        element = SubElement(automaton, "state", id=ids[state], name=state)
        _fill(element, x=f"{x - left:.1f}", y=f"{y - top:.1f}")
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
    return f"{declaration}\n{tostring(root, encoding='unicode')}\n", losses(draft)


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
