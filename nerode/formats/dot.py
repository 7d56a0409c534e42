"""Graphviz DOT. Graphviz parses a user's file, in a worker, and is never asked to draw it."""

import html
import json
import re
from collections.abc import Iterable

from automata.faults import Fault
from automata.machines import EPSILON
from nerode.diagram.engine import EngineError, ask
from nerode.formats import cells
from nerode.formats.draft import KINDS, Draft, Reading, some
from nerode.formats.encoding import composed, plain_spaces
from nerode.formats.labels import split_list
from nerode.refusal import RefusalError

Attributes = dict[str, str]
_MARKER_SHAPES = ("none", "point", "plaintext", "plain")
_ESCAPE = re.compile(r"\\(.)", re.S)
_PARSE_SECONDS = 1.2


def read_dot(text: str, reading: Reading) -> Draft:
    """Read the nodes as states and the edges as moves."""
    text = re.sub(rf'(=\s*+)?({cells.QUOTED})|[^"=]+', _tidied, text)
    patience = _PARSE_SECONDS if reading.limit.moves < float("inf") else 3600
    try:
        graph = ask({"parse": text}, patience)
    except EngineError:
        raise RefusalError("this DOT file is too large or too tangled to read here") from None
    if "error" in graph:
        raise RefusalError(f"the DOT file is cut off or not valid: {graph['error']}")
    if not graph["directed"]:
        raise RefusalError("this DOT graph has no arrows; a machine is a digraph")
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
    _read_moves(edges, draft)
    draft.alphabet = list(dict.fromkeys(draft.alphabet + draft.symbols_used()))
    draft.kind = draft.kind or draft.likely_kind()
    if not stated and draft.kind in ("dfa", "nfa") and not draft.accepting:
        draft.note("No state has a double circle or an output, so no state accepts.")
    return draft


def _tidied(piece: re.Match[str]) -> str:
    """Outside quotes an odd space is a space. The node "", a start marker, needs a name."""
    if piece[0] == '""':
        return " __start "
    return plain_spaces(piece[1] or "") + piece[2] if piece[2] else plain_spaces(piece[0])


def _is_marker(node: str, attributes: Attributes, has_moves: bool) -> bool:
    unseen = attributes.get("shape", "").lower() in _MARKER_SHAPES and not has_moves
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


def _read_states(states: dict[str, Attributes], draft: Draft) -> dict[str, str]:
    labels = {node: states[node].get("label", "\\N") for node in states}
    labels = {n: composed(n) if x == "\\N" else _unescaped(x).strip() for n, x in labels.items()}
    split = {node: _name_and_output(label) for node, label in labels.items()}
    moore = draft.kind in ("", "moore") and bool(states) and all(split.values())
    wanted = {n: parts[0] if moore and (parts := split[n]) else labels[n] for n in states}
    wanted = {node: cells.unspell(name.replace("\n", " ")) for node, name in wanted.items()}
    distinct = len(set(wanted.values())) == len(wanted) and all(wanted.values())
    names = wanted if distinct else {node: composed(node) for node in states}
    if not distinct:
        draft.note("The nodes' labels are not all different, so the states take the nodes' ids.")
    draft.states = list(names.values())
    for node, attributes in states.items():
        doubled = attributes.get("shape", "").lower().startswith("double")
        if moore and (parts := split[node]):
            draft.outputs[names[node]] = cells.read_output(parts[1])
        elif doubled or attributes.get("peripheries") == "2":
            draft.accepting.append(names[node])
    return names


def _name_and_output(label: str) -> tuple[str, str] | None:
    if "|" in label and label.startswith("{") and label.endswith("}"):
        label = label[1:-1]
    parts = re.fullmatch(rf'\s*({cells.QUOTED}|[^|/"]++)\s*[|/](.*)', label, re.S)
    return (parts[1].strip(), parts[2].strip()) if parts else None


