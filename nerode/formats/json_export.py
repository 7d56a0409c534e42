"""Writing Nerode's own JSON."""

import json

from nerode.formats.document import Document, Written
from nerode.formats.draft import Draft
from nerode.formats.json_format import FORMAT


def as_data(draft: Draft) -> dict[str, object]:
    """A machine as the object that Nerode writes."""
    data: dict[str, object] = {"format": FORMAT, "kind": draft.kind}
    data |= {"states": draft.states, "alphabet": draft.alphabet}
    data["start"] = draft.starts[0] if len(draft.starts) == 1 else draft.starts
    if draft.kind in ("dfa", "nfa"):
        data["accepting"] = draft.accepting
    if draft.kind == "moore":
        data["outputs"] = draft.outputs
    data["transitions"] = draft.moves
    return data | ({"positions": draft.positions} if draft.positions else {})


def json_file(document: Document) -> Written:
    """Write one key a line, and one move a line."""
    lines = []
    for key, value in as_data(document.parts()).items():
        text = json.dumps(value, ensure_ascii=False, check_circular=False)
        if key == "transitions" and value:
            # Inside a JSON string every " is escaped, so this matches between moves only.
            text = "[\n    " + text[1:-1].replace('"], ["', '"],\n    ["') + "\n  ]"
        lines.append(f'  "{key}": {text}')
    return Written("{\n" + ",\n".join(lines) + "\n}\n")
