"""The one door in: any bytes, known by their content. A new format is one line in `_READERS`."""

import re
from collections.abc import Callable
from functools import partial

from automata.machines.validation import TooLargeError
from nerode.deferred import deferred
from nerode.errors import RefusalError
from nerode.formats.document import Document, build, too_large
from nerode.formats.draft import Reading
from nerode.formats.encoding import decode, plain_spaces, with_any_guess
from nerode.formats.file_types import UnreadableError, is_zip, refuse_by_signature
from nerode.formats.sheet import AsWritten, as_draft

_FENCE = re.compile(r"^ *+```\w*+ *+$", re.M)
_COMMENTS = r"(?>(?:\s++|//[^\n]*+|#[^\n]*+|/\*(?s:.*?)\*/)*)"
_JSON_OPENING = r"""(\{\s*+("[^"\n]*+"\s*+:|"[^"]*+"?\s*+$|\}|'|$)|\[\s*+[\[{"\]])"""
_DOT_OPENING = r"""(strict\s++)?(digraph\b|graph\b\s*+(\w++|"[^"]*+")?\s*+\{)"""

_in = partial(deferred, "nerode.formats")
_read_workbook: Callable[[bytes, Reading], AsWritten] = _in("text.xlsx.read_xlsx")
_READERS: dict[str, Callable[[str, Reading], AsWritten]] = {
    r"\s*+<[?!a-z][^>]*+>?\s*+(<|$)": _in("jflap.read.read_jflap"),
    _COMMENTS + _JSON_OPENING: _in("json_format.read_json"),
    _COMMENTS + _DOT_OPENING: _in("dot.read.read_dot"),
    r"\s*+(regexp?|expression)\s*+:": _in("regex.read_regex_line"),
    "": _in("text.detect.read_typed"),
}
"""Each reader, by how its text begins. The first that matches is used."""


def read(data: bytes, reading: Reading) -> Document:
    """Read and check a file."""
    return build(as_draft(read_as_written(data, reading)), reading)


def read_as_written(data: bytes, reading: Reading) -> AsWritten:
    """Read a file without checking it, so that the editor can show what is wrong."""
    refuse_by_signature(data)
    try:
        return _read_workbook(data, reading) if is_zip(data) else _read_text(data, reading)
    except TooLargeError as error:
        raise too_large(error, reading.limit) from None


def _read_text(data: bytes, reading: Reading) -> AsWritten:
    text, notes = decode(data)
    text = _FENCE.sub("", text) if "```" in text else text
    if not plain_spaces(text).strip():
        raise UnreadableError("empty")
    if "\x00" in text:
        raise UnreadableError("a binary file, not text")
    reader = next(_READERS[opening] for opening in _READERS if re.match(opening, text, re.I))
    try:
        found = reader(text, reading)
    except RefusalError as refusal:
        refusal.args = (with_any_guess(str(refusal), notes),)
        raise
    found.notes[:0] = notes
    return found
