"""Finding the step at which a wrong answer went wrong.

That needs to know which state of the problem each state of the answer stands for. There are three
kinds of evidence, and the first that gives a slip is used:

    names     the answer has names such as AD or {q0,q3}
    change    one change makes the answer right, or one merge makes the right machine the answer
    words     a state stands for wherever the first word that reaches it leads the problem
"""

from collections.abc import Iterator, Mapping
from itertools import chain, combinations
from typing import Literal, NamedTuple

from automata.machines import Deterministic, State, Symbol, Word
from automata.minimization.partition import Class, Partition
from nerode.formats.merged_names import members_named
from nerode.grading.behaviour import Behaviour, Outcome, Place, agree, in_step

Kind = Literal["merge", "start", "shows", "output", "transition", "two-classes"]
Evidence = Literal["names", "change", "words"]


class Slip(NamedTuple):
    """The answer's `state` is at fault, or its transition on `symbol`. It stands for `original`.

    `other` is a second state of the problem: the one that was merged with it, or the one that a
    wrong transition leads to in effect. `words` lead to the original, and then to the other.
    Where one change mends a transition, it leads it to the answer's state `should_go_to`.
    """

    kind: Kind
    evidence: Evidence
    state: Place
    original: Place
    other: Place = None
    symbol: Symbol = ""
    words: tuple[Word, ...] = ()
    should_go_to: Place = None

    @property
    def place(self) -> tuple[Kind, Place, Symbol]:
        """What would have to change."""
        return self.kind, self.state, self.symbol


class Change(NamedTuple):
    """The student's `machine`, with one thing changed at a state or at its transition."""

    kind: Kind
    state: Place
    symbol: Symbol
    machine: Behaviour


