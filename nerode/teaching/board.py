"""The table of pairs at one step, and the explanation of a chosen cell."""

from collections.abc import Callable, Container, Mapping
from dataclasses import dataclass, field
from itertools import islice

from automata.machines import State, Symbol
from automata.pairs import Pair, Pairs, Table
from nerode.diagram.figure import Figure
from nerode.diagram.graph import shortened, visible
from nerode.teaching import phrases, replay, rich
from nerode.teaching.rich import Rich
from nerode.teaching.scene import Aside, Cell, Grid, Row, Scene, View
from nerode.teaching.stage import Stage, ringed

SHORTEST = "A cell holds the shortest word that tells its two states apart; ε is the empty word."
_SIZES = ((4, "small", 14), (6, "small", 6), (9, "medium", 4), (13, "large", 3), (32, "huge", 3))
"""For up to so many states: the size of a cell, and how many characters it holds."""
_MOST_LINES = 12


@dataclass(frozen=True)
class Board:
    """Which cells are marked so far, which of those are new, and any other looks."""

    table: Table
    marked: Callable[[Pair], bool]
    fresh: Container[Pair] = ()
    styles: Mapping[Pair, str] = field(default_factory=dict)
    finished: bool = False
    note: Rich = SHORTEST

    def chosen(self, view: View) -> Pair | None:
        """The pair that the link names, as two places among the states."""
        states = self.table.machine.states
        places = {str(place): state for place, state in enumerate(states)}
        p, _, q = view.pair.partition("-")
        known = p != q and p in places and q in places
        return Pairs(self.table.machine).of(places[p], places[q]) if known else None

    def grid(self, chosen: Pair | None = None) -> Grid:
        """The triangle: a row for each state but the first, a column for each but the last."""
        states = self.table.machine.states
        between = "" if all(len(a) == 1 for a in self.table.machine.alphabet) else " "
        room = _size(len(states))[1]

        def cell(i: int, j: int) -> Cell:
            pair = states[i], states[j]
            text, style, status = "", "", "equivalent" if self.finished else "not marked"
            if self.marked(pair):
                word = between.join(map(visible, islice(self.table.spell(pair), room + 1))) or "ε"
                text, style = word if len(word) <= room else "✕", "marked"
                status = f"marked, by {word}" if len(word) <= room else "marked"
            style += " new" * (pair in self.fresh) + " chosen" * (pair == chosen)
            label = f"{shortened(pair[0])} and {shortened(pair[1])}: {status}"
            return Cell(
                text, f"{style} {self.styles.get(pair, '')}", pair, False, f"{i}-{j}", label
            )

        def heading(state: State) -> Cell:
            return Cell(rich.state(state), heading=True, about=(state,))

        rows = tuple(
            Row((heading(states[j]), *(cell(i, j) for i in range(j))))
            for j in range(1, len(states))
        )
        size = _size(len(states))[0]
        note = self.note if rows else "With one state there are no pairs."
        if any(cell.text == "✕" for row in rows for cell in row.cells):
            note += " ✕: too long to show; choose the cell."
        foot = tuple(map(heading, states[:-1]))
        return Grid("Distinguishability table", (), rows, note, foot, f"pairs {size}")

    def explain(self, pair: Pair, figure: Figure) -> tuple[Figure, Aside]:
        """Replay a marked pair's witness; show where each symbol leads an unmarked one."""
        machine, names = self.table.machine, phrases.states(pair)
        figure = ringed(figure, pair[:1], pair[1:])
        if self.marked(pair):
            word = tuple(self.table.spell(pair))
            lines = tuple(replay.run_line(machine, word, p, run) for run, p in enumerate(pair))
            title = f"Why {names} differ: {replay.reading(word, machine)}"
            trails = (machine.path(word, state) for state in pair)
            return figure.replaying(*trails), Aside(title, lines, "runs")
        title = f"Why {names} are equivalent" if self.finished else f"{names} are not marked so far"
        lines = tuple(self.successor_line(pair, a) for a in machine.alphabet[:_MOST_LINES])
        lines += ("…and so on for the other symbols.",) * (len(machine.alphabet) > _MOST_LINES)
        lines = lines or ("There are no symbols, so no word can tell them apart.",)
        return self.lighting(figure, pair, machine.alphabet), Aside(title, lines, "runs")

    def lighting(self, figure: Figure, pair: Pair, symbols: tuple[Symbol, ...]) -> Figure:
        """Light the moves of both states on some symbols."""
        move = self.table.machine.move
        return figure.marking(*({(p, q) for a in symbols if (q := move(p, a))} for p in pair))

    def successor_line(self, pair: Pair, symbol: Symbol, remark: Rich = "") -> Rich:
        """Where one symbol leads both states, and what the table says of that."""
        machine = self.table.machine
        hops = [
            f"{rich.state(p)} {rich.hop(run, replay.move_label(machine, p, symbol))} "
            + (rich.state(q) if (q := machine.move(p, symbol)) else "no move")
            for run, p in enumerate(pair)
        ]
        successor = Pairs(machine).successor(pair, symbol)
        if machine.output(pair[0], symbol) != machine.output(pair[1], symbol):
            verdict = "different outcomes"
        elif successor is None:
            verdict = "the same state" if machine.move(pair[0], symbol) else "the same outcome"
        else:
            verdict = (
                f"{phrases.pair(successor)} is {'marked' if self.marked(successor) else 'blank'}"
            )
        return f"{hops[0]},\u2002{hops[1]}\u2002 {verdict}{remark}"

    def scene(
        self,
        stage: Stage,
        view: View,
        figure: Figure,
        *grids: Grid,
        default: Pair | tuple[Figure, Aside] | None = None,
    ) -> Scene:
        """Set the table beside other grids. With no cell chosen, explain `default`."""
        chosen, aside = self.chosen(view), None
        match default:
            case (str() as p, str() as q):
                chosen = chosen or (p, q)
            case (Figure() as lit, Aside() as given) if not chosen:
                figure, aside = lit, given
        if chosen:
            figure, aside = self.explain(chosen, figure)
        aside = aside or Aside("Why?", ("Choose any cell of the table to see its reason.",))
        return Scene((figure,), (*grids, self.grid(chosen)), aside, document=stage.document)


def after_round(table: Table, number: int, *, finished: bool = False) -> Board:
    """The table as round `number` leaves it."""
    marks = table.marks
    fresh = dict.fromkeys(pair for pair, mark in marks.items() if mark.length == number)
    note = SHORTEST + " Yellow: new this round." * bool(fresh)
    note = f"{SHORTEST} Blank: equivalent." if finished else note
    return Board(
        table,
        lambda pair: pair in marks and marks[pair].length <= number,
        fresh,
        {},
        finished,
        note,
    )


def _size(states: int) -> tuple[str, int]:
    return next(((size, room) for most, size, room in _SIZES if states <= most), ("huge", 1))