def _read_moves(edges: list[tuple[str, str, str]], draft: Draft) -> None:
    lines = [
        (source, line if line.isspace() else line.strip(), target)
        for source, target, label in edges
        for line in _unescaped(label).strip("\n").split("\n")
    ]
    slashed = [bool(_with_output(label)) for _, label, _ in lines]
    mealy = draft.kind in ("", "mealy") and not draft.outputs and 2 * sum(slashed) > len(lines)
    for source, label, target in lines:
        if not label:
            draft.faults.append(Fault(f"the edge to {target} has no label; give it one", source))
        elif not mealy:
            draft.moves += [(source, symbol, target) for symbol in _symbols(label)]
        elif all(map(_with_output, items := _items(label))):
            draft.moves += [move for item in items for move in _mealy(source, item, target)]
        elif _with_output(label):
            draft.moves += _mealy(source, label, target)
        else:
            draft.faults.append(Fault("this move has no output; write it as a/0", source, label))
            draft.moves.append((source, label, target, ""))
    if mealy:
        draft.kind, draft.accepting = "mealy", []
    elif any(slashed) and not draft.kind:
        odd = [label for (_, label, _), slash in zip(lines, slashed, strict=True) if slash]
        draft.note(f"{some(odd)}: read as a symbol, since other edges have no output.")


def _with_output(label: str) -> re.Match[str] | None:
    return re.fullmatch(rf'((?:{cells.QUOTED}|[^/"])++|/\s*+)/(.*)', label, re.S)


def _mealy(source: str, label: str, target: str) -> Iterable[tuple[str, str, str, str]]:
    parts = _with_output(label)
    assert parts
    return [(source, a, target, cells.read_output(parts[2])) for a in _symbols(parts[1].strip())]


def _items(label: str) -> list[str]:
    if '"' in label and re.fullmatch(rf'(?:{cells.QUOTED}|[^"])++', label):
        return [item.strip() for item in re.findall(rf"(?:{cells.QUOTED}|[^,])+", label)]
    return split_list(label)


def _symbols(label: str) -> list[str]:
    return [label] if label.isspace() else [cells.read_symbol(item) for item in _items(label)]


def write_dot(draft: Draft) -> str:
    """Write a drawing that any Graphviz can lay out, and that reads back as the same machine."""
    import graphviz

    def literal(text: str) -> str:
        return str(graphviz.nohtml(text.replace("&", "&amp;").replace("\\", "&#92;")))

    def spell(name: str) -> str:
        # Unbalanced brackets would hide the commas of a list.
        return (
            json.dumps(name)
            if re.search(r"[()\[\]]", name) and name == cells.spell(name)
            else cells.spell(name)
        )

    statement = json.dumps({"kind": draft.kind, "alphabet": draft.alphabet}, ensure_ascii=False)
    dot = graphviz.Digraph("machine", graph_attr={"rankdir": "LR", "comment": literal(statement)})
    number = {state: f"s{place}" for place, state in enumerate(draft.states)}
    accepting = set(draft.accepting)
    for state in draft.states:
        label = cells.spell(state, alone=draft.kind != "moore")
        if draft.kind == "moore":
            label += f" / {cells.spell_output(draft.outputs[state])}"
        shape = "doublecircle" if state in accepting else "circle"
        dot.node(number[state], graphviz.nohtml(literal(label)), shape=shape)
    for place, start in enumerate(draft.starts):
        dot.node(f"__start{place}", "", shape="none", width="0", height="0")
        dot.edge(f"__start{place}", number[start])
    edges: dict[tuple[str, str], list[str]] = {}
    for source, symbol, target, *output in draft.moves:
        parts = ["ε" if symbol == EPSILON else spell(symbol), *map(cells.spell_output, output)]
        edges.setdefault((source, target), []).append(literal("/".join(parts)))
    for (source, target), labels in edges.items():
        label = ("\\n" if draft.kind == "mealy" else ", ").join(labels)
        dot.edge(number[source], number[target], graphviz.nohtml(label))
    return str(dot.source)