class SlipFinder:
    """`problem` has its dead state, if it is a DFA, and `classes` are its equivalent states."""

    def __init__(self, problem: Deterministic, classes: Partition, answer: Deterministic) -> None:
        alphabet = tuple(dict.fromkeys(problem.alphabet + answer.alphabet))
        self.problem, self.answer, self.classes = problem, answer, classes
        self.right, self.theirs = Behaviour.of(problem, alphabet), Behaviour.of(answer, alphabet)
        self.dead = next((p for p in problem.states if self._is_dead(self.right, p)), None)
        for members in classes:
            for state in members[1:]:
                self.right = self.right.merged(state, members[0])

    def _is_dead(self, machine: Behaviour, place: Place) -> bool:
        return agree(machine._replace(start=place), machine._replace(start=None))

    def _class(self, place: Place) -> Class:
        place = place or self.dead
        return self.classes.class_of(place) if place else ()

    def needs_a_dead_state(self, slip: Slip) -> bool:
        """Whether a transition should lead to the dead state, and the answer has none."""
        if slip.kind != "transition" or self.answer.kind != "dfa":
            return False
        should_be_dead = self._is_dead(
            self.right, self.right.does[slip.original, slip.symbol].target
        )
        return should_be_dead and not any(self._is_dead(self.theirs, p) for p in self.answer.states)

    def named(self) -> dict[State, Class]:
        """What the answer's names say. Fresh names such as q0 and q1 say nothing."""
        needed = self.problem.reachable() - set(self._class(None))
        for spelled in (str, str.upper, str.lower):
            read = {p: members_named(spelled(p), self.problem.states) for p in self.answer.states}
            listed = [state for members in read.values() for state in members]
            is_meant = any(each[1:] for each in read.values()) and len(set(listed)) == len(listed)
            # In another case, ab may be a name of its own, unless every state is accounted for.
            if is_meant and (spelled is str or needed.issubset(listed)):
                return {state: members for state, members in read.items() if members}
        return {}

    def by_names(self) -> Iterator[Slip]:
        """A wrong merge comes first, since everything else follows from the classes."""
        named = self.named()
        for state, members in named.items():
            for p, q in combinations(members, 2):
                if self._class(p) != self._class(q):
                    yield Slip("merge", "names", state, p, q)
        stands_for: dict[Place, Place] = {state: members[0] for state, members in named.items()}
        for place in self.theirs.shows if named else ():
            if place not in stands_for and self._is_dead(self.theirs, place):
                stands_for[place] = None
        start, reached = self.answer.start, self.answer.reachable()
        if start in named and self._class(named[start][0]) != self._class(self.problem.start):
            yield Slip("start", "names", start, self.problem.start, named[start][0])
        for state in filter(reached.__contains__, named):
            yield from self._slips_at(state, stands_for, "names")

    def _slips_at(
        self, state: Place, stands_for: Mapping[Place, Place], evidence: Evidence
    ) -> Iterator[Slip]:
        original = stands_for[state]
        if self.theirs.shows[state] != self.right.shows[original]:
            yield Slip("shows", evidence, state, original)
        for symbol in self.right.alphabet:
            right, chosen = self.right.does[original, symbol], self.theirs.does[state, symbol]
            other = stands_for.get(chosen.target)
            if chosen.target in stands_for and self._class(other) != self._class(right.target):
                yield Slip("transition", evidence, state, original, other, symbol)
            elif chosen.output != right.output:
                yield Slip("output", evidence, state, original, symbol=symbol)

    def by_one_change(self, counterexample: Word) -> Iterator[Slip]:
        """The likeliest change leaves the most states in use, and then fits their names best."""
        changes = chain(
            self._other_ends(counterexample),
            self._other_starts(),
            self._other_transitions(counterexample),
        )
        likelihood: dict[Slip, tuple[int, int]] = {}
        for change in changes:
            if not agree(change.machine, self.right):
                continue
            stands_for: dict[Place, Place] = {}
            words: dict[Place, Word] = {}
            for place, original, word in in_step(change.machine, self.right):
                stands_for.setdefault(place, original)
                words.setdefault(place, word)
            kind, state, symbol, _ = change
            if state in stands_for:
                is_led_astray = kind == "transition"
                other = (
                    stands_for.get(self.theirs.does[state, symbol].target)
                    if is_led_astray
                    else None
                )
                slip = Slip(
                    kind, "change", state, stands_for[state], other, symbol, (words[state],)
                )
                if is_led_astray:
                    slip = slip._replace(should_go_to=change.machine.does[state, symbol].target)
                in_use = len(stands_for.keys() - {None})
                namesakes = sum(place in self._class(p) for place, p in stands_for.items())
                likelihood[slip] = max((in_use, namesakes), likelihood.get(slip, (0, 0)))
        return iter(sorted(likelihood, key=likelihood.__getitem__, reverse=True))

    def _other_ends(self, counterexample: Word) -> Iterator[Change]:
        """Let the state in which the counterexample ends show what it should."""
        if end := self.theirs.path(counterexample)[-1]:
            should = self.right.shows[self.right.path(counterexample)[-1]]
            yield Change(
                "shows", end, "", self.theirs._replace(shows={**self.theirs.shows, end: should})
            )

    def _other_starts(self) -> Iterator[Change]:
        for start in self.answer.states:
            yield Change("start", start, "", self.theirs._replace(start=start))

    def _other_transitions(self, counterexample: Word) -> Iterator[Change]:
        """Changing one can help only if the counterexample takes it."""
        theirs = self.theirs
        paths = theirs.path(counterexample), self.right.path(counterexample)
        taken = zip(*paths, counterexample, strict=False)
        outputs: dict[tuple[State, Symbol], str | None] = {}
        for p, q, a in taken:
            if p:  # After its first use, a wrong transition has led the run astray.
                outputs.setdefault((p, a), self.right.does[q, a].output)
        for (state, symbol), output in outputs.items():
            chosen = theirs.does[state, symbol]
            for target in theirs.shows:
                kind: Kind = "output" if target == chosen.target else "transition"
                if kind == "output" or output == chosen.output or None in (target, chosen.target):
                    does = {**theirs.does, (state, symbol): Outcome(output, target)}
                    yield Change(kind, state, symbol, theirs._replace(does=does))

    def by_one_merge(self, counterexample: Word) -> Iterator[Slip]:
        """Where two merges give the answer, the one with both states in use comes first."""
        first = {place: word for place, _, word in in_step(self.right, self.right) if place}
        together = {(place, p) for place, p, _ in in_step(self.theirs, self.right)}
        found = []
        for gone in dict.fromkeys(filter(None, self.right.path(counterexample))):
            for kept in first:
                if kept != gone and agree(self.right.merged(gone, kept), self.theirs):
                    state = self.theirs.path(first[gone])[-1]
                    p, q = sorted((gone, kept), key=self.problem.states.index)
                    slip = Slip("merge", "change", state, p, q, words=(first[p], first[q]))
                    found.append(((state, kept) not in together, slip))
        return (slip for _, slip in sorted(found, key=lambda each: each[0]))

    def by_words(self) -> Iterator[Slip]:
        """Every wrong answer has one of these."""
        first: dict[Place, tuple[Place, Word]] = {}
        for place, original, word in in_step(self.theirs, self.right):
            earlier, earlier_word = first.setdefault(place, (original, word))
            if self._class(earlier) != self._class(original):
                yield Slip(
                    "two-classes", "words", place, earlier, original, words=(earlier_word, word)
                )
            elif place:
                for slip in self._slips_at(place, {None: None, place: original}, "words"):
                    yield slip._replace(words=(word,))
