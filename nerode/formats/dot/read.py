"""Reading DOT. Graphviz parses a user's file, in a worker, and is never asked to draw it."""

import html
import json
import re
from collections.abc import Iterable
from typing import Any

from automata.machines.validation import Fault
from nerode import limits
from nerode.diagram.graphviz_pool import DeadlineError, EngineError, ask
from nerode.errors import RefusalError, UnavailableError
from nerode.formats import spelling
from nerode.formats.draft import KINDS, Draft, Reading, some
from nerode.formats.encoding import composed, plain_spaces
from nerode.formats.jflap.labels import split_list
from nerode.log import log

Attributes = dict[str, str]
_MARKER_SHAPES = ("none", "point", "plaintext", "plain")
_ESCAPE = re.compile(r"\\(.)", re.S)


def read_dot(text: str, reading: Reading) -> Draft:
    """Read the nodes as states and the edges as transitions."""
    graph = _parse(text, reading)
    nodes: dict[str, Attributes] = dict(graph["nodes"])
    entered = {head for _, head, _ in graph["edges"]}
    labelled = {tail for tail, _, label in graph["edges"] if label.strip()}
    markers = {n for n in nodes if n not in entered and _is_marker(n, nodes[n], n in labelled)}
    states = {node: nodes[node] for node in nodes if node not in markers}
    draft = Draft()
    stated = _read_statement(graph["comment"], draft)
    names = _read_states(states, draft)
    starts = [head for tail, head, _ in graph["edges"] if tail in markers]
    starts += [node for node in states if states[node].get("root", "").lower() == "true"]
    draft.starts = [names[node] for node in dict.fromkeys(starts)]
    edges = [(names[p], names[q], label) for p, q, label in graph["edges"] if p in names]
    _read_transitions(edges, draft)
    draft.alphabet = list(dict.fromkeys(draft.alphabet + draft.symbols_used()))
    draft.kind = draft.kind or draft.likely_kind()
    if not stated and draft.kind in ("dfa", "nfa") and not draft.accepting:
        draft.note("No state has a double circle or an output, so no state accepts.")
    return draft


def _parse(text: str, reading: Reading) -> Any:
    text = re.sub(rf'(=\s*+)?({spelling.QUOTED})|[^"=]+', _tidied, text)
    is_hurried = limits.on_the_server(reading.limit)
    try:
        graph = ask({"parse": text}, limits.DOT_SECONDS if is_hurried else limits.UNHURRIED_SECONDS)
    except EngineError as error:
        log.warning("A DOT file was not read, since %s.", error)
        problem = f"the DOT file was not read, since {error}"
        if not isinstance(error, DeadlineError):
            raise UnavailableError(problem) from None
        advice = "; try again, or use the command line if the file is large"
        raise RefusalError(problem + (advice if is_hurried else "")) from None
    if "error" in graph:
        raise RefusalError(f"the DOT file is cut off or not valid: {graph['error']}")
    if not graph["directed"]:
        raise RefusalError("this DOT graph has no arrows; a machine is a digraph")
    return graph


def _tidied(piece: re.Match[str]) -> str:
    """Outside quotes an odd space is a space. The node "", a start marker, needs a name."""
    if piece[0] == '""':
        return " __start "
    return plain_spaces(piece[1] or "") + piece[2] if piece[2] else plain_spaces(piece[0])


def _is_marker(node: str, attributes: Attributes, has_transitions: bool) -> bool:
    unseen = attributes.get("shape", "").lower() in _MARKER_SHAPES and not has_transitions
    return unseen or node.startswith("__start") or "invis" in attributes.get("style", "").lower()


def _read_statement(comment: str, draft: Draft) -> bool:
    """Nerode's own files state in a comment attribute what a drawing cannot show."""
    try:
        stated = json.loads(_unescaped(comment))
        kind, alphabet = stated["kind"], stated["alphabet"]
    except (ValueError, TypeError, KeyError, RecursionError):
        return False
    if kind in KINDS and isinstance(alphabet, list) and all(isinstance(a, str) for a in alphabet):
        draft.kind, draft.alphabet = kind, alphabet
    return bool(draft.kind)


