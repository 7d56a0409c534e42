"""The checks that a machine passes once, when it is made. Each yields every fault it finds."""

from collections.abc import Collection, Iterable, Iterator, Sequence

from automata.machines.faults import Fault, unknown


def check_names(states: Sequence[str], alphabet: Sequence[str]) -> Iterator[Fault]:
    """There is a state, and every state and symbol has a name of its own."""
    if not states:
        yield Fault("the machine has no states; add one")
    for name, problem in _misnamed(states, "state"):
        yield Fault(problem, state=name)
    for name, problem in _misnamed(alphabet, "symbol"):
        yield Fault(problem, symbol=name)


def _misnamed(names: Sequence[object], noun: str) -> Iterator[tuple[str, str]]:
    if set(map(type, names)) <= {str} and all(names) and len(set(names)) == len(names):
        return
    seen = set()
    for name in names:
        if not isinstance(name, str):
            yield repr(name), f"a {noun}'s name must be a string"
        elif not name:
            yield name, f"a {noun} has no name; give it one"
        elif name in seen:
            yield name, f"two {noun}s have this name; rename one"
        seen.add(name)


def check_roles(
    states: Collection[str], starts: Collection[str], accepting: Iterable[str]
) -> Iterator[Fault]:
    """The start states and the accepting states are states."""
    for role, named in (("start", starts), ("accepting", accepting)):
        for state in named:
            if state not in states:
                yield Fault(f"{role} state: {unknown('state', state, states)}")


def check_moves(
    states: Collection[str], symbols: Collection[str], moves: Iterable[Sequence[str]], width: int
) -> Iterator[Fault]:
    """Every move has `width` parts, and joins two states by a symbol of the alphabet."""
    for move in moves:
        if len(move) != width:
            parts = ", ".join(("from", "symbol", "to", "output")[:width])
            yield Fault(f"the move {list(move)} should be [{parts}]")
            continue
        source, symbol, target = move[:3]
        if source not in states:
            yield Fault(unknown("state", source, states), source, symbol)
        elif symbol == "" and symbol not in symbols:
            yield Fault("only an NFA may have an ε move; give this move a symbol", source, symbol)
        elif symbol not in symbols:
            yield Fault(unknown("symbol", symbol, symbols), source, symbol)
        elif target not in states:
            yield Fault(unknown("state", target, states), source, symbol)


def check_deterministic(moves: Iterable[Sequence[str]]) -> Iterator[Fault]:
    """No state has two different moves on one symbol."""
    first: dict[tuple[str, ...], Sequence[str]] = {}
    for move in moves:
        other = first.setdefault(tuple(move[:2]), move)
        if tuple(other) != tuple(move):
            both = f"{'/'.join(other[2:])} and {'/'.join(move[2:])}"
            problem = f"two moves, to {both}, but a deterministic machine has only one"
            yield Fault(problem, move[0], move[1])
