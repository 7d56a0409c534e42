"""The witness of one pair of states, found without the table."""

from automata.machines.deterministic import Deterministic, State, Symbol, Word

_Trail = tuple[Symbol, "_Trail"] | None
"""A word, last symbol first, so that extending it copies nothing."""


def witness(machine: Deterministic, p: State, q: State) -> Word | None:
    """The shortest word that tells p from q, and the first such in alphabet order; or None.

    This is Hopcroft and Karp's search, close to O(kn). It visits pairs breadth first and unites
    the two states of each. A pair that is already united can be skipped: a word that parts it
    parts one of the pairs that united it, and those were reached by earlier words.
    """
    parent: dict[State, State] = {}

    def root(state: State) -> State:
        while state in parent:
            parent[state] = parent.get(parent[state], parent[state])
            state = parent[state]
        return state

    if machine.observation(p) != machine.observation(q):
        return ()
    queue: list[tuple[State, State, _Trail]] = [(p, q, None)]
    for r, s, trail in queue:
        if root(r) == root(s):
            continue
        parent[root(r)] = root(s)
        for symbol in machine.alphabet:
            if machine.output(r, symbol) != machine.output(s, symbol):
                return _spell((symbol, trail))
            next_r, next_s = machine.move(r, symbol), machine.move(s, symbol)
            if next_r is not None and next_s is not None:
                if machine.observation(next_r) != machine.observation(next_s):
                    return _spell((symbol, trail))
                queue.append((next_r, next_s, (symbol, trail)))
    return None


def _spell(trail: _Trail) -> Word:
    backwards = []
    while trail:
        symbol, trail = trail
        backwards.append(symbol)
    return tuple(reversed(backwards))
