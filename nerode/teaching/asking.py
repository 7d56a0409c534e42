"""Ask first: before each round's outcome, a step that lets the room predict it."""

from dataclasses import replace

from nerode.teaching.scene import Aside, Scene, View
from nerode.teaching.story import Chapter, Step, Story


class AskingStory(Story):
    """The same story, with a question at the head of each round."""

    def __init__(self, plain: Story) -> None:
        self._plain = plain
        pairs = zip(plain.chapters, plain.firsts, strict=False)
        super().__init__(self._asked(c, first) if _is_round(c) else c for c, first in pairs)

    def plain_number(self, number: int) -> int:
        """The step's number in the plain story. A question stands for the step before it."""
        chapters = self.chapters[: self.chapter_at(number) + 1]
        return number - sum(map(_is_round, chapters))

    def _asked(self, chapter: Chapter, first: int) -> Chapter:
        def show(view: View) -> Scene:
            scene = self._plain.step(first - 1).show(view)
            figures = tuple(
                replace(
                    f,
                    states={},
                    arrows={a: s for a, s in f.arrows.items() if s == "quiet"},
                    trails=(),
                )
                for f in scene.figures
            )
            return replace(
                scene,
                figures=figures,
                aside=Aside("Your turn", ("The next press shows the outcome.",)),
            )

        question = Step(
            f"{chapter.label}: what will happen?",
            "This is how things stand before the round. "
            "Which states will it tell apart, if any, and why?",
            show,
        )
        return replace(
            chapter,
            length=chapter.length + 1,
            step=lambda place: chapter.step(place - 1) if place else question,
        )


def _is_round(chapter: Chapter) -> bool:
    return chapter.key.startswith("round-")
