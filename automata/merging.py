"""The last step of every method: each class becomes one state."""

from automata.machines import DFA, Deterministic, State
from automata.partition import Partition
from automata.preparation import AnyDeterministic, reachable, restrict


def merge(machine: AnyDeterministic, classes: Partition) -> AnyDeterministic:
    """Build the machine with δ([p], a) = [δ(p, a)]. A class takes the name of its first state.

    A DFA also loses any class that the start cannot reach; a transducer keeps every class.
    """
    name = {state: members[0] for members in classes for state in members}
    seen = {members[0]: machine.observation(members[0]) for members in classes}
    moves = [(p, a, name[q], *output) for p, a, q, *output in machine.transitions if p in seen]
    merged = machine._assemble(seen, machine.alphabet, name[machine.start], moves)
    return restrict(merged, reachable(merged)) if isinstance(merged, DFA) else merged


def dead_state(minimal: Deterministic) -> State | None:
    """The state of a minimal DFA from which nothing is accepted, if it has one."""
    if isinstance(minimal, DFA):
        for state in minimal.states:
            stays = all(minimal.move(state, symbol) == state for symbol in minimal.alphabet)
            if stays and state not in minimal.accepting:
                return state
    return None
