"""A handout as one self-contained page, or as LaTeX."""

from collections.abc import Callable, Iterator

from markupsafe import Markup

from nerode.diagram.svg import standalone_svg
from nerode.diagram.tikz import PREAMBLE, tikz_picture
from nerode.output import tables
from nerode.output.handouts import Handout, Section
from nerode.output.jinja_filters import FILTERS
from nerode.resources import STATIC, templates
from nerode.wording import markup

_GRID_COLUMNS_SIDE_BY_SIDE = 15


def print_styles() -> str:
    """The style sheet that a printed page carries inside it."""
    return (STATIC / "css/print.css").read_text(encoding="utf-8")


def as_page(handout: Handout) -> str:
    """An HTML page in black and white, for A4 or Letter."""
    environment = templates()
    environment.filters.update(FILTERS)
    return environment.get_template("output/handout.html").render(
        handout=handout,
        styles=Markup(print_styles()),
        drawn=lambda figure: Markup(standalone_svg(figure, black=True)),
    )


def as_latex(handout: Handout) -> str:
    """A whole document for pdfLaTeX."""
    head = [
        r"\documentclass[11pt]{article}",
        r"\usepackage[margin=2cm]{geometry}",
        PREAMBLE,
        r"\setlength{\parindent}{0pt}",
        r"\renewcommand{\arraystretch}{1.4}",
        r"\begin{document}",
        rf"\section*{{{markup.as_latex(handout.title)}}}",
    ]
    body = (line for section in handout.sections for line in _section(section))
    return "\n".join([*head, *body, r"\end{document}", ""])


def _section(section: Section) -> Iterator[str]:
    yield f"\n\\subsection*{{{markup.as_latex(section.headline)}}}"
    yield markup.as_latex(section.sentence)
    for headline, sentence in section.steps:
        yield f"\n\\smallskip\\textbf{{{markup.as_latex(headline)}.}} {markup.as_latex(sentence)}"
    blocks = [tikz_picture(figure) for figure in section.figures]
    tabulars = [tables.as_latex(grid).rstrip() for grid in section.grids]
    columns = sum(len(grid.rows[-1].cells) for grid in section.grids)
    blocks += (
        ["\\qquad\n".join(tabulars)] if 0 < columns <= _GRID_COLUMNS_SIDE_BY_SIDE else tabulars
    )
    for block in blocks:
        yield f"\\par\\nopagebreak\\medskip\\centerline{{\\fit{{%\n{block}}}}}"


PRINTERS: dict[str, Callable[[Handout], str]] = {"html": as_page, "tex": as_latex}
