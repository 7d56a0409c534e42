"""A table in an Excel workbook."""

import datetime
import io
import re
import warnings
from collections.abc import Iterable

from openpyxl import load_workbook

from nerode import limits
from nerode.errors import RefusalError
from nerode.formats.archive import DOCUMENTS, WORKBOOK, open_archive, unpacked_size
from nerode.formats.draft import Draft, Reading
from nerode.formats.encoding import composed, plain_spaces
from nerode.formats.text.directives import Directives, split_directives
from nerode.formats.text.separators import Cells, from_spreadsheet
from nerode.formats.text.table import read_rows
from nerode.formats.unreadable_files import UnreadableError
from nerode.log import log

_MOST_SHEETS = 5
_START = re.compile(r"[>→]|^(start|initial)[ a-z]*:", re.I)


def read_xlsx(data: bytes, reading: Reading) -> Draft:
    """Read the first worksheet that marks a start state, or else the first that is not empty."""
    with open_archive(data) as archive:
        names, size = archive.namelist(), unpacked_size(archive)
    if WORKBOOK not in names:
        documents = (DOCUMENTS[name] for name in names if name in DOCUMENTS)
        raise UnreadableError(next(documents, "a zip archive"))
    if size > limits.WORKBOOK_BYTES and limits.on_the_server(reading.limit):
        raise RefusalError("this workbook is too large to read here; save the sheet as CSV")
    reading.limit.check("the workbook", operations=size)
    title, others, rows = _likeliest_sheet(data, reading)
    directives: Directives = {}
    table = []
    for row in rows:
        found, rest = split_directives(" ".join(row.texts))
        directives |= found
        if rest:
            table.append(row)
    draft = read_rows(table, directives, reading.limit).draft()
    if others:
        draft.note(f"The workbook has several sheets; “{title}” was read.")
    return draft


def _likeliest_sheet(data: bytes, reading: Reading) -> tuple[str, bool, list[Cells]]:
    filled = []
    try:
        with warnings.catch_warnings(action="ignore"):
            book = load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            for sheet in book.worksheets[:_MOST_SHEETS]:
                sheet.reset_dimensions()
                if rows := _rows(sheet.iter_rows(values_only=True), reading):
                    filled.append((sheet.title, len(book.worksheets) > 1, rows))
                if any(_START.search(text) for row in rows for text in row.texts):
                    return filled[-1]
    except RefusalError:
        raise
    except Exception as error:  # openpyxl passes on whatever its zip and XML layers raise.
        # Its message may quote a cell, so only its kind goes to the log.
        cause = type(error).__name__
        log.warning("An xlsx file was not read: %s.", cause)
        problem = f"this xlsx file is damaged, or of a kind that cannot be read ({cause})"
        raise RefusalError(f"{problem}; save it again, or as CSV") from error
    if not filled:
        raise UnreadableError("an empty workbook")
    return filled[0]


def _rows(values: Iterable[tuple[object, ...]], reading: Reading) -> list[Cells]:
    rows, cells = [], 0
    for number, row in enumerate(values, 1):
        cells += len(row) + 1
        if cells > limits.WORKBOOK_CELLS and limits.on_the_server(reading.limit):
            raise RefusalError("this sheet has too many cells to read here; save it as CSV")
        texts = [_text(value, number) for value in row]
        if any(texts):
            rows.append(Cells(number, texts))
    return rows


def _text(value: object, line: int) -> str:
    if isinstance(value, datetime.date | datetime.time):
        advice = "format the cells as text and retype it"
        raise RefusalError(f"the spreadsheet turned a cell into a date; {advice}", line=line)
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return "" if value is None else from_spreadsheet(composed(plain_spaces(str(value))))
