"""Right answers by brute force. This shares only the list of transitions with the algorithms."""

from itertools import combinations, product


def words(alphabet, longest):
    """All words up to a length: shortest first, then in alphabet order."""
    for length in range(longest + 1):
        yield from product(alphabet, repeat=length)


def runner(machine):
    """Return a function from a state and a word to all that an observer sees of the run."""
    transitions = {}
    for source, symbol, *rest in machine.transitions:
        transitions.setdefault((source, symbol), []).append(rest)

    def closed(states):
        more = states | {q for p in states for (q,) in transitions.get((p, ""), [])}
        return states if more == states else closed(more)

    def accept(states, word):
        current = closed(set(states))
        for symbol in word:
            current = closed({q for p in current for (q,) in transitions.get((p, symbol), [])})
        return bool(current & machine.accepting)

    def transduce(states, word):
        (state,) = states
        seen = [machine.observation(state)] if machine.kind == "moore" else []
        for symbol in word:
            if (state, symbol) not in transitions:
                return [*seen, None]
            ((state, *output),) = transitions[state, symbol]
            seen += output or [machine.observation(state)]
        return seen

    return accept if machine.kind in ("dfa", "nfa") else transduce


def witnesses(machine):
    """For each pair, the first word on which its states behave differently, or None."""
    run, tried = runner(machine), list(words(machine.alphabet, len(machine.states) - 1))
    seen = {p: [run([p], word) for word in tried] for p in machine.states}
    return {
        (p, q): next((w for w, x, y in zip(tried, seen[p], seen[q], strict=True) if x != y), None)
        for p, q in combinations(machine.states, 2)
    }


def classes(machine):
    apart = {pair for pair, word in witnesses(machine).items() if word is not None}
    same = [
        tuple(q for q in machine.states if not {(p, q), (q, p)} & apart) for p in machine.states
    ]
    return tuple(dict.fromkeys(same))


def difference(first, second, longest=6):
    """The first word up to a length on which two machines behave differently, or None."""
    one, other = runner(first), runner(second)
    tried = words(tuple(dict.fromkeys(first.alphabet + second.alphabet)), longest)
    return next((w for w in tried if one(first.starts, w) != other(second.starts, w)), None)


def is_minimal(machine):
    """No two states can merge, and a DFA is complete and has no unreachable state."""
    if machine.kind == "dfa":
        reached = {machine.start}
        for _ in machine.states:
            reached |= {q for p, _, q in machine.transitions if p in reached}
        transitions = len(machine.states) * len(machine.alphabet)
        if reached != set(machine.states) or len(machine.transitions) != transitions:
            return False
    return None not in witnesses(machine).values()
