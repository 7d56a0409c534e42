"""Files that hold no machine, known by name."""

from nerode.errors import RefusalError

READABLE = (
    "JFLAP, DOT, JSON, tables (text, Markdown, CSV, TSV, xlsx), "
    "lists of transitions and regex: lines"
)
_SIGNATURES = {
    b"%PDF": "a PDF, from which you can copy and paste the table",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"GIF8": "a picture",
    b"RIFF": "a picture or a recording",
    b"\xd0\xcf\x11\xe0": "an old Office file, which you can save again as xlsx or CSV",
    b"{\\rtf": "rich text, which you can save again as plain text",
    b"\x1f\x8b": "a gzip archive",
    b"Rar!": "a RAR archive",
    b"7z\xbc\xaf": "a 7z archive",
    b"\xac\xed": "a file of JFLAP 3 or another Java program",
}


class UnreadableError(RefusalError):
    """A file that holds no machine. The message says what it is instead."""

    def __init__(self, what: str) -> None:
        super().__init__(
            f"this is {what}. "
            f"Nerode reads finite automata, Mealy and Moore machines from {READABLE}"
        )


def refuse_by_signature(data: bytes) -> None:
    """Refuse a file whose first bytes show that it is not text."""
    for signature, what in _SIGNATURES.items():
        if data.startswith(signature):
            raise UnreadableError(what)


def is_zip(data: bytes) -> bool:
    """Whether the bytes are a zip, as workbooks and Word documents also are."""
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))
