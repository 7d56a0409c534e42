"""The story of a checked answer: the verdict, and for a wrong one the step that went wrong."""

from collections.abc import Iterator
from dataclasses import replace

from nerode.steps.marked_answer import MarkedAnswer
from nerode.steps.scene import Aside, Choice
from nerode.steps.story import Chapter, Step
from nerode.wording.markup import literal


def by_checking(marked: MarkedAnswer) -> Iterator[Chapter]:
    """The first step has the whole message, so that nobody has to look for it."""
    diagnosis = marked.grade.diagnosis
    yield Chapter.of("verdict", "Verdict", lambda: _verdict(marked))
    if diagnosis:
        yield Chapter.of(
            "slip",
            "Where it went wrong",
            lambda: Step.of(diagnosis.headline, diagnosis.text, marked.slip(diagnosis)),
        )


def _verdict(marked: MarkedAnswer) -> Step:
    scene = replace(marked.verdict(), document=marked.answer.document)
    if marked.grade.diagnosis:
        scene = replace(scene, further=(Choice("Show where it went wrong", {"step": "2"}),))
    if notes := [note.text for note in marked.answer.document.notes]:
        aside = scene.aside or Aside("How it was read", ())
        scene = replace(scene, aside=replace(aside, lines=(*aside.lines, *map(literal, notes))))
    return Step.of(marked.headline, marked.grade.message, scene)
