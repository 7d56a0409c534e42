"""Deciding whether typed text is a table or a list of transitions."""

import re

from automata.limit import Limit
from nerode.errors import RefusalError
from nerode.formats.draft import Reading
from nerode.formats.encoding import plain_spaces
from nerode.formats.sheet import AsWritten, Sheet
from nerode.formats.text.directives import Directives, Line, refuse_without_colon, split_directives
from nerode.formats.text.table import DOUBTFUL, SENSELESS, read_table
from nerode.formats.text.transition_list import is_transition_list, read_transition_list
from nerode.formats.unreadable_files import UnreadableError

_SIGNS_OF_A_TABLE = re.compile(r"->|[→*]|\A\s|\n *+>")
_SPARE_LINES = 10
"""For a title, a header and rules."""


def read_typed(text: str, reading: Reading) -> AsWritten:
    """Read a table or a list. Other text is refused as a table only if it was meant as one."""
    plain = plain_spaces(text)
    directives, lines = split_directives(plain)
    reading.limit.check("the machine", transitions=len(lines) - _SPARE_LINES)
    titled = bool(lines) and plain.lstrip().startswith(lines[0][1].strip())
    if is_transition_list(lines) or (not lines and "start" in directives):
        return read_transition_list(lines, directives, reading.limit, titled=titled)
    _check_size(text, len(lines), reading.limit)
    meant = bool(directives or _SIGNS_OF_A_TABLE.search(text))
    try:
        sheet, sense = read_table(lines, directives, reading.limit)
        if sense < DOUBTFUL and _lacks_the_start(sheet, directives):
            return read_transition_list(lines, directives, reading.limit, titled=titled)
        if sense < SENSELESS and not meant and not sheet.has_start:
            raise RefusalError("it has no start state, and its cells do not name its rows")
    except RefusalError as refusal:
        _refuse_likely_slips(lines, directives)
        if meant:
            raise
        raise UnreadableError(f"text, but not a table ({refusal})") from None
    return sheet


def _check_size(text: str, lines: int, limit: Limit) -> None:
    """Refuse a table that is far too large, without reading it."""
    cells = max(len(text.split()), *map(text.count, "\t|;,"))
    limit.check("the machine", states=lines - _SPARE_LINES, transitions=cells - 3 * lines)


def _lacks_the_start(sheet: Sheet, directives: Directives) -> bool:
    return not {row.name for row in sheet.rows}.issuperset(directives.get("start", ()))


def _refuse_likely_slips(lines: list[Line], directives: Directives) -> None:
    if len(lines) == 1 and not directives:
        raise UnreadableError("one line of text; for an expression, put regex: before it")
    if "start" not in directives:
        refuse_without_colon(lines)
