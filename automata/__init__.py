"""The theory of minimization: machines in, frozen steps out.

state      where a machine is; known by its name
symbol     one item of input; it may be as long as "coin"
word       a tuple of symbols
move       one transition: from a state, on a symbol, to a state
class      states that nothing has told apart so far
round      one refinement of all the classes; round k looks k symbols ahead
pair       two states; one cell of the table
witness    the shortest word that tells a pair apart

In costs, n counts states and k symbols. Only the names in `__all__` are public.
"""

from automata.equivalence.comparison import counterexample
from automata.equivalence.witnesses import witness
from automata.machines.deterministic import DFA
from automata.machines.nfa import NFA
from automata.machines.transducers import Mealy, Moore
from automata.machines.validation import MachineError
from automata.minimization.fast import determinize, minimize
from automata.minimization.rounds import rounds

__all__ = [
    "DFA",
    "NFA",
    "MachineError",
    "Mealy",
    "Moore",
    "counterexample",
    "determinize",
    "minimize",
    "rounds",
    "witness",
]
