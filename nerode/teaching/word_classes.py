"""Myhill–Nerode: the states of the minimal DFA as classes of words, and why none can be spared."""

from collections.abc import Iterator
from dataclasses import replace

from automata.machines import State, Word
from automata.myhill_nerode import first_words
from automata.table_filling import fill_table, last_round
from nerode.diagram.figure import Figure
from nerode.diagram.graph import shortened
from nerode.lazy import lazy
from nerode.refusal import RefusalError
from nerode.teaching import phrases, replay, rich
from nerode.teaching.board import after_round
from nerode.teaching.ending import Result
from nerode.teaching.move_grid import state_cell
from nerode.teaching.phrases import count, state_set
from nerode.teaching.rich import Rich
from nerode.teaching.scene import Aside, Ask, Cell, Field, Grid, Row, Scene, View
from nerode.teaching.stage import Stage, ringed
from nerode.teaching.story import Chapter, Step
from nerode.teaching.tags import by_number
from nerode.teaching.words import read_word
from nerode.teaching.work import Work

_MEMBERS = 4
SAME_LANGUAGE, SAME_STATE = f"~{rich.sub('L')}", f"~{rich.sub('M')}"


def word_classes(work: Work, stage: Stage) -> Iterator[Chapter]:
    """Four views of one minimal DFA."""
    told = _WordClasses(work, stage)
    yield Chapter.of("classes", "Classes of words", told.classes)
    yield Chapter.of("refines", "Two relations", told.refines)
    yield Chapter.of("proof", "Proof", told.proof)
    yield Chapter.of("two-words", "Two words", told.two_words)


