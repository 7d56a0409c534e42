"""Bytes to text, however an editor or a spreadsheet saved them."""

import codecs
import re
import unicodedata

from nerode.errors import RefusalError
from nerode.formats.draft import Note

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DECLARED = re.compile(rb"\s*<\?xml[^>]{0,100}encoding=[\"']((?:iso|windows|cp)[\w-]{1,20})", re.I)
_PIECES = re.compile(r".{1,300}[^\x00-\x7f]{0,700}", re.S)
_GUESSED = Note(
    "The file is not UTF-8, so it was read as Western European text (Windows-1252). "
    "If names look wrong, save it as UTF-8."
)
_WINDOWS_1252 = {n: bytes([n]).decode("cp1252", "ignore") or chr(n) for n in range(128, 160)}
"""Where it differs from Latin-1. As in Windows, its five gaps are control characters."""
_ODD_SPACES = str.maketrans(
    dict.fromkeys("\u00a0\u2002\u2003\u2007\u2009\u202f\u3000", " ")
    | dict.fromkeys("\u200b\ufeff\u2060", "")
)


def with_any_guess(problem: str, notes: list[Note]) -> str:
    """A wrong guess at the encoding shows as some other fault, so a refusal owns up to it."""
    if _GUESSED not in notes:
        return problem
    return f"{problem}. The file is not UTF-8, which may be the cause; save it as UTF-8"


def decode(data: bytes) -> tuple[str, list[Note]]:
    """Give the text, with accents composed and every line end as \\n, and any guess made."""
    notes: list[Note] = []
    if wide := _wide_encoding(data):
        try:
            text = data.decode(wide)
        except UnicodeDecodeError:
            problem = f"the {wide.upper()} text is cut off or damaged; save it again as UTF-8"
            raise RefusalError(problem) from None
    else:
        try:
            text = data.decode("utf-8")
        except UnicodeDecodeError:
            text, notes = _from_code_page(data.removeprefix(codecs.BOM_UTF8))
    text = text.lstrip("\ufeff").rstrip("\x1a")
    return composed(text.replace("\r\n", "\n").replace("\r", "\n")), notes


def composed(text: str) -> str:
    """One spelling for é, whether it came as one character or two."""
    if text.isascii():
        return text
    # Normalizing takes quadratic time on a long run of accents, so it is done in short pieces.
    return "".join(unicodedata.normalize("NFC", piece) for piece in _PIECES.findall(text))


def plain_spaces(text: str) -> str:
    """Undo what word processors and web pages do to spaces."""
    return text if text.isascii() else text.translate(_ODD_SPACES)


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:400:2], data[1:400:2]
    if odd.count(0) > len(odd) / 2 > even.count(0):
        return "utf-16-le"
    return "utf-16-be" if even.count(0) > len(even) / 2 > odd.count(0) else None


def _from_code_page(data: bytes) -> tuple[str, list[Note]]:
    if declared := _DECLARED.match(data):
        try:
            return data.decode(declared[1].decode()), []
        except (LookupError, UnicodeDecodeError):
            pass
    return data.decode("latin-1").translate(_WINDOWS_1252), [_GUESSED]
