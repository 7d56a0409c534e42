"""Reading any file. Its format is known by its content; a new one is added to `_reader_for`."""

import re
from collections.abc import Callable

from automata.limit import TooLargeError
from nerode import limits
from nerode.errors import RefusalError
from nerode.formats.document import Document, build
from nerode.formats.draft import Reading
from nerode.formats.encoding import decode, plain_spaces, with_any_guess
from nerode.formats.json_format import read_json
from nerode.formats.regex_input import read_regex_line
from nerode.formats.sheet import AsWritten, as_draft
from nerode.formats.text.detect import read_typed
from nerode.formats.unreadable_files import UnreadableError, is_zip, refuse_by_signature

_FENCE = re.compile(r"^ *+```\w*+ *+$", re.M)
_COMMENTS = r"(?>(?:\s++|//[^\n]*+|#[^\n]*+|/\*(?s:.*?)\*/)*)"
_JSON_OPENING = r"""(\{\s*+("[^"\n]*+"\s*+:|"[^"]*+"?\s*+$|\}|'|$)|\[\s*+[\[{"\]])"""
_DOT_OPENING = r"""(strict\s++)?(digraph\b|graph\b\s*+(\w++|"[^"]*+")?\s*+\{)"""


def read(data: bytes, reading: Reading) -> Document:
    """Read and check a file."""
    return build(as_draft(read_as_written(data, reading)), reading)


def read_as_written(data: bytes, reading: Reading) -> AsWritten:
    """Read a file without checking it, so that the editor can show what is wrong."""
    refuse_by_signature(data)
    try:
        if is_zip(data):
            from nerode.formats.xlsx import read_xlsx

            return read_xlsx(data, reading)
        return _read_text(data, reading)
    except TooLargeError as error:
        raise limits.too_large(error, reading.limit) from None


def _read_text(data: bytes, reading: Reading) -> AsWritten:
    text, notes = decode(data)
    text = _FENCE.sub("", text) if "```" in text else text
    if not plain_spaces(text).strip():
        raise UnreadableError("empty")
    if "\x00" in text:
        raise UnreadableError("a binary file, not text")
    reader = _reader_for(text)
    try:
        found = reader(text, reading)
    except RefusalError as refusal:
        refusal.args = (with_any_guess(str(refusal), notes),)
        raise
    found.notes[:0] = notes
    return found


def _reader_for(text: str) -> Callable[[str, Reading], AsWritten]:
    """Choose by how the text begins. Readers with heavy libraries are imported when needed."""

    def begins(opening: str) -> bool:
        return bool(re.match(opening, text, re.I))

    if begins(r"\s*+<[?!a-z][^>]*+>?\s*+(<|$)"):
        from nerode.formats.jflap.read import read_jflap

        return read_jflap
    if begins(_COMMENTS + _JSON_OPENING):
        return read_json
    if begins(_COMMENTS + _DOT_OPENING):
        from nerode.formats.dot.read import read_dot

        return read_dot
    return read_regex_line if begins(r"\s*+(regexp?|expression)\s*+:") else read_typed
