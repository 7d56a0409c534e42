"""Lines such as `start:` and `accepting:`, which stand beside a table or a list."""

import re

from nerode.errors import RefusalError
from nerode.formats.draft import KINDS
from nerode.formats.spelling import NO_TRANSITION, QUOTED, unspell

Line = tuple[int, str]
"""A line's number, and its text."""

Directives = dict[str, list[str]]
"""The names listed after each keyword."""

_WORDS = {
    "start": r"(?:start|initial)(?:[ _]states?)?",
    "accepting": r"(?:accept(?:ing)?|finals?)(?:[ _]states?)?",
    "alphabet": r"alphabet|symbols",
    "states": r"states",
    "kind": r"kind|type",
}
_KEYS = "|".join(f"(?P<{key}>{words})" for key, words in _WORDS.items())
_DIRECTIVE = re.compile(rf"\s*+(?:{_KEYS})\s*:", re.I)
_WITHOUT_COLON = re.compile(
    rf"\s*+({_WORDS['start']}|{_WORDS['accepting']})(\s*+=|\s++\S++\s*+$)", re.I
)
_VALUE = re.compile(rf"{QUOTED}|[^\s,;{{}}]+")


def split_directives(text: str) -> tuple[Directives, list[Line]]:
    """Give the directives, and the other lines that are not blank."""
    found: Directives = {}
    rest = []
    for number, line in enumerate(text.split("\n"), 1):
        if ":" in line and (directive := _DIRECTIVE.match(line)):
            key, values = str(directive.lastgroup), _VALUE.findall(line[directive.end() :])
            if (
                key == "accepting"
                and len(values) == 1
                and values[0] in (*NO_TRANSITION, "none", "None")
            ):
                values = []
            found.setdefault(key, []).extend(map(unspell, values))
            if key == "kind" and " ".join(found[key]).lower() not in KINDS:
                raise RefusalError(f"the kind must be one of {', '.join(KINDS)}", line=number)
        elif line.strip():
            rest.append((number, line))
    if "kind" in found:
        found["kind"] = [found["kind"][0].lower()]
    return found, rest


def refuse_without_colon(lines: list[Line]) -> None:
    """Name the slip in `start q0`. It cannot just be read, since a state may be called start."""
    for number, text in lines:
        if found := _WITHOUT_COLON.match(text):
            raise RefusalError(f"put a colon after {found[1]}, as in {found[1]}: q0", line=number)
