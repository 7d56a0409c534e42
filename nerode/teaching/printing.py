"""A handout as one self-contained page, or as LaTeX."""

from collections.abc import Callable, Iterator

from markupsafe import Markup

from nerode.diagram.svg import standalone_svg
from nerode.diagram.tikz import PREAMBLE, tikz_picture
from nerode.resources import STATIC, templates
from nerode.teaching import grid_text, rich
from nerode.teaching.filters import FILTERS
from nerode.teaching.handout import Handout, Section

_GRID_COLUMNS_SIDE_BY_SIDE = 15


def print_styles() -> str:
    """The style sheet that a printed page carries inside it."""
    return (STATIC / "css/print.css").read_text(encoding="utf-8")


def as_page(handout: Handout) -> str:
    """Black and white, for A4 or Letter."""
    environment = templates()
    environment.filters.update(FILTERS)
    return environment.get_template("handout.html").render(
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
        rf"\section*{{{rich.as_latex(handout.title)}}}",
    ]
    body = (line for section in handout.sections for line in _section(section))
    return "\n".join([*head, *body, r"\end{document}", ""])


def _section(section: Section) -> Iterator[str]:
    yield f"\n\\subsection*{{{rich.as_latex(section.headline)}}}"
    yield rich.as_latex(section.sentence)
    for headline, sentence in section.steps:
        yield f"\n\\smallskip\\textbf{{{rich.as_latex(headline)}.}} {rich.as_latex(sentence)}"
    blocks = [tikz_picture(figure) for figure in section.figures]
    tables = [grid_text.as_latex(grid).rstrip() for grid in section.grids]
    columns = sum(len(grid.rows[-1].cells) for grid in section.grids)
    blocks += ["\\qquad\n".join(tables)] if 0 < columns <= _GRID_COLUMNS_SIDE_BY_SIDE else tables
    for block in blocks:
        yield f"\\par\\nopagebreak\\medskip\\centerline{{\\fit{{%\n{block}}}}}"


PRINTERS: dict[str, Callable[[Handout], str]] = {"html": as_page, "tex": as_latex}
