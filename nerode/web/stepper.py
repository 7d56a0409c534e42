"""/m/<token>/<story>/<step>: one step of one machine."""

from dataclasses import replace

from flask import Blueprint, Response, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from automata.preparation import Unreachable
from nerode import limits
from nerode.cache import Cache
from nerode.formats.document import Document, build
from nerode.formats.link import TOO_LONG, BadLinkError, link_token, open_token, token_of
from nerode.teaching import phrases
from nerode.teaching.ending import verdict
from nerode.teaching.move_grid import move_grid
from nerode.teaching.practice.exercises import can_practise
from nerode.teaching.scene import Choice
from nerode.teaching.stories import STORIES, tell
from nerode.teaching.story import Story
from nerode.teaching.work import Work
from nerode.web.address import Address, Link, lasting_options
from nerode.web.admission import SERVER_LIMIT, take_heavy_turn
from nerode.web.delivery import remembered
from nerode.web.exporting import MACHINE_FORMATS, handout_file, machine_file
from nerode.web.options import ON_THE_SERVER, one_of, reading_of, unreachable_of
from nerode.web.walk import as_asked, locate, shared_chapter, show_step

blueprint = Blueprint("stepper", __name__)


def _weight(work: Work) -> int:
    """Roughly the kilobytes that the steps of a machine can come to."""
    states, symbols = len(work.given.states), len(work.given.alphabet)
    return 40 + states * states * (symbols + 2) // 10


_stories: Cache[tuple[Work, Story | None]] = Cache(40_000, lambda told: _weight(told[0]))


def open_minimization(document: Document) -> ResponseReturnValue:
    """Go to the first step; or, if there can be no steps, straight to the result."""
    work = Work(document, limit=SERVER_LIMIT)
    token = None if work.why_no_steps else link_token(document)
    if token is None:
        return _result(work, work.why_no_steps or TOO_LONG)
    return redirect(url_for("stepper.step", token=token, story="rounds", step=1), 303)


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


def _told(
    token: str, name: str, unreachable: Unreachable | None, automatic: bool, word: str | None
) -> tuple[Work, Story | None]:
    document = open_token(token, ON_THE_SERVER)
    work = Work(
        replace(document, positions={}) if automatic else document, unreachable, SERVER_LIMIT
    )
    if not STORIES[name].suits(work):
        raise BadLinkError(
            f"“{STORIES[name].label}” is for languages, and this machine has outputs"
        )
    return work, None if work.why_no_steps else tell(work, name, word)


@blueprint.route("/m/<token>/<story>/<step>", methods=["GET", "POST"])
@remembered
def step(token: str, story: str, step: str) -> ResponseReturnValue:
    """POST carries a list of words, which could be too long for a link."""
    if story not in STORIES:
        raise BadLinkError(f"there is no method “{story[:40]}”; the link may be cut off")
    if plus := reading_of(request.args).plus:
        draft = open_token(token, ON_THE_SERVER).draft()
        return open_minimization(build(draft, replace(ON_THE_SERVER, plus=plus)))
    unreachable = unreachable_of(request.args)
    automatic = one_of(request.args, "layout", ("auto",)) is not None
    word = request.args.get("word") if story == "run" else None
    key = (token, story, unreachable, automatic, word)
    work, told = _stories.get(key, lambda: _told(*key))
    SERVER_LIMIT.check("the machine", states=len(work.given.states))
    if told is None:
        return _result(work, str(work.why_no_steps))
    if "handout" in request.args:
        take_heavy_turn()
        return handout_file(work, story, request.args["handout"], blank="blank" in request.args)
    told, lasting = as_asked(told), lasting_options()
    folder = f"{request.script_root}/m/{token}"
    elsewhere = Address(folder, story, lasting)
    address = Address(folder, story, lasting if word is None else {**lasting, "word": word})
    number = locate(told, step)
    chapter = shared_chapter(told, number) if STORIES[story].is_method else "minimal"
    tabs = [
        Link(
            telling.label,
            address.to(number) if name == story else elsewhere.to(chapter, name),
            name == story,
        )
        for name, telling in STORIES.items()
        if telling.is_method and telling.suits(work)
    ]
    if not STORIES[story].is_method:
        tabs = [Link(f"← {phrases.capital(phrases.result_name(work.given))}", tabs[0].url)]
        tabs += [
            Link(t.label, elsewhere.to(1, name), name == story)
            for name, t in STORIES.items()
            if not t.is_method and t.suits(work)
        ]
    switches = [Choice("Your layout", {"layout": None})] * automatic
    switches += [Choice("Automatic layout", {"layout": "auto"})] * bool(work.document.positions)
    practice = url_for("practice.choose", source=token) * can_practise(work)
    edit = Link("Edit machine", url_for("home.editor", machine=token))
    return show_step(
        told,
        step,
        address,
        section="minimize",
        edit=edit,
        practice=practice,
        handouts=STORIES[story].is_method,
        tabs=tabs,
        switches=switches,
    )


@blueprint.get("/m/<token>")
@blueprint.get("/m/<token>/<story>")
def shortened(token: str, story: str = "rounds") -> ResponseReturnValue:
    """A link that lost its end still opens, or else says that it is cut off."""
    open_token(token, ON_THE_SERVER)
    return redirect(url_for("stepper.step", token=token, story=story, step=1))
