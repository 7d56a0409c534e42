"""/m/<token>/<story>/<step>: one step of one machine."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from urllib.parse import urlencode

from flask import Blueprint, Response, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from automata.minimization.preparation import Unreachable
from nerode import limits
from nerode.analysis.minimization import Work
from nerode.formats.document import Document, build
from nerode.formats.draft import Draft
from nerode.formats.jflap.write import losses
from nerode.formats.link import TOO_LONG, BadLinkError, link_token, open_token, token_of
from nerode.formats.writing import MACHINE_FORMATS
from nerode.practice.exercises import can_practise
from nerode.steps.minimal_machine import verdict
from nerode.steps.scene import Choice
from nerode.steps.story import locate, shared_chapter
from nerode.steps.transition_table import move_grid
from nerode.stories.registry import METHODS, SEQUELS, STORIES, Telling
from nerode.stories.telling import tell
from nerode.web.links import Address, Link, lasting_options
from nerode.web.options import ON_THE_SERVER, one_of, reading_of, unreachable_of
from nerode.web.serving.admission import SERVER_LIMIT, take_heavy_turn
from nerode.web.serving.responses import remembered
from nerode.web.step_page.exports import handout_file, machine_file
from nerode.web.step_page.render import Frame, as_asked, show_step
from nerode.web.step_page.story_cache import book_of
from nerode.wording import phrases

blueprint = Blueprint("stepper", __name__)


def open_minimization(document: Document, unreachable: Unreachable | None) -> ResponseReturnValue:
    """Go to the first step; or, if there can be no steps, straight to the result."""
    work = Work(document, unreachable, SERVER_LIMIT)
    token = None if work.why_no_steps else link_token(document)
    if token is None:
        return _result(work, work.why_no_steps or TOO_LONG)
    return redirect(
        url_for("stepper.step", token=token, story="rounds", step=1, unreachable=unreachable), 303
    )


def _result(work: Work, why: str) -> str:
    headline, sentence = verdict(work)
    classes = {"made of": lambda state: phrases.state_set(work.classes.class_of(state))}
    title = f"Moves of the {phrases.result_name(work.minimal)}"
    return render_template(
        "result.html",
        section="minimize",
        headline=headline,
        sentence=sentence,
        notes=[why, *work.notes],
        losses=losses(Draft.of(work.minimal)),
        grid=move_grid(work.minimal, title, after=classes),
        download=token_of(Document(work.minimal)),
        formats=MACHINE_FORMATS,
    )


@blueprint.post("/download")
def download() -> Response:
    """A machine that is too large for a link travels in a form."""
    roomy = replace(ON_THE_SERVER, limit=replace(SERVER_LIMIT, **vars(limits.COMPLETED)))
    document = open_token(request.form.get("machine", ""), roomy, in_link=False)
    return machine_file(document, request.form.get("export", ""))


@blueprint.route("/m/<token>/<story>/<step>", methods=["GET", "POST"])
@remembered
def step(token: str, story: str, step: str) -> ResponseReturnValue:
    """POST carries a list of words, which could be too long for a link."""
    if story not in STORIES:
        raise BadLinkError(f"there is no method “{story[:40]}”; the link may be cut off")
    unreachable = unreachable_of(request.args)
    if plus := reading_of(request.args).plus:
        draft = open_token(token, ON_THE_SERVER).draft()
        return open_minimization(build(draft, replace(ON_THE_SERVER, plus=plus)), unreachable)
    automatic = one_of(request.args, "layout", ("auto",)) is not None
    book = book_of(token, unreachable, own_layout=not automatic)
    work, telling = book.work, STORIES[story]
    if not telling.suits(work):
        raise BadLinkError(f"“{telling.label}” is for languages, and this machine has outputs")
    if work.why_no_steps:
        return _result(work, work.why_no_steps)
    if "handout" in request.args:
        take_heavy_turn()
        return handout_file(work, story, request.args["handout"], blank="blank" in request.args)
    typed = {name: request.args[name] for name in telling.typed if name in request.args}
    told = as_asked(tell(work, story, **typed) if typed else book.story(story))
    address = Address(f"{request.script_root}/m/{token}", story, lasting_options() | typed)
    number = locate(told, step)
    practice = url_for("practice.choose", source=token, unreachable=unreachable)
    frame = Frame(
        section="minimize",
        edit=Link("Edit machine", url_for("home.editor", machine=token, unreachable=unreachable)),
        tabs=_tabs(work, address, number, shared_chapter(told, number)),
        switches=_layout_switch(work, automatic=automatic),
        practice=practice if can_practise(work) else "",
        handouts=story in METHODS,
    )
    return show_step(told, number, address, frame)


def _tabs(work: Work, address: Address, number: int, chapter: str) -> list[Link]:
    """The methods, each at the same chapter; or the sequels, and the way back."""
    here, fresh = address.story, replace(address, lasting=lasting_options())

    def tabs(stories: dict[str, Telling], step: Callable[[str], int | str]) -> Iterator[Link]:
        for name, telling in stories.items():
            if telling.suits(work):
                yield Link(telling.label, fresh.to(step(name), name), current=name == here)

    if here in METHODS:
        return list(tabs(METHODS, lambda name: number if name == here else chapter))
    result = phrases.capital(phrases.result_name(work.given))
    return [Link(f"← {result}", fresh.to("minimal", "rounds")), *tabs(SEQUELS, lambda _: 1)]


def _layout_switch(work: Work, *, automatic: bool) -> list[Choice]:
    if automatic:
        return [Choice("Your layout", {"layout": None})]
    return [Choice("Automatic layout", {"layout": "auto"})] if work.document.positions else []


@blueprint.get("/m/<token>")
@blueprint.get("/m/<token>/<story>")
def shortened(token: str, story: str = "rounds") -> ResponseReturnValue:
    """A link that lost its end still opens, or else says that it is cut off."""
    open_token(token, ON_THE_SERVER)
    first = url_for("stepper.step", token=token, story=story, step=1)
    return redirect(f"{first}?{urlencode(request.args)}" if request.args else first)
