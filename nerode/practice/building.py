"""The task of building the minimal DFA from its classes."""

from collections.abc import Iterator
from dataclasses import replace

from automata.machines.deterministic import State, Symbol
from automata.minimization.partition import Class, Partition
from nerode.analysis.minimization import Work
from nerode.diagram.figure import Figure
from nerode.practice.misconceptions import DEAD_STATE
from nerode.practice.task import Answer, Hints, Remark, Task
from nerode.steps.base_diagram import Stage
from nerode.steps.scene import Cell, Control, Grid, Row
from nerode.steps.transition_table import on
from nerode.wording import markup, phrases
from nerode.wording.class_tags import by_number


class Building(Task):
    """The fields are `start`, f2 (the third class accepts) and d2-1 (its second move)."""

    label, headline = "The machine", "Build the minimal DFA"
    sentence = "Each class is one state. Choose the start, the accepting states and every move."

    def __init__(self, work: Work, stage: Stage) -> None:
        super().__init__(work, stage)
        self.tags = by_number(stage.tags, work.classes)
        self.classes = Partition(tuple(map(work.classes.class_of, work.minimal.states)))
        if lost := [members for members in work.classes if members not in self.classes]:
            names = phrases.listing(map(phrases.state_set, lost))
            self.sentence += f" No word reaches {names}, so the minimal DFA leaves that out."

    def figure(self) -> Figure:
        return self.stage.coloured(self.tags)

    def grids(self, answer: Answer, remark: Remark | None) -> tuple[Grid, ...]:
        def row(members: Class) -> Row:
            name = f"{markup.tag(self.tags[members[0]])} {phrases.state_set(members)}"
            controls = self._controls(answer, self.classes.number(members[0]))
            cells = (Cell(name, heading=True), *(Cell("", controls=(each,)) for each in controls))
            return Row(cells, "current" if remark and members[0] in remark.states else "", members)

        head = ("class", "start", "accepts", *map(on, self.machine.alphabet))
        return (Grid("Your machine", head, tuple(map(row, self.classes))),)

    def _controls(self, answer: Answer, i: int) -> Iterator[Control]:
        names = tuple(self.tags[members[0]].text for members in self.classes)
        is_start = answer.get("start") == str(i)
        yield Control("radio", "start", f"{names[i]} is the start", str(i), is_start)
        yield Control("checkbox", f"f{i}", f"{names[i]} accepts", on=f"f{i}" in answer)
        for j, symbol in enumerate(self.machine.alphabet):
            chosen = answer.get(f"d{i}-{j}", "")
            yield Control("select", f"d{i}-{j}", f"{names[i]} on {symbol}", chosen, options=names)

    def _target(self, state: State, symbol: Symbol) -> State:
        return self.machine.path([symbol], state)[-1]

    def _verb(self, state: State) -> str:
        return "accepts" if state in self.machine.accepting else "rejects"

    def _faults(self, answer: Answer) -> Iterator[Remark]:
        start = self.machine.start
        if answer.get("start") != str(self.classes.number(start)):
            text = f"The start must be the class of the old start state, {markup.state(start)}."
            yield Remark(False, text, states=self.classes.class_of(start)[:1])
        for i, (state, *_) in enumerate(self.classes):
            holds = f"Class {markup.tag(self.tags[state])} holds {markup.state(state)}"
            if (f"f{i}" in answer) != (state in self.machine.accepting):
                text = f"{holds}, which {self._verb(state)}; so the class {self._verb(state)} too."
                yield Remark(False, text, states=(state,))
            for j, symbol in enumerate(self.machine.alphabet):
                target, chosen = self._target(state, symbol), answer.get(f"d{i}-{j}", "")
                if chosen != self.tags[target].text:
                    text = (
                        f"{holds}, which goes to {markup.state(target)} on {markup.strong(symbol)}."
                    )
                    if chosen:
                        text += " That is not in the class that you chose."
                    else:
                        text += " You have not chosen that move yet."
                    name = DEAD_STATE if target == self.stage.dead and not chosen else ""
                    yield Remark(False, text, name, (state,), (symbol,))

    def mark(self, answer: Answer) -> Remark:
        size = phrases.count(len(self.classes), "state")
        right = Remark(True, f"This is the minimal DFA, with {size}.")
        faults = list(self._faults(answer))
        if not faults:
            return right
        only_the_dead_state = all(fault.misconception == DEAD_STATE for fault in faults)
        return faults[0] if only_the_dead_state else replace(faults[0], misconception="")

    def hints(self, answer: Answer) -> Hints:
        remark = self.mark(answer)
        if remark.right:
            return Hints.none_needed("Your machine is the answer.")
        state, tags = remark.states[0], self.tags
        how = "No symbol is needed: does it hold the start state, and do its states accept?"
        if remark.word:
            how = f"Follow {markup.strong(remark.word[0])} from {markup.state(state)}."
        facts = ["is the start"] if tags[state] == tags[self.machine.start] else []
        facts.append(self._verb(state))
        for symbol in self.machine.alphabet:
            target = markup.tag(tags[self._target(state, symbol)])
            facts.append(f"on {markup.strong(symbol)} goes to {target}")
        tag = markup.tag(tags[state])
        return Hints(f"Look at class {tag}.", how, f"Class {tag} {phrases.listing(facts, 20)}.")
