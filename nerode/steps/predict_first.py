"""Ask first: before each round's outcome, a step that lets the room predict it."""

from dataclasses import replace

from nerode.steps.scene import Aside, Scene, View
from nerode.steps.story import Chapter, Step, Story

_QUESTION = (
    "This is how things stand before the round. Which states will it tell apart, if any, and why?"
)


class AskingStory(Story):
    """The same story, with a question at the head of each round."""

    def __init__(self, plain: Story) -> None:
        self._plain = plain
        pairs = zip(plain.chapters, plain.firsts, strict=False)
        super().__init__(self._asked(c, first) if _is_round(c) else c for c, first in pairs)

    def plain_number(self, number: int) -> int:
        """A question stands for the step before it."""
        chapters = self.chapters[: self.chapter_at(number) + 1]
        return number - sum(map(_is_round, chapters))

    def _asked(self, chapter: Chapter, first: int) -> Chapter:
        def show(view: View) -> Scene:
            scene = self._plain.step(first - 1).show(view)
            aside = Aside("Your turn", ("The next press shows the outcome.",))
            return replace(scene, figures=tuple(f.unlit() for f in scene.figures), aside=aside)

        def step(place: int) -> Step:
            if place:
                return chapter.step(place - 1)
            return Step(f"{chapter.label}: what will happen?", _QUESTION, show)

        return replace(chapter, length=chapter.length + 1, step=step)


def _is_round(chapter: Chapter) -> bool:
    return chapter.key.startswith("round-")
