"""What each method spends on one machine."""

from automata import DFA
from automata.minimization import costs
from nerode.analysis.minimization import Work
from nerode.errors import RefusalError
from nerode.steps.scene import Cell, Grid, Row
from nerode.wording.phrases import unbroken


def cost_grid(work: Work) -> Grid:
    """The counted operations, beside the bound for n states and k symbols."""
    spent = [
        ("Rounds", f"{costs.rounds_cost(work.machine, work.rounds):,}", "kn²"),
        ("Table filling", f"{costs.table_cost(work.table):,}", "kn³"),
        ("Dependency lists", f"{costs.lists_cost(work.lists):,}", "kn²"),
        ("Hopcroft", f"{costs.hopcroft_cost(work.hopcroft):,}", "kn log n"),
    ]
    if isinstance(work.machine, DFA):
        run = work.brzozowski
        total = "stopped" if isinstance(run, RefusalError) else f"{costs.brzozowski_cost(run):,}"
        spent.append(("Brzozowski", total, "exponential"))
    rows = (
        Row((Cell(name, heading=True), Cell(total), Cell(bound))) for name, total, bound in spent
    )
    states, symbols = len(work.machine.states), len(work.machine.alphabet)
    size = f"Here {unbroken(f'n = {states}')} and {unbroken(f'k = {symbols}')}."
    note = f"One operation is one move followed, forwards or backwards. {size}"
    return Grid("What each method spent", ("method", "operations", "at worst"), tuple(rows), note)
