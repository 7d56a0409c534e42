"""A machine on its own as a picture."""

from nerode import limits
from nerode.diagram.figure import Figure
from nerode.diagram.graph import Graph
from nerode.diagram.layout import lay_out
from nerode.diagram.svg import standalone_svg
from nerode.diagram.tikz import tikz_document
from nerode.errors import RefusalError
from nerode.formats.document import Document, Written
from nerode.formats.draft import Note
from nerode.latex import code_point_notes


def svg_file(document: Document) -> Written:
    """A drawing that stands alone."""
    figure = _figure(document)
    return Written(standalone_svg(figure), layout_notes(figure.graph))


def tikz_file(document: Document) -> Written:
    """A whole LaTeX document."""
    figure = _figure(document)
    text = tikz_document(figure)
    return Written(text, [*layout_notes(figure.graph), *map(Note, code_point_notes(text))])


def layout_notes(graph: Graph) -> list[Note]:
    """Why the graph's layout is not the one that was asked for, if it is not."""
    note = lay_out(graph).note
    return [Note(note)] if note else []


def _figure(document: Document) -> Figure:
    if len(document.machine.states) > limits.DRAWN_STATES:
        raise RefusalError(
            f"a diagram can have up to {limits.STEPPED_STATES} states; "
            "choose dot, which Graphviz can draw at any size"
        )
    return Figure(Graph.of(document.machine, document.positions))
