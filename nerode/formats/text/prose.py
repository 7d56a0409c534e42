"""Telling a machine's lines from the sentences around them, as in a pasted answer."""

import re

from nerode.formats.draft import Line
from nerode.formats.text.directives import BULLET

_SMALL_WORDS = re.compile(
    r"\b(?:the|is|are|this|that|of|and|for|with|we|you|here|if|it|has|have|when|which|be|by|an|me)\b",
    re.I,
)
_ROW = re.compile(r"\s*+(?:->|→|\|)|.*\t\S")
_LONGEST = 1500


def is_prose(text: str) -> bool:
    """Whether a line reads as a sentence, a heading or a remark."""
    text = text[:_LONGEST].rstrip()
    if _ROW.match(text) or not re.search(r"[^\W\d_]{3}", text):
        return False
    if re.search(r"[:!?]$|\w[)”\"]?\.$", text) and not text.endswith("final?"):
        return True
    small, words = len(_SMALL_WORDS.findall(text)), len(text.split())
    is_remark = re.match(
        rf"\s*+{BULLET}\S++\s*+(?:[:–—(]|- )|\s*+(?:{BULLET})?\S++(?: \S++)?: ", text
    )
    return bool(is_remark) or small > 1 or (small > 0 and words > 4)


def table_among(lines: list[Line]) -> tuple[list[Line], list[Line]]:
    """The lines that make the table, and the others. Of several tables, it is the first."""
    barred = [line for line in lines if line[1].lstrip().startswith("|")]
    blocks: list[list[Line]] = [[]]
    for line in lines:
        if not line[1].lstrip().startswith("|") if barred[1:] else is_prose(line[1]):
            blocks.append([])
        else:
            blocks[-1].append(line)
    tables = [block for block in blocks if block[1:]] or [lines]
    marked = (b for b in tables if any(re.search(r"^[\s|*]*+(->|→)", text) for _, text in b))
    table = next(marked, tables[0] if barred[1:] else max(tables, key=len))
    numbers = {number for number, _ in table}
    return table, [line for line in lines if line[0] not in numbers]
