"""A word, run on the original and the minimal machine together; and verdicts for a list."""

from collections.abc import Iterator
from dataclasses import replace

from automata import NFA
from automata.machines import State, Word
from nerode.diagram.figure import Figure
from nerode.diagram.graph import Graph, shortened
from nerode.refusal import RefusalError, printable
from nerode.teaching import phrases, replay, rich
from nerode.teaching.ending import Result
from nerode.teaching.rich import Rich
from nerode.teaching.scene import Ask, Cell, Field, Grid, Row, Scene, View
from nerode.teaching.stage import Stage, ringed
from nerode.teaching.story import Chapter, Step
from nerode.teaching.words import read_word
from nerode.teaching.work import Work

MOST_WORDS = 500


def running(work: Work, stage: Stage, typed: str | None) -> Iterator[Chapter]:
    """The start, then a step for each symbol. The last gives the verdict."""
    word, problem = None, ""
    try:
        word = None if typed is None else read_word(typed, work.given.alphabet)
    except RefusalError as refusal:
        problem = str(refusal)
    run = _Run(work, stage, word, problem)
    yield Chapter.of("start", "Start", lambda: run.step(0))
    yield Chapter(
        "read",
        "Read the word",
        len(word or ()),
        lambda place: run.step(place + 1),
        "Skip to the verdict",
    )


class _Run:
    def __init__(self, work: Work, stage: Stage, word: Word | None, problem: str) -> None:
        self.work, self.word, self.problem = work, word, problem
        self.result = Result.of(work, stage, {})
        self.original = original = work.document.machine
        if isinstance(original, NFA):
            self.figure = Figure(Graph.of(original, work.document.positions), "NFA")
            self.visits = original.path(word or ())
        else:
            self.figure = replace(
                stage.blank, title="Original", hidden=set(filter(None, [work.preparation.dead]))
            )
            self.visits = tuple((state,) for state in original.path(word or ()))
        self.path = work.minimal.path(word or ())

    def _here(self, place: int) -> tuple[tuple[State, ...], tuple[State, ...]]:
        return self.visits[place] if place < len(self.visits) else (), self.path[place : place + 1]

    def _names(self, place: int) -> tuple[Rich, Rich]:
        original, minimal = self._here(place)
        name = (
            phrases.state_set(original)
            if isinstance(self.original, NFA)
            else phrases.states(original)
        )
        return name if original else "no state", self.result.name(
            minimal[0]
        ) if minimal else "no state"

    def step(self, place: int) -> Step:
        word, minimal, kind = self.word, self.work.minimal, phrases.result_name(self.work.minimal)
        if word is None:
            headline, sentence = (
                "Run a word",
                f"Type a word, and watch the original and the {kind} read it together.",
            )
        else:
            quoted = phrases.quoted(word, minimal.alphabet)
            sentence = "The original is in {}, and the {kind} in {}.".format(
                *self._names(place), kind=kind
            )
            headline = (
                f"Read {rich.strong(word[place - 1])}, symbol {place} of {len(word)}"
                if place
                else f"Ready to read {quoted}"
            )
            if place == len(word):
                headline = f"On {quoted} the machine {replay.outcome(minimal, word)}"
                sentence += " They agree, as they do on every word."
        return Step(headline, sentence, lambda view: self._scene(place, view))

    def _scene(self, place: int, view: View) -> Scene:
        figures = [
            self.figure,
            self.result.figure(phrases.capital(phrases.result_name(self.work.minimal))),
        ]
        if self.word is not None:
            now, before = self._here(place), self._here(place - 1) if place else ((), ())
            symbol = self.word[place - 1] if place else ""
            taken = {
                (p, q)
                for p, a, q, *_ in self.original.transitions
                if (p in before[0] and a == symbol) or (p in now[0] and not a)
            }
            figures[0] = ringed(figures[0], now[0]).marking(taken)
            figures[1] = ringed(figures[1], (), now[1]).marking(
                (), set(zip(before[1], now[1], strict=False))
            )
        asks = (
            Ask((Field("word", "A word", view.word or ""),), "Run", "start", self.problem),
            Ask(
                (Field("words", "Or a list, one word a line", view.words, multiline=True),),
                "Check",
                "start",
            ),
        )
        grids = (
            (self._verdicts(view.words),)
            if view.words
            else (self._trace(place),) * (self.word is not None)
        )
        return Scene(tuple(figures), grids, asks=asks, document=self.work.minimal_document())

    def _trace(self, upto: int) -> Grid:
        symbols = ("start", *map(rich.strong, self.word or ()))
        rows = (
            Row(
                (Cell(symbols[place], heading=True), *map(Cell, self._names(place))),
                "current" * (place == upto),
            )
            for place in range(max(0, upto - 100), upto + 1)
        )
        return Grid("The two runs", ("read", "original", "minimal"), tuple(rows))

    def _verdicts(self, text: str) -> Grid:
        def row(line: str) -> Row:
            try:
                verdict = Cell(
                    replay.outcome(self.work.minimal, read_word(line, self.work.given.alphabet)),
                    "text",
                )
            except RefusalError as refusal:
                verdict = Cell(str(refusal), "text fault")
            return Row((Cell(printable(shortened(line)), heading=True), verdict))

        lines = [line for line in text.splitlines() if line.strip()]
        note = "Write ε for the empty word." + f" Only the first {MOST_WORDS} are checked." * (
            len(lines) > MOST_WORDS
        )
        return Grid("Verdicts", ("word", "the machine"), tuple(map(row, lines[:MOST_WORDS])), note)
