"""/lessons."""

from collections.abc import Iterator

from flask import Blueprint, abort, current_app, render_template, url_for

from nerode.diagram.figure import Figure
from nerode.diagram.graph import Graph
from nerode.lessons.loader import Lesson, Live
from nerode.practice.registry import EXERCISES
from nerode.web.links import Link
from nerode.wording import phrases

blueprint = Blueprint("lessons", __name__)


def _lessons() -> dict[str, Lesson]:
    lessons: dict[str, Lesson] = current_app.config["LESSONS"]
    return lessons


def _link(live: Live) -> Link:
    if live.kind == "compare":
        first, second = live.tokens
        url = url_for("compare.step", first=first, second=second, step=live.opens)
        return Link("Compare them step by step", url)
    if live.kind == "exercise":
        url = url_for("practice.exercise", source=live.tokens[0], name=live.opens)
        return Link(f"Exercise: {EXERCISES[live.opens].title}", url)
    story, _, step = live.opens.partition("/")
    url = url_for("stepper.step", token=live.tokens[0], story=story, step=step or 1)
    return Link("Open it in the stepper", url)


def _figures(live: Live) -> Iterator[Figure]:
    for document in live.documents:
        machine, source = document.machine, document.source
        title = source.text if source else phrases.KIND_NAMES[machine.kind]
        yield Figure(Graph.of(machine, document.positions), title)


@blueprint.get("/lessons")
def contents() -> str:
    return render_template("lessons/contents.html", section="lessons", lessons=_lessons().values())


@blueprint.get("/lessons/<name>")
def lesson(name: str) -> str:
    lessons = _lessons()
    if name not in lessons:
        abort(404)
    later = list(lessons.values())[list(lessons).index(name) + 1 :]
    return render_template(
        "lessons/lesson.html",
        section="lessons",
        lesson=lessons[name],
        following=later[:1],
        link=_link,
        figures=_figures,
    )
