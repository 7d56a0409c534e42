"""The one door out: a machine in any format that Nerode writes."""

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from nerode import limits
from nerode.formats.document import Document
from nerode.formats.draft import Draft, Note, Positions
from nerode.formats.json_file import write_json
from nerode.formats.sheet import Sheet
from nerode.formats.table import write_csv, write_table
from nerode.refusal import RefusalError

if TYPE_CHECKING:
    from nerode.diagram.figure import Figure

Written = tuple[str, list[Note]]
"""The text of a file, and what the format could not hold."""


class Format(NamedTuple):
    """A format's name on a menu, its file's ending and media type, and its writer."""

    label: str
    suffix: str
    media_type: str
    write: Callable[[Document], Written]


def _parts(document: Document) -> Draft:
    return Draft.of(document.machine, document.positions)


def _figure(document: Document) -> "Figure":
    from nerode.diagram.figure import Figure
    from nerode.diagram.graph import Graph

    if len(document.machine.states) > limits.STEPPED_STATES + 1:
        problem = f"a diagram can have up to {limits.STEPPED_STATES} states"
        raise RefusalError(f"{problem}; choose dot, which Graphviz can draw at any size")
    return Figure(Graph.of(document.machine, document.positions))


def _positions(document: Document) -> Positions:
    from nerode.diagram.placing import lay_out

    states = document.machine.states
    if len(document.positions) == len(states):
        return document.positions
    if len(states) > limits.STEPPED_STATES + 1:
        side = int(len(states) ** 0.5) + 1
        return {p: (120 * (place % side), 120 * (place // side)) for place, p in enumerate(states)}
    places = lay_out(_figure(document).graph).places
    return {state: (1.2 * places[state].x, 1.2 * places[state].y) for state in states}


def _jflap(document: Document) -> Written:
    from nerode.formats.jflap_export import write_jflap

    return write_jflap(_parts(document), _positions(document))


def _dot(document: Document) -> Written:
    from nerode.formats.dot import write_dot

    return write_dot(_parts(document)), []


def _svg(document: Document) -> Written:
    from nerode.diagram.svg import standalone_svg

    return standalone_svg(_figure(document)), []


def _tikz(document: Document) -> Written:
    from nerode.diagram.tikz import tikz_document

    return tikz_document(_figure(document)), []


FORMATS = {
    "json": Format("JSON", "json", "application/json", lambda d: (write_json(_parts(d)), [])),
    "table": Format(
        "Text table", "txt", "text/plain", lambda d: (write_table(Sheet.of(_parts(d))), [])
    ),
    "csv": Format("CSV", "csv", "text/csv", lambda d: (write_csv(Sheet.of(_parts(d))), [])),
    "jff": Format("JFLAP", "jff", "application/xml", _jflap),
    "dot": Format("DOT", "dot", "text/vnd.graphviz", _dot),
    "svg": Format("SVG", "svg", "image/svg+xml", _svg),
    "tikz": Format("TikZ", "tex", "application/x-tex", _tikz),
}
