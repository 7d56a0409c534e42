"""How many rounds a machine can need."""

from automata import DFA
from automata.pairs import Table
from nerode.teaching.phrases import count
from nerode.teaching.scene import Aside


def round_bound(table: Table) -> Aside:
    """How late the last split could have come, beside when it came."""
    size = len(table.machine.states)
    if size < 2:
        return Aside("How many rounds?", ("With one state there is nothing to split.",))
    less = 2 if isinstance(table.machine, DFA) else 1
    rule = (
        f"Each round that splits adds a class. So with n = {size} states the last split comes by "
        f"round n − {less} = {size - less}, and no shortest witness is longer."
    )
    here = "Here no class ever split."
    if table.marks:
        last = max(mark.length for mark in table.marks.values())
        here = f"Here it came in round {last}, and the longest witness has {count(last, 'symbol')}."
    return Aside("How many rounds can it take?", (f"{rule} {here}",))
