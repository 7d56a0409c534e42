"""How many rounds a machine can need."""

from automata import DFA
from automata.minimization.pairs import Table
from nerode.steps.scene import Aside
from nerode.wording.phrases import unbroken


def round_bound(table: Table) -> Aside:
    """How late the last split could have come, beside when it came."""
    size = len(table.machine.states)
    if size < 2:
        return Aside("How many rounds?", ("With one state there is nothing to split.",))
    less = 2 if isinstance(table.machine, DFA) else 1
    states, bound = unbroken(f"n = {size}"), unbroken(f"n − {less} = {size - less}")
    rule = (
        f"Each round that splits adds a class. So with {states} states the last split comes by "
        f"round {bound}, and no witness has more symbols than that."
    )
    last = max((mark.length for mark in table.marks.values()), default=None)
    here = "Here no class ever split." if last is None else f"Here it came in round {last}."
    return Aside("How many rounds can it take?", (f"{rule} {here}",))
