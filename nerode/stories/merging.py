"""The steps after any method: the merge, and the minimal machine beside the original."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from automata.machines.deterministic import State
from automata.minimization.merging import dead_state
from automata.minimization.table_filling import last_round
from nerode.analysis.minimization import Work, has_language
from nerode.diagram.figure import Figure
from nerode.diagram.graph import Arrow
from nerode.formats.document import Document
from nerode.steps.base_diagram import Stage
from nerode.steps.minimal_machine import Result, verdict
from nerode.steps.pair_table import after_round
from nerode.steps.scene import Aside, Choice, Grid, Scene, View
from nerode.steps.story import Chapter, Step
from nerode.steps.transition_table import move_grid
from nerode.stories.costs import cost_grid
from nerode.wording import markup, phrases
from nerode.wording.class_tags import Tags
from nerode.wording.phrases import plural, state_set


def ending(work: Work, stage: Stage, tags: Tags) -> Iterator[Chapter]:
    """`tags` are the classes as the method left them."""
    result = partial(Result.of, work, stage, tags)
    yield Chapter.of("merge", "Merge", lambda: _merge(work, stage, result()))
    yield last_chapter(work, replace(stage.blank, tags=tags), result)


def last_chapter(work: Work, original: Figure, result: Callable[[], Result]) -> Chapter:
    """The minimal machine beside the original."""
    name = phrases.capital(phrases.result_name(work.given))
    return Chapter.of("minimal", name, lambda: _minimal(work, original, result()))


def _merge(work: Work, stage: Stage, result: Result) -> Step:
    merged = [members for members in result.members.values() if len(members) > 1]

    def show(view: View) -> Scene:
        grid = move_grid(
            result.machine,
            "One state for each class",
            name=lambda state: markup.tag(result.tags[state]),
            before={"made of": result.made_of},
            styles={members[0]: "new" for members in merged},
            about=result.members,
        )
        board = after_round(work.table, last_round(work.table), finished=True)
        first = (merged[0][0], merged[0][1]) if merged else None
        scene = board.scene(stage, view, stage.blank, grid, default=first)
        figure = result.figure("Merged machine")
        if board.chosen(view):
            figure = _carried_over(scene.figures[0], figure)
        else:
            figure = replace(figure, slides=True)
        return replace(scene, figures=(figure,), document=work.minimal_document())

    lost = [members for members in work.classes if members[0] not in result.members]
    headline = "Nothing to merge"
    sentence = "Every class holds one state, so each state stays as it is."
    if lost:
        sentence = "Every class that a word reaches holds one state, which stays as it is."
    if merged:
        classes = phrases.listing((state_set(members, 6) for members in merged), 3)
        headline = "Each class becomes one state"
        sentence = (
            f"{classes} {plural(len(merged), 'merges', 'each merge')}. "
            "The states of a class all move to the same classes, "
            "so any one of them gives its moves."
        )
    if lost:
        classes, verb = phrases.listing(map(state_set, lost), 3), plural(len(lost), "is", "are")
        sentence += f" No word reaches {classes}, which {verb} left out."
    return Step(headline, sentence, show)


def _carried_over(original: Figure, merged: Figure) -> Figure:
    """Light on the merged machine what is lit on the original."""
    into = {state: name for name, members in merged.members.items() for state in members}

    def states(run: str) -> Iterator[State]:
        lit = (p for p, style in original.states.items() if style in (run, "both"))
        return (into[p] for p in lit if p in into)

    def arrows(run: str) -> Iterator[Arrow]:
        lit = (arrow for arrow, style in original.arrows.items() if style in (run, "both"))
        return ((into[p], into[q]) for p, q in lit if p in into)

    trails = tuple(tuple(into[p] for p in trail) for trail in original.trails if trail[0] in into)
    figure = merged.lighting(*map(states, markup.RUNS)).marking(*map(arrows, markup.RUNS))
    return replace(figure, trails=trails)


def _minimal(work: Work, original: Figure, whole: Result) -> Step:
    dead, ready = dead_state(whole.machine), work.preparation
    title = "Subset DFA" if work.subsets else "Original"
    if ready.dead or (ready.unreachable and not ready.kept):
        title += ", as prepared"

    def show(view: View) -> Scene:
        result, choices = whole, []
        if dead and view.dead == "hide":
            result = whole.without(dead)
            choices.append(Choice("Show the dead state", {"dead": None}))
        elif dead:
            choices.append(Choice("Hide the dead state", {"dead": "hide"}))
        return Scene(
            (replace(original, title=title), result.figure()),
            (cost_grid(work) if view.costs else _moves(result),),
            Aside("Go further", ()),
            tuple(choices),
            tuple(_further(work, view)),
            document=Document(result.machine, positions=result.positions),
        )

    return Step(*verdict(work), show)


def _moves(result: Result) -> Grid:
    title, members = f"Moves of the {phrases.result_name(result.machine)}", result.members
    after = {"made of": result.made_of}
    return move_grid(result.machine, title, name=result.name, after=after, about=members)


def _further(work: Work, view: View) -> Iterator[Choice]:
    yield Choice("Run a word", {"story": "run", "step": "1"})
    if has_language(work):
        yield Choice("Myhill–Nerode classes", {"story": "nerode", "step": "1"})
        yield Choice("As a 0/1 transducer", {"story": "transducer", "step": "1"})
    if view.costs:
        yield Choice("Show the moves", {"costs": None})
    else:
        yield Choice("Cost of each method", {"costs": "1"})
