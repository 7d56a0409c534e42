"""The one door out. A new format is one module with a writer, and one line here."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from nerode.deferred import deferred
from nerode.formats.document import Document, Written


class Format(NamedTuple):
    """A format's name on a menu, its file's ending and media type, and its writer."""

    label: str
    suffix: str
    media_type: str
    write: Callable[[Document], Written]


_in = partial(deferred, "nerode.formats")
MACHINE_FORMATS = {
    "json": Format("JSON", "json", "application/json", _in("json_export.json_file")),
    "table": Format("Text table", "txt", "text/plain", _in("text.write.text_file")),
    "csv": Format("CSV", "csv", "text/csv", _in("text.write.csv_file")),
    "jff": Format("JFLAP", "jff", "application/xml", _in("jflap.write.jflap_file")),
    "dot": Format("DOT", "dot", "text/vnd.graphviz", _in("dot.write.dot_file")),
}
"""Those that Nerode also reads."""

FORMATS = MACHINE_FORMATS | {
    "svg": Format("SVG", "svg", "image/svg+xml", _in("pictures.svg_file")),
    "tikz": Format("TikZ", "tex", "application/x-tex", _in("pictures.tikz_file")),
}
