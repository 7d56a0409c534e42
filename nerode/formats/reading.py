"""The one door in: any bytes, recognised by their content."""

import re
from collections.abc import Callable

from automata.faults import TooLargeError
from nerode.formats.directives import split_directives
from nerode.formats.document import Document, build, too_large
from nerode.formats.draft import Draft, Reading
from nerode.formats.encoding import decode, plain_spaces
from nerode.formats.json_file import read_json
from nerode.formats.move_list import is_move_list, read_move_list
from nerode.formats.sheet import Sheet
from nerode.formats.table import read_table, sense
from nerode.formats.unreadable import UnreadableError, is_zip, refuse_by_signature
from nerode.refusal import RefusalError

_FENCE = re.compile(r"^ *+```\w*+ *+$", re.M)
_JSON_OPENING = r"""(\{\s*+("[^"\n]*+"\s*+:|"[^"]*+"?\s*+$|\}|'|$)|\[\s*+[\[{"\]])"""
_COMMENTS = r"(?:\s|//[^\n]*+|#[^\n]*+|/\*(?:[^*]|\*(?!/))*+\*/)*+"


def _jflap(text: str, reading: Reading) -> Draft:
    from nerode.formats.jflap import read_jflap

    return read_jflap(text, reading)


def _dot(text: str, reading: Reading) -> Draft:
    from nerode.formats.dot import read_dot

    return read_dot(text, reading)


def _expression(text: str, _: Reading) -> Draft:
    return Draft(
        expression=" ".join(
            re.split(r"[\n\t]", plain_spaces(text).split(":", 1)[1].strip("\n"))
        ).lstrip()
    )


# Readers that need a library are imported when they are used, so the command starts quickly.
_READERS: dict[str, Callable[[str, Reading], Draft]] = {
    r"\s*+<[?!a-z][^>]*+>?\s*+(<|$)": _jflap,
    _COMMENTS + _JSON_OPENING: lambda text, _: read_json(text),
    rf'{_COMMENTS}(strict\s++)?(digraph\b|graph\b\s*+(\w++|"[^"]*+")?\s*+\{{)': _dot,
    r"\s*+(regexp?|expression)\s*+:": _expression,
}


def read(data: bytes, reading: Reading) -> Document:
    """Read and check a file."""
    return build(read_draft(data, reading), reading)


def read_draft(data: bytes, reading: Reading) -> Draft:
    """Read a file without checking it, so that the editor can show what is wrong."""
    found = read_as_written(data, reading)
    return found.draft() if isinstance(found, Sheet) else found


def read_as_written(data: bytes, reading: Reading) -> Draft | Sheet:
    """As `read_draft`, but a text table stays in its rows."""
    refuse_by_signature(data)
    try:
        if is_zip(data):
            from nerode.formats.xlsx import read_xlsx

            return read_xlsx(data, reading)
        text, notes = decode(data)
        found = _read_text(text, reading)
    except TooLargeError as error:
        raise too_large(error, reading.limit) from None
    found.notes[:0] = notes
    return found


def _read_text(text: str, reading: Reading) -> Draft | Sheet:
    text = _FENCE.sub("", text) if "```" in text else text
    if not plain_spaces(text).strip():
        raise UnreadableError("empty")
    if "\x00" in text:
        raise UnreadableError("a binary file, not text")
    for opening, reader in _READERS.items():
        if re.match(opening, text, re.I):
            return reader(text, reading)
    directives, lines = split_directives(plain_spaces(text))
    if len(lines) > reading.limit.moves + 10:
        reading.limit.check("the machine", moves=len(lines))
    titled = bool(lines) and plain_spaces(text).lstrip().startswith(lines[0][1].strip())
    if is_move_list(lines) or (not lines and "start" in directives):
        return read_move_list(lines, directives, titled=titled)
    looks_meant = directives or re.search(r"->|[→*]|\A\s|\n *+>", text)
    try:
        reading.limit.check(
            "the machine", states=len(lines) - 10, moves=_cells_in(text) - 3 * len(lines)
        )
        sheet = read_table(lines, directives, reading.limit)
        if sense(sheet) < 0.5 and set(directives.get("start", ())) - {
            row.name for row in sheet.rows
        }:
            return read_move_list(lines, directives, titled=titled)
        if not looks_meant and sense(sheet) < 0.3 and not any(row.start for row in sheet.rows):
            raise RefusalError("it has no start state, and its cells do not name its rows")
        return sheet
    except RefusalError as refusal:
        if len(lines) == 1 and not directives:
            raise UnreadableError(
                "one line of text; for an expression, put regex: before it"
            ) from None
        if looks_meant:
            raise
        raise UnreadableError(f"text, but not a table ({refusal})") from None


def _cells_in(text: str) -> int:
    """About how many cells a table has, found without reading it."""
    return max(len(text.split()), *map(text.count, "\t|;,"))
