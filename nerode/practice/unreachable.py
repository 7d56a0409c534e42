"""The task of finding the unreachable states."""

from automata.equivalence.myhill_nerode import first_words
from automata.machines.deterministic import State
from nerode.diagram.figure import Figure
from nerode.practice.misconceptions import EMPTY_WORD
from nerode.practice.task import Answer, Hints, Remark, Task
from nerode.steps.scene import Cell, Control, Grid
from nerode.steps.transition_table import move_grid, with_column
from nerode.wording import markup, phrases


class Unreachable(Task):
    """The field u3 says that the fourth state is unreachable."""

    label, headline = "Reachable", "Which states are unreachable?"
    sentence = "Tick each state that no word leads to from the start. There may be none."

    def figure(self) -> Figure:
        return self.stage.as_given

    def grids(self, answer: Answer, remark: Remark | None) -> tuple[Grid, ...]:
        def box(state: State) -> Cell:
            name, label = self._field(state), f"{state} is unreachable"
            return Cell("", controls=(Control("checkbox", name, label, on=name in answer),))

        given = self.work.given
        return (with_column(move_grid(given), "unreachable", map(box, given.states)),)

    def _field(self, state: State) -> str:
        return f"u{self.work.given.number[state]}"

    def _wrong(self, answer: Answer) -> State | None:
        states, lost = self.work.given.states, self.work.preparation.unreachable
        return next((p for p in states if (self._field(p) in answer) != (p in lost)), None)

    def mark(self, answer: Answer) -> Remark:
        lost = self.work.preparation.unreachable
        if state := self._wrong(answer):
            if state in lost:
                return self._overlooked(state)
            return self._is_reached(state, self._misconception(answer))
        if not lost:
            return Remark(True, "Every state is reachable.")
        fate = "stay in" if self.work.preparation.kept else "be left out of"
        return Remark(
            True, f"No word reaches {phrases.states(lost)}, which will {fate} the rounds."
        )

    def _misconception(self, answer: Answer) -> str:
        """Without the empty word, a state is reached only if a reached state has a move into it."""
        given, lost = self.work.given, self.work.preparation.unreachable
        entered = {q for p, _, q, *_ in given.transitions if p not in lost}
        fits = all((self._field(p) in answer) == (p not in entered) for p in given.states)
        return EMPTY_WORD if fits else ""

    def _is_reached(self, state: State, misconception: str) -> Remark:
        given = self.work.given
        word = first_words(given, 1)[state][0]
        quoted = phrases.quoted(word, given.alphabet)
        text = f"You ticked {markup.state(state)}, but {quoted} leads to it from the start."
        figure = self.figure().lighting([state]).replaying(given.path(word))
        return Remark(False, text, misconception, (state,), word, figure=figure)

    def _overlooked(self, state: State) -> Remark:
        moves = self.work.given.transitions
        sources = list(dict.fromkeys(p for p, _, q, *_ in moves if q == state and p != state))
        why = "no other state has a move into it"
        if sources:
            why = f"it is entered only from {phrases.states(sources)}, which no word reaches either"
        text = f"You left {markup.state(state)} out, but {why}."
        figure = self.figure().lighting([state]).marking((p, state) for p in sources)
        return Remark(False, text, states=(state,), figure=figure)

    def hints(self, answer: Answer) -> Hints:
        whole = f"Unreachable: {phrases.states(self.work.preparation.unreachable, 20) or 'none'}."
        state = self._wrong(answer)
        if state is None:
            return Hints.none_needed(whole)
        how = "Can you get there from the start, in any number of moves, even none?"
        if word := first_words(self.work.given, 1).get(state, [()])[0]:
            how = f"Which move on {markup.strong(word[-1])} enters it?"
        return Hints(f"Look at {markup.state(state)}.", how, whole)
