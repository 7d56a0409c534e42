"""A document made from the steps that the screen shows, apart from how it is printed."""

from dataclasses import dataclass

from nerode.analysis.minimization import Work
from nerode.diagram.figure import Figure
from nerode.diagram.layout import lay_out
from nerode.errors import RefusalError
from nerode.steps.scene import Grid
from nerode.steps.story import Story
from nerode.stories.telling import tell
from nerode.wording import phrases
from nerode.wording.markup import Rich


@dataclass(frozen=True)
class Section:
    """`steps` are the headlines and sentences that lead up to its own."""

    headline: Rich
    sentence: Rich
    figures: tuple[Figure, ...] = ()
    grids: tuple[Grid, ...] = ()
    steps: tuple[tuple[Rich, Rich], ...] = ()


@dataclass(frozen=True)
class Handout:
    """A document for any printer."""

    title: str
    sections: tuple[Section, ...]

    @property
    def layout_notes(self) -> list[str]:
        """Why a diagram has a stand-in for its layout, if any has."""
        layouts = (lay_out(f.graph) for section in self.sections for f in section.figures)
        return list(dict.fromkeys(layout.note for layout in layouts if layout.is_stand_in))


def story_to_print(work: Work, method: str) -> Story:
    """Refuse a machine that has no steps."""
    if work.why_no_steps:
        raise RefusalError(f"a handout shows the working. {work.why_no_steps.rstrip('.')}")
    return tell(work, method)


def subject_of(work: Work) -> str:
    """What was given: a DFA, an NFA, an expression."""
    if work.document.source:
        return "an expression"
    return "an NFA" if work.subsets else f"a {phrases.KIND_NAMES[work.given.kind]}"
