"""Telling a story by its name."""

from nerode.teaching.stage import Stage
from nerode.teaching.stories import STORIES
from nerode.teaching.story import Story
from nerode.teaching.work import Work


def tell(work: Work, name: str, **typed: str) -> Story:
    """`typed` gives the values that its `Telling` names."""
    return Story(STORIES[name].chapters(work, Stage.of(work), **typed))
