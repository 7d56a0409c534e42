"""/practice: exercises. A student's progress and answers travel in the link, and nowhere else."""

import re
import secrets
from dataclasses import replace
from functools import lru_cache, partial
from typing import Any, NamedTuple

from flask import Blueprint, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from automata.minimization.preparation import Unreachable
from nerode.analysis.minimization import Analysis
from nerode.errors import RefusalError
from nerode.formats.document import Document
from nerode.formats.link import BadLinkError, link_token, open_token, token_of
from nerode.practice.answer_table import key_of
from nerode.practice.generator import LEVELS, generate
from nerode.practice.registry import EXERCISES, Progress, check_practisable
from nerode.steps.base_diagram import BaseDiagram
from nerode.steps.notated import notated_figure, notated_grid
from nerode.web.options import default_reading, one_of, unreachable_of
from nerode.web.reader import notation
from nerode.web.serving.admission import admitted, request_limit
from nerode.web.step_page.panel_sizes import proportions

blueprint = Blueprint("practice", __name__)
_GENERATED = re.compile(rf"({'|'.join(LEVELS)})-(-?[0-9]{{1,30}})")


class Subject(NamedTuple):
    """The machine practised on. `another` is the source of a new one."""

    analysis: Analysis
    base: BaseDiagram
    token: str
    another: str


def _analysis_of(document: Document, unreachable: Unreachable | None) -> Analysis:
    analysis = Analysis(document, unreachable, request_limit())
    check_practisable(analysis)
    return analysis


@lru_cache(maxsize=128)
def _subject(source: str, unreachable: Unreachable | None) -> Subject:
    """A source is a level and a seed, as in easy-12, or a link's token."""
    if made := _GENERATED.fullmatch(source):
        level, seed = made[1], int(made[2])
        document, another = Document(generate(seed, level)), f"{level}-{seed + 1}"
    else:
        document, another = open_token(source, default_reading()), ""
    analysis = _analysis_of(document, unreachable)
    return Subject(analysis, BaseDiagram.of(analysis), token_of(document), another)


def open_practice(document: Document, unreachable: Unreachable | None) -> ResponseReturnValue:
    """Go to the exercises on a user's own machine."""
    _analysis_of(document, unreachable)
    if not (token := link_token(document)):
        raise RefusalError("this machine's names are too long for a link; shorten them")
    return redirect(url_for("practice.choose", source=token, unreachable=unreachable), 303)


@blueprint.get("/practice")
@blueprint.get("/practice/<source>")
@admitted
def choose(source: str | None = None) -> ResponseReturnValue:
    """Choose an exercise; and, with no machine given, a level."""
    unreachable = unreachable_of(request.args)
    if name := one_of(request.args, "exercise", tuple(EXERCISES)):
        seed = request.args.get("seed", "").strip() or str(secrets.randbelow(9000) + 1000)
        source = source or f"{one_of(request.args, 'level', tuple(LEVELS)) or 'easy'}-{seed}"
        if not _GENERATED.fullmatch(source) and "seed" in request.args:
            raise RefusalError(f"the seed must be a whole number, not “{seed[:40]}”")
        return redirect(
            url_for("practice.exercise", source=source, name=name, unreachable=unreachable)
        )
    subject = _subject(source, unreachable) if source else None
    offered = {name: e for name, e in EXERCISES.items() if not subject or e.suits(subject.analysis)}
    figure = subject and subject.base.as_given
    return render_template(
        "practice/choose.html",
        section="practice",
        exercises=offered,
        levels=LEVELS,
        figure=figure,
        preparation=subject and subject.analysis.preparation,
    )


@blueprint.get("/practice/<source>/<name>")
@admitted
def exercise(source: str, name: str) -> str:
    """One task, with what is said of the answer in the link; or, after the last, the summary."""
    unreachable = unreachable_of(request.args)
    subject = _subject(source, unreachable)
    if name not in EXERCISES or not EXERCISES[name].suits(subject.analysis):
        raise BadLinkError(f"there is no exercise “{name[:40]}” for this machine")
    chosen, answer = EXERCISES[name], request.args
    tasks, progress = chosen.tasks(subject.analysis, subject.base), Progress.of(answer)
    solution = url_for(
        "stepper.step", token=subject.token, story=chosen.solution, step=1, unreachable=unreachable
    )
    page = partial(
        render_template,
        section="practice",
        exercise=chosen,
        name=name,
        solution=solution,
        unreachable=unreachable,
    )
    if progress.task >= len(tasks):
        summary = {"progress": progress, "tasks": len(tasks), "another": subject.another}
        return page("practice/done.html", source=source, **summary)
    task = tasks[progress.task]
    kept = task.recall(answer)
    kept |= {name: answer[name] for name in ("notation", "lesson") if answer.get(name)}
    progress, feedback = progress.after(task, answer)
    onward: dict[str, Any] = vars(replace(progress, task=progress.task + 1))
    onward["witnesses"] = answer.get("witnesses")
    onward |= task.handed_on(answer)
    grids = [notated_grid(grid, notation()) for grid in task.grids(answer, feedback)]
    has_cells = any(grid.foot for grid in grids)
    at_fault = feedback.cell if feedback and not feedback.right and has_cells else None
    return page(
        "practice/task.html",
        task=task,
        tasks=tasks,
        progress=progress,
        feedback=feedback,
        hints=task.hints(answer)[: progress.strength] if progress.strength else (),
        figure=notated_figure(task.evidence(feedback), notation()),
        kept=kept,
        grids=grids,
        proportions=proportions([subject.base.blank]),
        cell=at_fault and key_of(subject.analysis.table, at_fault),
        onward=url_for(
            "practice.exercise", source=source, name=name, unreachable=unreachable, **onward
        ),
    )
