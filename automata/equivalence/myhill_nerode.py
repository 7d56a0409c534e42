"""The Myhill–Nerode view: a state stands for the class of words that lead to it."""

from collections import deque

from automata.machines import Deterministic, State, Word


def first_words(machine: Deterministic, most: int) -> dict[State, tuple[Word, ...]]:
    """For each reachable state, the first `most` words that lead to it, shortest first.

    A prefix of such a word is among the first of its own state, so no others are extended.
    """
    words: dict[State, tuple[Word, ...]] = {machine.start: ((),)}
    queue: deque[tuple[State, Word]] = deque([(machine.start, ())])
    while queue:
        state, word = queue.popleft()
        for symbol in machine.alphabet:
            target = machine.delta(state, symbol)
            if target is not None and len(words.get(target, ())) < most:
                words[target] = (*words.get(target, ()), (*word, symbol))
                queue.append((target, (*word, symbol)))
    return words