def _unescaped(label: str) -> str:
    return composed(html.unescape(_ESCAPE.sub(lambda m: "\n" if m[1] in "nlr" else m[1], label)))


def _read_states(nodes: dict[str, Attributes], draft: Draft) -> dict[str, str]:
    """Add the states to the draft, and give the name of each node."""
    labels = {node: _label(node, attributes) for node, attributes in nodes.items()}
    split = {node: parts for node, label in labels.items() if (parts := _name_and_output(label))}
    outputs = {}
    if draft.kind in ("", "moore") and len(split) == len(nodes):
        labels = {node: name for node, (name, _) in split.items()}
        outputs = {node: output for node, (_, output) in split.items()}
    names = {node: spelling.unspell(label.replace("\n", " ")) for node, label in labels.items()}
    if len(set(names.values())) < len(names) or not all(names.values()):
        names = {node: composed(node) for node in nodes}
        draft.note("The nodes' labels are not all different, so the states take the nodes' ids.")
    draft.states = list(names.values())
    draft.outputs = {names[node]: spelling.read_output(text) for node, text in outputs.items()}
    if not outputs:
        draft.accepting = [names[node] for node in nodes if _is_doubled(nodes[node])]
    return names


def _label(node: str, attributes: Attributes) -> str:
    label = attributes.get("label", "\\N")
    return composed(node) if label == "\\N" else _unescaped(label).strip()


def _is_doubled(attributes: Attributes) -> bool:
    shape = attributes.get("shape", "").lower()
    return shape.startswith("double") or attributes.get("peripheries") == "2"


def _name_and_output(label: str) -> tuple[str, str] | None:
    if "|" in label and label.startswith("{") and label.endswith("}"):
        label = label[1:-1]
    parts = re.fullmatch(rf'\s*({spelling.QUOTED}|[^|/"]++)\s*[|/](.*)', label, re.S)
    return (parts[1].strip(), parts[2].strip()) if parts else None


def _read_transitions(edges: list[tuple[str, str, str]], draft: Draft) -> None:
    lines = [
        (source, line if line.isspace() else line.strip(), target)
        for source, target, label in edges
        for line in _unescaped(label).strip("\n").split("\n")
    ]
    slashed = [bool(_with_output(label)) for _, label, _ in lines]
    mealy = draft.kind in ("", "mealy") and not draft.outputs and 2 * sum(slashed) > len(lines)
    for source, label, target in lines:
        if not label:
            draft.faults.append(
                Fault(f"the edge to {target} has no label", source, advice="give it one")
            )
        elif not mealy:
            draft.transitions += [(source, symbol, target) for symbol in _symbols(label)]
        elif all(map(_with_output, items := _items(label))):
            draft.transitions += [
                transition for item in items for transition in _mealy(source, item, target)
            ]
        elif _with_output(label):
            draft.transitions += _mealy(source, label, target)
        else:
            draft.faults.append(
                Fault("this transition has no output", source, label, advice="write it as a/0")
            )
            draft.transitions.append((source, label, target, ""))
    if mealy:
        draft.kind, draft.accepting = "mealy", []
    elif any(slashed) and not draft.kind:
        odd = [label for (_, label, _), slash in zip(lines, slashed, strict=True) if slash]
        draft.note(f"{some(odd)}: read as a symbol, since other edges have no output.")


def _with_output(label: str) -> re.Match[str] | None:
    return re.fullmatch(rf'((?>(?:{spelling.QUOTED}|[^/"]++)+)|/\s*+)/(.*)', label, re.S)


def _mealy(source: str, label: str, target: str) -> Iterable[tuple[str, str, str, str]]:
    parts = _with_output(label)
    assert parts
    return [(source, a, target, spelling.read_output(parts[2])) for a in _symbols(parts[1].strip())]


def _items(label: str) -> list[str]:
    if '"' in label and re.fullmatch(rf'(?>(?:{spelling.QUOTED}|[^"]++)+)', label):
        return [item.strip() for item in re.findall(rf"(?:{spelling.QUOTED}|[^,])+", label)]
    return split_list(label)


def _symbols(label: str) -> list[str]:
    return [label] if label.isspace() else [spelling.read_symbol(item) for item in _items(label)]
