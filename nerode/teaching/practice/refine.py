"""Refine: find the unreachable states, group the states round by round, and say when to stop."""

from dataclasses import replace

from automata.myhill_nerode import first_words
from automata.pairs import Pair
from nerode.diagram.figure import Figure
from nerode.teaching import phrases, rich
from nerode.teaching.move_grid import move_grid, with_column
from nerode.teaching.practice import pair_faults
from nerode.teaching.practice.task import Answer, Hints, Remark, Task
from nerode.teaching.scene import Cell, Control, Grid
from nerode.teaching.stage import Stage, ringed
from nerode.teaching.tags import through_rounds
from nerode.teaching.work import Work

STOP = "Nothing changes: stop"


def refine(work: Work, stage: Stage) -> list[Task]:
    """The tasks."""
    return [Unreachable(work, stage), *(Grouping(work, stage, i) for i in range(len(work.rounds)))]


class Unreachable(Task):
    """The field u3 says that the fourth state is unreachable."""

    label, headline = "Reachable", "Which states are unreachable?"
    sentence = "Tick each state that no word leads to from the start. There may be none."

    def figure(self) -> Figure:
        return replace(self.stage.blank, hidden=set(filter(None, [self.work.preparation.dead])))

    def grids(self, answer: Answer, remark: Remark | None) -> tuple[Grid, ...]:
        boxes = [
            Cell(
                "",
                controls=(
                    Control("checkbox", f"u{i}", f"{state} is unreachable", on=f"u{i}" in answer),
                ),
            )
            for i, state in enumerate(self.work.given.states)
        ]
        return (with_column(move_grid(self.work.given), "unreachable", boxes),)

    def _wrong(self, answer: Answer) -> str | None:
        lost = self.work.preparation.unreachable
        states = enumerate(self.work.given.states)
        return next((state for i, state in states if (f"u{i}" in answer) != (state in lost)), None)

    def mark(self, answer: Answer) -> Remark:
        given, lost, state = self.work.given, self.work.preparation.unreachable, self._wrong(answer)
        if state is None:
            fate = "stay in" if self.work.preparation.kept else "be left out of"
            found = (
                f"{phrases.states(lost)} will {fate} the rounds"
                if lost
                else "every state is reachable"
            )
            return Remark(True, f"Right: {found}.")
        figure = ringed(self.figure(), [state])
        if state not in lost:
            word = first_words(given, 1)[state][0]
            text = (
                f"You ticked {rich.state(state)}, but {phrases.quoted(word, given.alphabet)} leads "
                "to it from the start."
            )
            name = pair_faults.EMPTY_WORD * (not word)
            return Remark(
                False, text, name, (state,), word, figure=figure.replaying(given.path(word))
            )
        sources = list(dict.fromkeys(p for p, _, q, *_ in given.transitions if q == state != p))
        why = f"it is entered only from {phrases.states(sources)}, which no word reaches either"
        text = (
            f"You left {rich.state(state)} out, but "
            f"{why if sources else 'no other state has a move into it'}."
        )
        return Remark(
            False, text, "", (state,), figure=figure.marking({(p, state) for p in sources})
        )

    def hints(self, answer: Answer) -> Hints:
        given, state = self.work.given, self._wrong(answer)
        whole = f"Unreachable: {phrases.states(self.work.preparation.unreachable, 20) or 'none'}."
        if state is None:
            return pair_faults.pair_hints(self.work, None, 0, whole)
        word = first_words(given, 1).get(state, [()])[0]
        how = (
            f"Which move on {rich.strong(word[-1])} enters it?"
            if word
            else ("Can you get there from the start, in any number of moves, even none?")
        )
        return Hints(f"Look at {rich.state(state)}.", how, whole)


class Grouping(Task):
    """The field c3 names the class of the fourth state. Any names will do."""

    def __init__(self, work: Work, stage: Stage, place: int) -> None:
        super().__init__(work, stage)
        self.round, self.is_last = work.rounds[place], place == len(work.rounds) - 1
        partitions = [work.rounds[0].before, *(told.partition for told in work.rounds)]
        self.before = through_rounds(stage.tags, partitions[: place + 1])[-1]
        self.old_name = phrases.relation(self.machine, self.round.number - 1) if place else ""
        self.label = f"Round {self.round.number}"
        self.headline = f"{self.label}: group the states"
        self.other_answer = STOP * bool(place)
        self.sentence = (
            f"Starting from the classes of {self.old_name}, give each state its class after this "
            "round; or say that nothing changes."
        )
        if not place:
            seen = "one symbol's output" if self.round.number else "the empty word"
            self.sentence = f"Put two states in one class unless {seen} tells them apart."
            if dead := work.preparation.dead:
                self.sentence += f" Missing moves now lead to the dead state {rich.state(dead)}."

    def figure(self) -> Figure:
        return (
            self.stage.coloured(self.before, self.old_name) if self.old_name else self.stage.blank
        )

    def _class_of(self, answer: Answer, state: str) -> str:
        return answer.get(f"c{self.place[state]}", str(self.before[state].number))

    def grids(self, answer: Answer, remark: Remark | None) -> tuple[Grid, ...]:
        def choice(state: str) -> Cell:
            name, chosen = f"c{self.place[state]}", self._class_of(answer, state)
            radios = (
                Control(
                    "radio",
                    name,
                    f"{state} in class {tag.text}",
                    str(tag.number),
                    str(tag.number) == chosen,
                    rich.tag(tag),
                )
                for tag in self.stage.tags[: len(self.place)]
            )
            return Cell("", "choices", controls=tuple(radios))

        styles = dict.fromkeys(remark.states if remark else (), "current")
        old = {self.old_name: lambda state: rich.tag(self.before[state])} if self.old_name else {}
        grid = move_grid(self.machine, "Your classes", after=old, styles=styles)
        name = phrases.relation(self.machine, self.round.number)
        return (with_column(grid, name, [choice(state) for state in self.machine.states]),)

    def _wrong(self, answer: Answer) -> Pair | None:
        def parted(pair: Pair) -> bool:
            return self._class_of(answer, pair[0]) != self._class_of(answer, pair[1])

        return pair_faults.first_fault(self.work, self.round.number, parted)

    def mark(self, answer: Answer) -> Remark:
        stops = answer.get("say") == "other" and bool(self.other_answer)
        early = stops and not self.is_last
        if pair := self._wrong({} if early else answer):
            names = phrases.states(pair)
            did = (
                f"stopped with {names} together" if early else f"kept {names} together",
                f"parted {names}",
            )
            remark = pair_faults.judged(
                self.work,
                pair,
                self.round.number,
                did,
                ("to the same class", "which are in different classes"),
            )
            return replace(remark, misconception=pair_faults.STOPPING_EARLY) if early else remark
        if self.is_last and not stops:
            return Remark(
                None,
                "Those classes are right, and they are the same as before. What follows from that?",
            )
        if stops:
            return Remark(True, "Right. This round changes nothing, so no later one can.")
        return Remark(True, f"Right: {phrases.spelled_count(len(self.round.partition), 'class')}.")

    def hints(self, answer: Answer) -> Hints:
        classes = phrases.listing((phrases.state_set(c, 20) for c in self.round.partition), 20)
        whole = f"The classes are {classes}." + " They are unchanged, so stop." * self.is_last
        return pair_faults.pair_hints(self.work, self._wrong(answer), self.round.number, whole)
