"""One pair put to the test, as both table filling and dependency lists show it."""

from dataclasses import replace

from automata import DFA
from automata.machines.deterministic import Deterministic, Symbol
from automata.minimization.pairs import Mark, Pair, Pairs, Table
from nerode.diagram.figure import Figure
from nerode.steps.base_diagram import following
from nerode.steps.pair_table import MOST_LINES, Board, Focus
from nerode.steps.scene import Aside
from nerode.wording import markup, phrases, runs
from nerode.wording.markup import Rich


def evident_rule(machine: Deterministic) -> str:
    """Which pairs differ before anything is read."""
    if isinstance(machine, DFA):
        return "one state accepts and the other rejects"
    return "the two states have different outputs"


def mark_reason(table: Table, pair: Pair, mark: Mark, when: str) -> Rich:
    """Why a symbol marks a pair. `when` says when the pair that it leads to was marked."""
    machine, symbol = table.machine, str(mark.symbol)
    on = f"On {markup.strong(symbol)}"
    if mark.because is None:
        one, other = runs.outcomes(machine, (symbol,), pair)
        return f"{on}, state {one}; state {other}."
    targets = phrases.states(runs.ends(machine, (symbol,), pair))
    word = phrases.quoted(tuple(table.spell(pair)), machine.alphabet)
    return f"{on} they go to {targets}, a pair {when}. So {word} tells them apart."


def under_test(board: Board, figure: Figure, pair: Pair, mark: Mark | None) -> tuple[Board, Focus]:
    """Light a pair, its successors up to the symbol that decides it, and the deciding cell."""
    machine, pairs = board.table.machine, Pairs(board.table.machine)
    symbols, deciding = machine.alphabet, mark.symbol if mark else None
    if deciding:
        symbols = symbols[: symbols.index(deciding) + 1]
    before = replace(board, marked=lambda other: other != pair and board.marked(other))

    def line(symbol: Symbol) -> Rich:
        text, successor = before.successor_line(pair, symbol), pairs.successor(pair, symbol)
        too_new = successor and before.marked(successor) and symbol != deciding
        return f"{text}, but only in this round" if too_new else text

    lines = tuple(map(line, symbols[-MOST_LINES:])) or ("There are no symbols to try.",)
    if len(symbols) > MOST_LINES:
        lines = (f"Of the {len(symbols)} symbols tried, these are the last {MOST_LINES}.", *lines)
    figure = figure.lighting(pair[:1], pair[1:])
    figure = following(figure, machine, pair, symbols[-1:] if mark else symbols)
    styles = {found: "successor" for a in symbols if (found := pairs.successor(pair, a))}
    if mark and mark.because:
        styles[mark.because] = "deciding"
    styles[pair] = "tested"
    aside = Aside(f"Testing {phrases.pair(pair)}", lines, "runs")
    return replace(board, styles=styles), Focus(figure, aside)
