"""Showing one step of any story: its links, its timeline, and its page."""

from collections.abc import Sequence
from dataclasses import fields
from typing import NamedTuple

from flask import g, redirect, render_template, request
from flask.typing import ResponseReturnValue

from nerode.diagram.figure import Figure
from nerode.diagram.placing import lay_out
from nerode.formats.link import BadLinkError
from nerode.teaching.asking import AskingStory
from nerode.teaching.scene import Choice, View
from nerode.teaching.story import Story
from nerode.web.address import Address, Link
from nerode.web.exporting import export, export_menu
from nerode.web.partials import wants_partial
from nerode.web.presenting import staging_of

_MOST_IN_THE_TIMELINE = 11
_BEFORE_ANY_METHOD = ("nfa", "subsets", "machine", "reachable", "dead")


class Segment(NamedTuple):
    """One chapter on the timeline, with how much of it is done."""

    label: str
    url: str
    done: int
    length: int
    current: bool


def locate(story: Story, step: str) -> int:
    """A step is named by its number, or by its chapter.

    `begin` is where the method itself begins.
    """
    if step.isascii() and step.isdigit() and len(step) < 10:
        if not 1 <= int(step) <= len(story):
            raise BadLinkError(f"there is no step {step}: this has steps 1 to {len(story):,}")
        return int(step)
    if found := story.find(step):
        return found
    if step in ("merge", "minimal"):
        return len(story)
    if step in (*_BEFORE_ANY_METHOD, "begin", "read") or step.startswith("round-"):
        own = (chapter.key for chapter in story.chapters if chapter.key not in _BEFORE_ANY_METHOD)
        return story.find(next(own)) or 1
    raise BadLinkError("the step in this link is cut off or was changed")


def as_asked(story: Story) -> Story:
    """With "Ask first", a question comes before each round."""
    return AskingStory(story) if request.args.get("ask") else story


def shared_chapter(story: Story, number: int) -> str:
    """The chapter to open when switching to another method from this step."""
    key = story.chapters[story.chapter_at(number)].key
    return (
        key
        if key in (*_BEFORE_ANY_METHOD, "merge", "minimal") or key.startswith("round-")
        else "begin"
    )


def _timeline(story: Story, number: int, address: Address) -> list[Segment | None]:
    """Both ends, and the chapters around the current one. None is a gap."""
    here, count = story.chapter_at(number), len(story.chapters)
    shown: Sequence[int] = range(count)
    if count > _MOST_IN_THE_TIMELINE:
        first = min(max(here - 3, 1), count - 9)
        shown = [0, *range(first, first + 7), count - 2, count - 1]
    timeline: list[Segment | None] = []
    for place in shown:
        chapter, first = story.chapters[place], story.firsts[place]
        done = min(max(number - first + 1, 0), chapter.length)
        timeline += [None] * (place > 0 and place - 1 not in shown)
        timeline.append(
            Segment(chapter.label, address.to(first), done, chapter.length, place == here)
        )
    return timeline


def _is_stacked(figures: Sequence[Figure]) -> bool:
    """Whether two diagrams come out larger one above the other than side by side."""
    layouts = [lay_out(figure.graph) for figure in figures]

    def scale(width: int, height: int) -> float:
        return min(1, *(min(width / layout.width, height / layout.height) for layout in layouts))

    return len(figures) > 1 and scale(820, 215) > scale(420, 460)


def room_for_tables(figures: Sequence[Figure]) -> str:
    """More states, more symbols and longer names all widen the tables."""
    if not figures:
        return ""
    graph = figures[0].graph
    symbols = sum(len(edge.labels) for edge in graph.edges) / len(graph.nodes)
    name = max(len(node.label) for node in graph.nodes)
    need = len(graph.nodes) + symbols * (1.5 + name / 2)
    return "" if need <= 12 else "wide" if need <= 16 else "wider"


def show_step(
    story: Story,
    step: str,
    address: Address,
    *,
    section: str,
    edit: Link,
    practice: str = "",
    handouts: bool = False,
    tabs: Sequence[Link] = (),
    switches: Sequence[Choice] = (),
) -> ResponseReturnValue:
    """The page, its partial, or one of its exports."""
    number = locate(story, step)
    chosen = {f.name: request.values[f.name] for f in fields(View) if f.name in request.values}
    in_link = {name: value for name, value in chosen.items() if name != "words"}
    if not step.isdigit() and request.method == "GET":
        return redirect(address.to(number, **in_link))
    told = story.step(number)
    scene = told.show(View(**chosen))
    g.is_stand_in = any(lay_out(figure.graph).plain for figure in scene.figures)
    if "export" in request.args:
        return export(scene, request.args["export"], black="black" in request.args)

    def link(choice: Choice) -> Link:
        changes = dict(choice.changes)
        chapter = story.chapters[story.chapter_at(number)]
        # Keeping or dropping states renumbers the steps, but not the chapters.
        here = chapter.key if "unreachable" in changes else number
        return Link(choice.label, address.to(changes.pop("step", None) or here, **changes))

    place = story.chapter_at(number)
    end_of_chapter = story.firsts[place + 1] - 1
    skip = story.chapters[place].skip
    url = address.to(number, **in_link)
    plain = story.plain_number(number) if isinstance(story, AskingStory) else number
    staging = staging_of(address, number, plain, story.chapters[place].key, in_link, practice)
    return render_template(
        "stepper/step.html" if wants_partial() else "stepper/page.html",
        section=section,
        step=told,
        scene=scene,
        number=number,
        total=len(story),
        address=address,
        url=url,
        query={**address.lasting, **in_link},
        staging=staging,
        handouts=handouts,
        timeline=_timeline(story, number, address),
        skip=Link(skip, address.to(end_of_chapter)) if skip and number < end_of_chapter else None,
        choices=[link(choice) for choice in (*scene.choices, *switches)],
        further=[link(choice) for choice in scene.further],
        room=room_for_tables(scene.figures),
        stacked=_is_stacked(scene.figures),
        exports=export_menu(scene),
        edit=edit,
        practice=practice,
        tabs=tabs,
    )
