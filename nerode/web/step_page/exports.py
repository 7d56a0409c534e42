"""The Export menu: a step's machine, its diagram, or its tables."""

import base64
import hashlib
from typing import NamedTuple

from flask import Response

from nerode.analysis.minimization import Analysis
from nerode.diagram.svg import standalone_svg
from nerode.diagram.tikz import tikz_document
from nerode.errors import RefusalError
from nerode.formats.document import Document
from nerode.formats.draft import Draft, Note
from nerode.formats.jflap.write import losses
from nerode.formats.writing import FORMATS, MACHINE_FORMATS, Format
from nerode.output import tables
from nerode.output.documents import Order, document_of
from nerode.output.printers import print_styles
from nerode.steps.scene import Scene
from nerode.wording import phrases


class Menu(NamedTuple):
    """What can be exported from a step. `machine` says which machine that is."""

    machine: str
    formats: dict[str, Format]
    notes: list[Note]


def export_menu(scene: Scene) -> Menu:
    """The machine's part of the menu."""
    if scene.document is None:
        return Menu("", {}, [])
    machine = scene.document.machine
    name = f"{phrases.KIND_NAMES[machine.kind]} with {phrases.count(len(machine.states), 'state')}"
    return Menu(name, MACHINE_FORMATS, losses(Draft.of(machine)))


def attachment(text: str, name: str, media_type: str) -> Response:
    """A file to save. Its name is ours, so no user's text reaches a header."""
    headers = {"Content-Disposition": f"attachment; filename={name}"}
    return Response(text, content_type=f"{media_type}; charset=utf-8", headers=headers)


def machine_file(document: Document, name: str) -> Response:
    """A machine in one of the formats."""
    if name not in MACHINE_FORMATS:
        raise RefusalError(f"there is no export called “{name[:40]}” here")
    chosen = FORMATS[name]
    return attachment(chosen.write(document).text, f"machine.{chosen.suffix}", chosen.media_type)


def handout_file(analysis: Analysis, order: Order) -> Response:
    """A page opens in the browser, ready to print; its one style sheet is allowed by its hash."""
    text, _ = document_of(analysis, order)
    if order.to == "slides":
        return attachment(text, "slides.html", "text/html")
    if order.to != "html":
        name = "slides" if order.to == "beamer" else "worksheet" if order.blank else "solution"
        return attachment(text, f"{name}.tex", "application/x-tex")
    digest = base64.b64encode(hashlib.sha256(print_styles().encode()).digest()).decode()
    policy = f"default-src 'none'; style-src 'sha256-{digest}'"
    return Response(text, mimetype="text/html", headers={"Content-Security-Policy": policy})


def export(scene: Scene, name: str, *, black: bool) -> Response:
    """Where a step shows two diagrams, the second is its result, and that is exported."""
    drawers = {"svg": standalone_svg, "tikz": tikz_document}
    if name in drawers and scene.figures:
        text = drawers[name](scene.figures[-1], black=black)
        return attachment(text, f"diagram.{FORMATS[name].suffix}", FORMATS[name].media_type)
    if name == "latex":
        text = "\n".join(map(tables.as_latex, scene.grids))
        needs = "% Needs \\usepackage[T1]{fontenc}.\n"
        return attachment(needs + text, "tables.tex", "application/x-tex")
    if name == "markdown":
        text = "\n".join(map(tables.as_markdown, scene.grids))
        return attachment(text, "tables.md", "text/markdown")
    if scene.document is None:
        raise RefusalError("this step has no machine to export")
    return machine_file(scene.document, name)
