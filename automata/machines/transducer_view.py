"""A DFA seen as a transducer, which writes 1 on entering an accepting state and 0 otherwise."""

from automata.machines.deterministic import DFA
from automata.machines.transducers import Mealy


def as_transducer(dfa: DFA, *, starts_apart: bool) -> Mealy:
    """Build the 0/1 transducer.

    Outputs say where a move ends and never where it began, so alone they miss the empty word.
    With `starts_apart` the states still show their acceptance, and the rounds are the DFA's.
    """
    moves = [(p, a, q, "1" if q in dfa.accepting else "0") for p, a, q in dfa.transitions]
    mealy = Mealy(states=dfa.states, alphabet=dfa.alphabet, start=dfa.start, transitions=moves)
    if starts_apart:
        mealy._freeze(accepting=dfa.accepting)
    return mealy
