"""A story as text for a person at a terminal."""

import textwrap
from collections.abc import Iterator

from nerode.teaching import grid_text, rich
from nerode.teaching.scene import View
from nerode.teaching.story import Story

_WIDTH = 88


def paragraph(headline: str, sentence: str) -> str:
    """A headline, and its sentence wrapped below it."""
    lines = textwrap.wrap(
        rich.as_plain(sentence),
        _WIDTH,
        initial_indent="  ",
        subsequent_indent="  ",
        break_on_hyphens=False,
    )
    return "\n".join([rich.as_plain(headline), *lines, ""])


def as_text(story: Story) -> Iterator[str]:
    """Every step's words; and at the end of each chapter, the tables that have changed."""
    printed: set[str] = set()
    for chapter in story.chapters:
        for place in range(chapter.length):
            step = chapter.step(place)
            yield paragraph(step.headline, step.sentence)
        tables = {grid_text.as_plain(grid): grid for grid in step.show(View()).grids if grid.rows}
        for text, grid in tables.items():
            if text not in printed:
                yield textwrap.indent(f"{rich.as_plain(grid.title)}\n{text}\n", "    ")
        printed |= set(tables)