class _WordClasses:
    def __init__(self, work: Work, stage: Stage) -> None:
        self.work, self.stage, self.minimal = work, stage, work.minimal
        self.words = first_words(self.minimal, _MEMBERS)
        self.labels = {state: f"[{self.spelled(found[0])}]" for state, found in self.words.items()}
        self.tags = by_number(stage.tags, work.classes)
        self.result = replace(Result.of(work, stage, self.tags), labels=self.labels)
        self.figure = self.result.figure("Minimal DFA")
        self.table = fill_table(self.minimal)

    def spelled(self, word: Word) -> str:
        return shortened(phrases.spelled(word, self.minimal.alphabet))

    def _scene(self, figures: tuple[Figure, ...], *grids: Grid, aside: Aside) -> Scene:
        return Scene(figures, grids, aside, document=self.work.minimal_document())

    def classes(self) -> Step:
        def row(state: State) -> Row:
            more = [self.spelled(word) for word in self.words[state][1:]]
            text = ", ".join(more + ["…"] * self._has_more(state)) or "none"
            members = self.result.members[state]
            name = state_cell(self.minimal, state, self.result.name)
            return Row(
                (name, Cell(text, "text"), Cell(state_set(members, 6), "text")), about=members
            )

        sentence = (
            f"Write x {SAME_LANGUAGE} y when no suffix z makes just one of xz and yz accepted. "
            "Each state of the minimal DFA is one class [x] of such words."
        )
        grid = Grid(
            "The classes",
            ("class", "more members", "original states"),
            tuple(map(row, self.words)),
            "A class is named for its shortest word; ε is the empty word.",
        )
        aside = Aside(
            "The moves",
            ("On a symbol s, the class [x] goes to [xs]. It accepts when x is in the language.",),
        )
        scene = self._scene((self.figure,), grid, aside=aside)
        return Step(
            f"The language has {count(len(self.words), 'class')} of words",
            sentence,
            lambda _: scene,
        )

    def _has_more(self, state: State) -> bool:
        return len(self.words[state]) == _MEMBERS and len(self._one_more[state]) > _MEMBERS

    @lazy
    def _one_more(self) -> dict[State, tuple[Word, ...]]:
        return first_words(self.minimal, _MEMBERS + 1)

    def refines(self) -> Step:
        own = first_words(self.work.machine, 1)
        rows = tuple(
            Row(
                (
                    Cell(
                        f"{rich.tag(self.tags[name])} {self.labels[name]}" * (state == first),
                        "text",
                    ),
                    state_cell(self.work.machine, state),
                    Cell(self.spelled(own[state][0])),
                ),
                "first" * (state == first),
                (state,),
            )
            for name in self.words
            for reached in [[p for p in self.result.members[name] if p in own]]
            for first in reached[:1]
            for state in reached
        )
        sentence = (
            f"Write x {SAME_STATE} y when both lead the original to one state. "
            "No suffix can part them then, "
            f"so its {count(len(own), 'class')} fit inside the {len(self.words)} of "
            f"{SAME_LANGUAGE}."
        )
        grid = Grid(
            "Classes inside classes",
            (SAME_LANGUAGE, f"state ({SAME_STATE})", "shortest word"),
            rows,
            style="grouped",
        )
        original = replace(self.stage.blank, title="Original", tags=self.tags)
        aside = Aside(
            "So",
            (
                "The same holds for every DFA of this language. "
                "None has fewer states than there are classes.",
            ),
        )
        scene = self._scene((original, self.figure), grid, aside=aside)
        return Step(f"{SAME_STATE} refines {SAME_LANGUAGE}", sentence, lambda _: scene)

    def _separated(self, x: Word, y: Word) -> tuple[Figure, Aside]:
        p, q = (self.minimal.path(word)[-1] for word in (x, y))
        names = " and ".join(phrases.quoted(word, self.minimal.alphabet) for word in (x, y))
        suffix, figure = self.table.witness(p, q), ringed(self.figure, [p], [q])
        if suffix is None:
            line = (
                f"Both lead to the class {self.labels[p]}, so every suffix does the same to both."
            )
            trails = (self.minimal.path(word) for word in (x, y))
            return figure.replaying(*trails), Aside(
                phrases.capital(f"{names} are equivalent"), (line,)
            )

        def told(run: int, word: Word) -> Rich:
            whole = self.spelled(word + suffix)
            end = self.labels[self.minimal.path(word)[-1]]
            hop = rich.hop(run, self.spelled(suffix))
            return (
                f"{self.spelled(word)} is in {end} {hop} the DFA "
                f"{replay.outcome(self.minimal, word + suffix)} {rich.strong(whole)}"
            )

        title = f"{names} differ: the suffix {rich.strong(self.spelled(suffix))} separates them"
        trails = (self.minimal.path(suffix, state) for state in (p, q))
        return figure.replaying(*trails), Aside(
            phrases.capital(title), (told(0, x), told(1, y)), "runs"
        )

    def proof(self) -> Step:
        size, states = len(self.words), self.minimal.states

        def named(cell: Cell) -> Cell:
            if cell.heading:
                cell = cell._replace(text=self.spelled(self.words[cell.about[0]][0]))
            return cell._replace(
                about=tuple(p for name in cell.about for p in self.result.members[name])
            )

        def show(view: View) -> Scene:
            board = after_round(self.table, last_round(self.table), finished=True)
            pair = board.chosen(view) or ((states[0], states[1]) if size > 1 else None)
            grid = board.grid(pair)
            note = (
                "A cell holds the shortest suffix that separates its two words."
                + " ✕: choose the cell to see it." * ("✕" in grid.note)
            )
            rows = tuple(Row(tuple(map(named, row.cells))) for row in grid.rows)
            grid = replace(
                grid,
                title="Separating suffixes",
                rows=rows,
                foot=tuple(map(named, grid.foot)),
                note=note,
            )
            if pair is None:
                return self._scene(
                    (self.figure,), aside=Aside("One class", ("There are no two to separate.",))
                )
            figure, aside = self._separated(self.words[pair[0]][0], self.words[pair[1]][0])
            return self._scene((figure,), grid, aside=aside)

        sentence = (
            "Take one word from each class. A suffix separates each two of them, so every DFA must "
            "lead them to different states."
        )
        return Step(
            f"No complete DFA has fewer than {count(size, 'state')}",
            sentence if size > 1 else "Every DFA needs a start state.",
            show,
        )

    def two_words(self) -> Step:
        def show(view: View) -> Scene:
            figure, problem = self.figure, ""
            aside = Aside("Try it", ("Leave a box empty for the empty word.",))
            if view.word is not None or view.other is not None:
                words = []
                for which, text in (("first", view.word), ("second", view.other)):
                    try:
                        words.append(read_word(text or "", self.minimal.alphabet))
                    except RefusalError as refusal:
                        problem = problem or f"the {which} word, {refusal}"
                figure, aside = (figure, aside) if problem else self._separated(*words)
            fields = (
                Field("word", "One word", view.word or ""),
                Field("other", "Another", view.other or ""),
            )
            return replace(
                self._scene((figure,), aside=aside),
                asks=(Ask(fields, "Compare", "two-words", problem),),
            )

        return Step(
            "Are two words equivalent?",
            "They are exactly when they lead the minimal DFA to the same state. "
            "If not, some suffix separates them.",
            show,
        )
