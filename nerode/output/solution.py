"""The worked solution: a whole story as a handout."""

from collections.abc import Hashable, Iterator

from nerode import limits
from nerode.analysis.minimization import Work
from nerode.errors import RefusalError
from nerode.output.handouts import Handout, Section, story_to_print, subject_of
from nerode.steps.scene import Grid, View
from nerode.steps.story import Story

_FEW_STATES = 12
"""Up to here the table of pairs is printed after every round; beyond, only when it is finished."""


def solution(work: Work, method: str) -> Handout:
    """A section for each chapter, with those of its diagrams and tables that are new."""
    story = story_to_print(work, method)
    size = len(story) * len(work.given.states) * len(work.given.alphabet)
    too_long = size > limits.HANDOUT_WORK or len(story.chapters) > limits.HANDOUT_SECTIONS
    if too_long and limits.on_the_server(work.limit):
        raise RefusalError(
            "this solution is too long to print from here; "
            "choose the method Rounds, or use nerode handout"
        )
    return Handout(f"Worked solution: minimizing {subject_of(work)}", tuple(_sections(work, story)))


def _sections(work: Work, story: Story) -> Iterator[Section]:
    printed: set[Hashable] = set()

    def is_new(thing: Hashable) -> bool:
        new = thing not in printed
        printed.add(thing)
        return new

    def is_wanted(grid: Grid, key: str) -> bool:
        if grid.foot and len(work.machine.states) > _FEW_STATES and key != "merge":
            return False
        return bool(grid.rows) and is_new(tuple(c.text for row in grid.rows for c in row.cells))

    for chapter in story.chapters:
        steps = [chapter.step(place) for place in range(chapter.length)]
        scene, key = steps[-1].show(View()), chapter.key
        # The dead state is the one change to a drawing that is worth drawing again.
        figures = tuple(f.in_black() for f in scene.figures if is_new(f.graph) or key == "dead")
        grids = tuple(grid for grid in scene.grids if is_wanted(grid, key))
        told = tuple((step.headline, step.sentence) for step in steps)
        if len(steps) == 1:
            yield Section(*told[0], figures, grids)
        else:
            yield Section(chapter.label, "", figures, grids, told)
