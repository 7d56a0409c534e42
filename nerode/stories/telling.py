"""Telling a story by its name."""

from nerode.analysis.minimization import Work
from nerode.steps.base_diagram import Stage
from nerode.steps.story import Story
from nerode.stories.registry import STORIES


def tell(work: Work, name: str, **typed: str) -> Story:
    """`typed` gives the values that its `Telling` names."""
    return Story(STORIES[name].chapters(work, Stage.of(work), **typed))
