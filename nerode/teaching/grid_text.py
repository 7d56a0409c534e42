"""A grid as plain text, Markdown or LaTeX."""

import unicodedata
from collections.abc import Callable

from nerode.teaching import rich
from nerode.teaching.rich import Rich
from nerode.teaching.scene import Grid


def _texts(grid: Grid, render: Callable[[Rich], str]) -> list[list[str]]:
    """Every row, with the head first and the foot last, made equally long."""
    rows = [list(grid.head)] * bool(grid.head) + [
        [cell.text for cell in row.cells] for row in grid.rows
    ]
    rows += [["", *(cell.text for cell in grid.foot)]] * bool(grid.foot)
    width = max(map(len, rows), default=0)
    return [[*map(render, row), *[""] * (width - len(row))] for row in rows]


def _width(text: str) -> int:
    return sum(
        0 if unicodedata.combining(c) else 1 + (unicodedata.east_asian_width(c) in "WF")
        for c in text
    )


def as_plain(grid: Grid) -> str:
    """With its columns lined up. A blank cell of the table of pairs shows as a dot."""
    rows = _texts(grid, lambda text: rich.as_plain(text).replace("\u00a0", " "))
    for place, row in enumerate(rows[:-1] if grid.foot else []):
        row[: place + 2] = [text or "·" for text in row[: place + 2]]
    widths = [max(map(_width, column)) for column in zip(*rows, strict=True)]
    lines = (
        "  ".join(
            text + " " * (width - _width(text)) for text, width in zip(row, widths, strict=True)
        )
        for row in rows
    )
    return "\n".join(line.rstrip() for line in lines)


def as_markdown(grid: Grid) -> str:
    """Markdown needs a head, so a triangle's foot goes on top."""
    rows = _texts(grid, rich.as_markdown)
    head, *body = (rows[-1:] + rows[:-1] if grid.foot else rows) or [[""]]
    lines = (f"| {' | '.join(row)} |" for row in (head, ["---"] * len(head), *body))
    return f"**{rich.as_markdown(grid.title)}**\n\n" + "\n".join(lines) + "\n"


def as_latex(grid: Grid) -> str:
    """A tabular that needs no package but T1 fontenc. A blank grid is ruled, with room to write."""
    rows = _texts(grid, rich.as_latex)
    if not rows:
        return ""
    if grid.foot:
        lines = [r"\cline{2-2}"]
        for place, row in enumerate(rows[:-1]):
            cells = [rf"\multicolumn{{1}}{{r|}}{{{row[0]}}}"]
            texts = [text or r"\hspace*{1.2em}" for text in row[1 : place + 2]]
            cells += [rf"\multicolumn{{1}}{{c|}}{{{text}}}" for text in texts]
            lines.append(" & ".join(cells) + rf" \\ \cline{{2-{min(place + 3, len(row))}}}")
        lines.append(" & ".join(rows[-1]))
    elif grid.style == "blank":
        filled = ([text or r"\hspace*{3.5em}" for text in row] for row in rows)
        lines = [r"\hline", *(" & ".join(row) + r" \\ \hline" for row in filled)]
    else:
        lines = [" & ".join(rows[0]) + r" \\ \hline"]
        for place, (styled, texts) in enumerate(zip(grid.rows, rows[1:], strict=True)):
            lines.append(
                r"\hline " * (place > 0 and styled.style == "first") + " & ".join(texts) + r" \\"
            )
    body = "\n".join(f"  {line}" for line in lines)
    columns = "|c" * len(rows[0]) + "|" if grid.style == "blank" else "c" * len(rows[0])
    return f"\\begin{{tabular}}{{{columns}}}\n{body}\n\\end{{tabular}}\n"
