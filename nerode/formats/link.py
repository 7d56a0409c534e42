"""The token in a link: a version digit, then compressed JSON in URL-safe base64.

Version 1 holds either {"regex", "plus"} or a machine with its states and symbols numbered:
k kind, q states, a alphabet, s starts, f accepting, o outputs, p positions, and d, which has for
each state and each symbol (then ε, in an NFA) a target, a list of targets, or -1 for no transition.
A Mealy machine's `o` runs beside its transitions.
Links are for good: never change this; add a version.
"""

import base64
import json
import re
import zlib
from dataclasses import replace
from itertools import product
from typing import Any

from automata.machines import EPSILON
from nerode import limits
from nerode.errors import OversizeError, RefusalError
from nerode.formats.document import Document, build
from nerode.formats.draft import KINDS, Draft, Reading
from nerode.formats.json_format import read_positions

VERSION = "1"
TOO_LONG = (
    "There is no working, because every step has a link, and this machine would need one of "
    f"more than {limits.LINK_CHARACTERS:,} characters."
)


class BadLinkError(RefusalError):
    """A link that was cut, edited, or made by a later Nerode."""

    status = 404


def token_of(document: Document) -> str:
    """Pack a document. The token may be too long for a link; see `link_token`."""
    source = document.source
    data = {"regex": source.text, "plus": source.plus} if source else _numbered(document.draft())
    text = json.dumps(data, ensure_ascii=False, separators=(",", ":"))
    return VERSION + base64.urlsafe_b64encode(zlib.compress(text.encode())).decode().rstrip("=")


def link_token(document: Document) -> str | None:
    """The token, if it is short enough for a link."""
    machine = document.machine
    if len(machine.states) * len(machine.alphabet) > limits.SERVER.transitions:
        return None
    token = token_of(document)
    return token if len(token) <= limits.LINK_CHARACTERS else None


def _numbered(draft: Draft) -> dict[str, Any]:
    number = {state: place for place, state in enumerate(draft.states)}
    targets: dict[tuple[str, str], list[int]] = {}
    for source, symbol, target, *_ in draft.transitions:
        targets.setdefault((source, symbol), []).append(number[target])
    cells = [targets.get(cell, [-1]) for cell in product(draft.states, _columns(draft))]
    optional = {
        "f": [number[state] for state in draft.accepting],
        "o": [
            *draft.outputs.values(),
            *(transition[3] for transition in draft.transitions if len(transition) == 4),
        ],
        "p": [draft.positions.get(state) for state in draft.states if draft.positions],
    }
    return {
        "k": draft.kind,
        "q": draft.states,
        "a": draft.alphabet,
        "s": [number[state] for state in draft.starts],
        "d": [cell[0] if len(cell) == 1 else cell for cell in cells],
    } | {key: value for key, value in optional.items() if value}


def _columns(draft: Draft) -> list[str]:
    return [*draft.alphabet, EPSILON] if draft.kind == "nfa" else draft.alphabet


def open_token(token: str, reading: Reading, *, in_link: bool = True) -> Document:
    """Unpack a token, and check what it holds like any other input."""
    if in_link and len(token) > limits.LINK_CHARACTERS:
        raise BadLinkError(f"this link is longer than {limits.LINK_CHARACTERS:,} characters")
    if re.match("[2-9]", token):
        raise BadLinkError("this link was made by a later version of Nerode; upgrade to open it")
    try:
        data = json.loads(_unpacked(token))
        if "regex" in data and data["plus"] in ("union", "repeat", None):
            (text,) = _texts([data["regex"]])
            draft, reading = Draft(expression=text), replace(reading, plus=data["plus"])
        else:
            draft = _named(data)
    except OversizeError:
        raise
    except (ValueError, TypeError, LookupError, RecursionError, zlib.error):
        problem = "this link is cut off or was changed; copy the whole of it again"
        raise BadLinkError(problem) from None
    return build(draft, reading)


def _unpacked(token: str) -> bytes:
    if not re.fullmatch(VERSION + r"[A-Za-z0-9_-]+", token):
        raise ValueError(token)
    stream = zlib.decompressobj()
    data = stream.decompress(base64.urlsafe_b64decode(token[1:] + "=="), limits.UNPACKED_BYTES)
    if stream.unconsumed_tail:
        raise OversizeError(f"this link unpacks to more than {limits.UNPACKED_BYTES >> 20} MB")
    if not stream.eof or stream.unused_data:
        raise ValueError(token)
    return data


def _texts(values: object) -> list[str]:
    if not isinstance(values, list) or not all(isinstance(value, str) for value in values):
        raise TypeError(values)
    return values


def _named(data: Any) -> Draft:
    states, outputs = _texts(data["q"]), _texts(data.get("o", []))
    draft = Draft(KINDS[KINDS.index(data["k"])], states, _texts(data["a"]))
    draft.starts = [states[place] for place in data["s"]]
    draft.accepting = [states[place] for place in data.get("f", [])]
    if len(data["d"]) > limits.COMPLETED.transitions:
        raise OversizeError(f"this link holds more than {limits.SERVER.transitions:,} transitions")
    for (source, symbol), cell in zip(product(states, _columns(draft)), data["d"], strict=True):
        if cell != -1:
            for place in cell if isinstance(cell, list) else [cell]:
                draft.transitions.append((source, symbol, states[place]))
            if len(draft.transitions) > limits.COMPLETED.transitions:
                return draft
    if draft.kind == "mealy":
        draft.transitions = [
            (*transition, output)
            for transition, output in zip(draft.transitions, outputs, strict=True)
        ]
    if draft.kind == "moore":
        draft.outputs = dict(zip(states, outputs, strict=True))
    points = {p: point for p, point in zip(states, data.get("p", []), strict=False) if point}
    draft.positions = read_positions(points)
    return draft
