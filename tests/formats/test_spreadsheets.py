import csv
import io

import openpyxl

from nerode.formats.document import Document
from nerode.formats.writing import FORMATS
from tests.support.examples import opened


def saved(book):
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def workbook(*rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    return book


def test_a_merged_cell_counts_for_each_cell_that_it_covers():
    book = workbook(["A title"], [None, "a", "b"], ["->p", "q"], ["q", "r", "p"], ["*r", None, "r"])
    for cells in ("A1:C1", "B3:C3", "B4:B5"):
        book.active.merge_cells(cells)
    assert opened(saved(book)).machine == opened("a b\n->p q q\nq r p\n*r r r").machine


def test_a_header_is_read_as_it_is_shown():
    book = workbook([None, 0, 1, 10], ["->*p", "p", "p", "p"])
    for cell in book.active[1]:
        cell.number_format = "00"
    assert opened(saved(book)).machine.alphabet == ("00", "01", "10")


def test_a_hidden_sheet_is_not_read():
    book = workbook([None, "a"], ["->*shown", "shown"])
    hidden = book.create_sheet("Old", 0)
    hidden.append([None, "a"])
    hidden.append(["->*old", "old"])
    hidden.sheet_state = "hidden"
    assert opened(saved(book)).machine.states == ("shown",)


def test_our_csv_has_no_cell_that_excel_would_change():
    machine = opened("01 1e3 true\n->1 2/1 1/0 2/0\n2 1/1 2/1 1/0").machine
    text = FORMATS["csv"].write(Document(machine)).text
    assert list(csv.reader(text.splitlines()))[::2] == [
        ["\ufeffstate", "'01", "'1e3", "'true"],
        ["2", "'1/1", "'2/1", "'1/0"],
    ]
    assert opened(text).machine == opened(text.replace(",", ";")).machine == machine
