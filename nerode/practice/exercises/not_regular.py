"""Not regular: explore prefixes against suffixes, then give a family with no two in one class."""

import re
from dataclasses import replace
from typing import NamedTuple

from nerode.errors import RefusalError
from nerode.formats.input_word import read_word
from nerode.formats.patterns import Pattern, TooLongError, read_pattern
from nerode.practice import misconceptions
from nerode.practice.language_task import sample_table
from nerode.practice.not_regular_languages import NotRegular
from nerode.practice.prefix_grid import (
    PrefixGrid,
    lengths_to_explore,
    membership_cell,
    shown,
    words_up_to,
)
from nerode.practice.task import Answer, Feedback, Hints, Task
from nerode.steps.scene import Aside, Cell, Control, Grid, Row, Scene
from nerode.steps.story import Step
from nerode.wording import markup, phrases
from nerode.wording.expressions import symbol_set
from nerode.wording.markup import Rich

_LAST_TRIED, _FEWEST_TRIED = 12, 4
_LARGE_NUMBERS = 13, 20, 64, 1000, 10**6
_MOST_OWN_WORDS, _LONGEST_OWN_WORD = 10, 20


def not_regular(language: NotRegular) -> list[Task]:
    return [Exploring(language), Family(language)]


def title_of(language: NotRegular) -> Rich:
    return f"The words over {symbol_set(language.alphabet)} {language.description}"


def _samples(language: NotRegular, evidence: tuple[tuple[str, ...], ...] = ()) -> Grid:
    short = words_up_to({1: 16, 2: 8}.get(len(language.alphabet), 6), language.alphabet)
    words = ((word, language.has("".join(word))) for word in (*evidence, *map(tuple, short)))
    return sample_table(title_of(language), words, evidence, lambda word: shown("".join(word)))


class Exploring(Task):
    """The field `length` bounds the words of the grid, and `own` lists more."""

    label, headline = "Explore", "How many states would a DFA need?"
    sentence = (
        "Each row shows which suffixes take a prefix into the language. Two prefixes with "
        "different rows cannot lead a DFA to the same state. Try longer words, and watch the rows."
    )
    is_for_exploring = True

    def __init__(self, language: NotRegular) -> None:
        self.language, self.lengths = language, [str(n) for n in lengths_to_explore(language)]

    def filled_in(self, answer: Answer) -> Answer:
        asked = answer.get("length", "")
        place = self.lengths.index(asked) if asked in self.lengths else 1
        place = min(place + (answer.get("say") == "other"), len(self.lengths) - 1)
        self.other_answer = "Longer words" if self.lengths[place + 1 :] else ""
        return {**answer, "length": self.lengths[place]}

    def _own(self, answer: Answer) -> list[str]:
        texts = re.findall(r"[^\s,]+", answer.get("own", ""))
        if len(texts) > _MOST_OWN_WORDS or any(len(text) > _LONGEST_OWN_WORD for text in texts):
            raise RefusalError(
                f"give up to {_MOST_OWN_WORDS} words of {_LONGEST_OWN_WORD} symbols or fewer"
            )
        return ["".join(read_word(text, self.language.alphabet)) for text in texts]

    def _grid(self, answer: Answer) -> PrefixGrid:
        """Without words that cannot be read. `mark` says what is wrong with them."""
        try:
            return PrefixGrid(self.language, int(answer["length"]), self._own(answer))
        except RefusalError:
            return PrefixGrid(self.language, int(answer["length"]))

    def statement(self, answer: Answer, feedback: Feedback | None) -> tuple[Grid, ...]:
        return (replace(self._grid(answer).grid(), title=title_of(self.language)),)

    def grids(self, answer: Answer, feedback: Feedback | None) -> tuple[Grid, ...]:
        length = Control(
            "select", "length", "Length", answer["length"], on=True, options=(*self.lengths,)
        )
        own = Control("text", "own", "Your own words", answer.get("own", ""))
        rows = (
            Row((Cell("All words up to length", heading=True), Cell("", controls=(length,)))),
            Row((Cell("And your own words", heading=True), Cell("", controls=(own,)))),
        )
        note = "Put spaces between your words. Each is tried as a prefix and as a suffix."
        return (Grid("The words to try", (), rows, note),)

    def mark(self, answer: Answer) -> Feedback:
        try:
            self._own(answer)
        except RefusalError as refusal:
            return Feedback.unreadable("Your words", refusal)
        ending = "If new rows never stop appearing, no number of states is enough."
        return Feedback(None, f"{self._grid(answer).summary()} {ending}")

    def hints(self, answer: Answer) -> Hints:
        return Hints.none_needed("Go on when you have seen enough.")


