"""The whole history of a story's classes, as a tree that grows from left to right."""

from collections.abc import Sequence

from automata.machines import State
from nerode.diagram.figure import Tag
from nerode.steps.scene import Cell, Grid, Row
from nerode.wording import markup, phrases
from nerode.wording.class_tags import Tags, classes_of


def split_tree(history: Sequence[Tags]) -> Grid:
    """A row for each last class. It shows those of its ancestors that no row above has shown."""
    last = classes_of(history[-1])

    def ancestry(state: State) -> list[Tag]:
        return list(dict.fromkeys(tags[state] for tags in history))

    lines = sorted(
        (ancestry(members[0]) for members in last.values()),
        key=lambda line: [tag.number for tag in line],
    )
    depth = max(map(len, lines))
    shown: set[Tag] = set()
    rows = []
    for line in lines:
        cells = [
            Cell("" if tag in shown else f"{'→ ' if place else ''}{markup.tag(tag)}")
            for place, tag in enumerate(line)
        ]
        cells += [Cell("")] * (depth - len(line))
        members = last[line[-1]]
        style = "" if line[0] in shown else "first"
        rows.append(Row((*cells, Cell(phrases.state_set(members), "text")), style, members))
        shown.update(line)
    head = ("first", *["then"] * (depth - 1), "states")
    note = (
        "Read from left to right. The parts of a class stand one below another, just to its right."
    )
    return Grid("How the classes split", head, tuple(rows), note, style="grouped")
