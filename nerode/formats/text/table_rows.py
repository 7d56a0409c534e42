"""Telling a row's markers, its name and its cells apart."""

import re
from dataclasses import dataclass

from nerode.formats.spelling import QUOTED
from nerode.formats.text.separators import Cells, Span

MARKERS = re.compile(r"(?>(?:(?:[-–—]{1,2}>|=>|[>→⇒⟶*∗]++)[\s,]*+)+)")
_MARKERS_BACKWARDS = re.compile(r"(?>(?:(?:>[-–—]{1,2}|>=|[>→⇒⟶*∗])\s*+)+)")
_MARKER_HEADS = re.compile(r"|markers?|start|initial|accept(ing)?|final|type|role", re.I)
_SIGNS = re.compile("[>→⇒⟶*∗/,]")
_LONGEST_JOINED = 1000


@dataclass
class BodyRow:
    """A state's row, with its name and cells still as they are spelled."""

    line: int
    name: str
    markers: str
    cells: list[str]
    spans: list[Span] | None

    @property
    def start(self) -> bool:
        return bool(self.markers.strip("*∗, "))

    @property
    def accepting(self) -> bool:
        return "*" in self.markers or "∗" in self.markers


def body_row(row: Cells) -> BodyRow:
    """Markers may stand on their own anywhere in the row, or on either side of the name."""
    loose, row = _without_loose_markers(row)
    name, attached = _without_attached_markers(row.texts[0] if row.texts else "")
    return BodyRow(row.line, name, loose + attached, row.texts[1:], row.spans)


def _without_loose_markers(row: Cells) -> tuple[str, Cells]:
    """Also join what a space has split, as in `p / 0` or `p, q`."""
    has_signs = _SIGNS.search(" ".join(row.texts[1:]))
    if not has_signs and row.texts and not MARKERS.fullmatch(row.texts[0]):
        return "", row  # As most rows are, in a large table.
    markers, places = "", []
    texts: list[str] = []
    for place, text in enumerate(row.texts):
        if MARKERS.fullmatch(text):
            markers += text
        elif row.spans and len(texts) > 1 and _goes_on(texts[-1], text):
            texts[-1] += text
        else:
            texts.append(text)
            places.append(place)
    return markers, Cells(row.line, texts, row.spans and [row.spans[place] for place in places])


def _goes_on(cell: str, following: str) -> bool:
    is_open = cell.endswith(",") or (cell.endswith("/") and "/" not in following)
    return following.startswith("/") or (is_open and len(cell) < _LONGEST_JOINED)


def _without_attached_markers(name: str) -> tuple[str, str]:
    markers = ""
    if before := MARKERS.match(name):
        markers, name = before[0], name[before.end() :]
    is_bracketed = (name.endswith(">") and "<" in name) or re.fullmatch(QUOTED, name)
    if not is_bracketed and (after := _MARKERS_BACKWARDS.match(name[::-1])):
        markers, name = markers + after[0][::-1], name[: -after.end()]
    return name.strip(), markers


def without_marker_columns(header: Cells, body: list[Cells]) -> tuple[Cells, list[Cells]]:
    """Drop empty columns, and move the markers in a column of their own to the front."""
    if header.spans is not None:
        return header, body
    filled: set[int] = set()
    named: set[int] = set()
    for row in body:
        for place, text in enumerate(row.texts):
            if text and place not in named:
                filled.add(place)
                if not MARKERS.fullmatch(text):
                    named.add(place)
    heads = dict(enumerate(header.texts))
    margin = set(range(min(named, default=0)))
    empty = {place for place in heads if not heads[place] and place not in filled}
    spare = (filled - named) | margin | empty

    def gathered(row: Cells) -> Cells:
        markers = [text for place, text in enumerate(row.texts) if place in spare and text]
        others = [text for place, text in enumerate(row.texts) if place not in spare]
        return Cells(row.line, markers + others)

    # Another heading over such a column belongs further right: the header has no corner.
    kept = [h for place, h in heads.items() if not (place in spare and _MARKER_HEADS.fullmatch(h))]
    return Cells(header.line, kept), list(map(gathered, body)) if spare else body