class Attempt(NamedTuple):
    """A family of prefixes, and the suffix that is to separate the i-th from each later one."""

    language: NotRegular
    prefix: Pattern
    suffix: Pattern

    @classmethod
    def read(cls, language: NotRegular, prefix: str, suffix: str) -> "Attempt":
        patterns = []
        for name, text, variables in (("prefix", prefix, "i"), ("suffix", suffix, "ij")):
            try:
                patterns.append(read_pattern(text, language.alphabet, variables))
            except RefusalError as refusal:
                raise RefusalError(f"in the {name}, {refusal}") from None
        return cls(language, *patterns)

    def words(self) -> dict[tuple[int, int], tuple[str, str, str]]:
        """The two prefixes and the suffix for each 1 ≤ i < j, as far as they are short enough."""
        found: dict[tuple[int, int], tuple[str, str, str]] = {}
        for j in range(2, _LAST_TRIED + 1):
            try:
                found |= {(i, j): self._words_for(i, j) for i in range(1, j)}
            except TooLongError as refusal:
                if j <= _FEWEST_TRIED:
                    raise RefusalError(f"for numbers as small as {j}, {refusal}") from None
                break
        self._check_that_it_goes_on()
        return found

    def _words_for(self, i: int, j: int) -> tuple[str, str, str]:
        try:
            return self.prefix.word(i=i), self.prefix.word(i=j), self.suffix.word(i=i, j=j)
        except TooLongError:
            raise
        except RefusalError as refusal:
            raise RefusalError(f"for i = {i} and j = {j}, {refusal}") from None

    def _check_that_it_goes_on(self) -> None:
        """a^{12-i} has a word for each small i, but is no infinite family."""
        for i in _LARGE_NUMBERS:
            try:
                self.prefix.check_exponents(i=i)
                self.suffix.check_exponents(i=i, j=i + 1)
                self.suffix.check_exponents(i=1, j=i)
            except RefusalError as refusal:
                raise RefusalError(f"for numbers as large as {i:,}, {refusal}") from None


class Family(Task):
    """The fields `prefix` and `suffix` are patterns."""

    label, headline = "A family", "Give infinitely many prefixes that each need a state"
    sentence = (
        "Give a prefix for each i = 1, 2, 3, …, and a suffix that separates prefix i from "
        "every later prefix j: it must put just one of the two in the language."
    )
    second_hint = "the prefixes"

    def __init__(self, language: NotRegular) -> None:
        self.language = language

    def attempt(self, answer: Answer) -> Attempt:
        return Attempt.read(self.language, answer.get("prefix", ""), answer.get("suffix", ""))

    def handed_on(self, answer: Answer) -> dict[str, str]:
        return {name: answer.get(name, "") for name in ("prefix", "suffix")}

    def statement(self, answer: Answer, feedback: Feedback | None) -> tuple[Grid, ...]:
        return (_samples(self.language, feedback.words if feedback else ()),)

    def grids(self, answer: Answer, feedback: Feedback | None) -> tuple[Grid, ...]:
        def row(name: str, label: str) -> Row:
            box = Control("text", name, label, answer.get(name, ""))
            return Row((Cell(label, heading=True), Cell("", controls=(box,))))

        a = self.language.alphabet[0]
        note = (
            f"Write {a}^i for i copies of {a}. A longer exponent goes in braces, as {a}^{{2i+1}}, "
            "and a longer part to repeat in round brackets. The suffix may use j as well."
        )
        return (
            Grid("Your patterns", (), (row("prefix", "Prefix"), row("suffix", "Suffix")), note),
        )

    def mark(self, answer: Answer) -> Feedback:
        try:
            attempt = self.attempt(answer)
            tried = attempt.words()
        except RefusalError as refusal:
            return Feedback(None, f"That cannot be tried: {markup.literal(str(refusal))}.")
        has = self.language.has
        failing = [pair for pair, (x, y, z) in tried.items() if has(x + z) == has(y + z)]
        if not failing:
            return Feedback(
                True,
                f"It works for all i < j up to {max(tried)[1]}. This is a check, not a proof: "
                "a proof has to cover every i < j. The next page sets out that proof.",
            )
        (i, j), (x, y, z) = failing[0], tried[failing[0]]
        remaining = f"it fails for {len(failing)} of the {len(tried)} pairs tried"
        if x == y:
            text = (
                f"For i = {i} and j = {j}, both prefixes are {self._quoted(x)}. "
                "They must all differ, so let the prefix grow with i."
            )
            return Feedback(False, text, words=(tuple(x),), remaining=remaining)
        text = (
            f"For i = {i} and j = {j}, the prefixes are {self._quoted(x)} and {self._quoted(y)}, "
            f"and the suffix is {self._quoted(z)}. But {self._quoted(x + z)} and "
            f"{self._quoted(y + z)} are both {'in' if has(x + z) else 'outside'} the language."
        )
        words = tuple(x + z), tuple(y + z)
        return Feedback(False, text, misconceptions.IDLE_SUFFIX, words=words, remaining=remaining)

    def _quoted(self, word: str) -> Rich:
        return f"“{shown(word, markup.strong)}”" if word else phrases.quoted((), ())

    def hints(self, answer: Answer) -> Hints:
        language = self.language
        prefix, suffix = markup.literal(language.prefix), markup.literal(language.suffix)
        return Hints(
            f"A machine would have to remember {language.remembers}.",
            f"Try the prefix {prefix}, and look for a suffix that suits i but no larger number.",
            f"The prefix {prefix} and the suffix {suffix} will do.",
        )


def proof(language: NotRegular, answer: Answer) -> Step:
    """The proof that the student's patterns lead to; or ours, if theirs did not pass."""
    ours = Attempt.read(language, language.prefix, language.suffix)
    family = Family(language)
    attempt = family.attempt(answer) if family.mark(answer).right else ours
    tried = attempt.words()
    x, y, z = attempt.prefix.typeset(), attempt.prefix.typeset("j"), attempt.suffix.typeset()
    first, second = (part + (z if attempt.suffix.factors else "") for part in (x, y))
    claim = {
        frozenset([True]): f"{first} is in the language, and {second} is not",
        frozenset([False]): f"{first} is not in the language, but {second} is",
    }.get(
        frozenset(language.has(prefix + suffix) for prefix, _, suffix in tried.values()),
        f"just one of {first} and {second} is in the language",
    )
    why = language.why
    if _whole_words(attempt) != _whole_words(ours):
        why = (
            "This was checked only for small numbers. To finish the proof, say why it always holds."
        )
    lines = (
        f"Take the words {x} for i = 1, 2, 3, …. Choose any i < j, and look at {x} and {y}.",
        f"Add the suffix {z} to both. Then {claim}. {why}",
        "So no two of these words are in the same class, and there are infinitely many classes.",
        "A DFA needs a state for each class, and has only finitely many. So there is no DFA.",
    )
    scene = Scene((), (_first_cases(attempt),), Aside("The proof", lines, "proof"))
    return Step.of("Why no DFA accepts them", title_of(language), scene)


def _whole_words(attempt: Attempt) -> list[tuple[str, str]]:
    return [(x + z, y + z) for x, y, z in attempt.words().values()]


def _first_cases(attempt: Attempt) -> Grid:
    """For each i < j, whether the two words are in the language."""
    rows = []
    for (i, j), (x, y, z) in attempt.words().items():
        if j <= _FEWEST_TRIED:
            cells = [Cell(f"{i}, {j}", heading=True)]
            for word in (x + z, y + z):
                cells += [Cell(shown(word)), membership_cell(attempt.language, word)]
            rows.append(Row(tuple(cells)))
    head = "i, j", "first word", "in it?", "second word", "in it?"
    return Grid("The first cases", head, tuple(rows))
