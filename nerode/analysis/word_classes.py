"""The Myhill–Nerode classes of a machine's language, for the page and for `nerode classes`."""

from automata import DFA
from automata.equivalence.myhill_nerode import WordClass, word_classes
from automata.machines import State
from nerode import limits
from nerode.analysis.minimization import Analysis
from nerode.errors import RefusalError
from nerode.formats.expression.write import write_expression


def minimal_dfa(analysis: Analysis) -> DFA:
    """Refuses a machine that has no language."""
    if not isinstance(analysis.minimal, DFA):
        raise RefusalError("classes of words are for languages, and this machine has outputs")
    return analysis.minimal


def classes_to_show(analysis: Analysis) -> dict[State, WordClass]:
    """With the expressions that are short enough for a page; or none, if there are too many."""
    minimal = minimal_dfa(analysis)
    if len(minimal.transitions) > limits.SHOWN_CLASS_TRANSITIONS:
        return {}
    return word_classes(minimal, limits.SHOWN_CHARACTERS)


def classes_to_write(analysis: Analysis) -> dict[State, WordClass]:
    """With the far longer expressions that the command line allows."""
    minimal = minimal_dfa(analysis)
    if len(minimal.states) > limits.STEPPED_STATES:
        raise RefusalError(
            f"up to {limits.STEPPED_STATES} classes are described, "
            f"and this language has {len(minimal.states):,}"
        )
    return word_classes(minimal, longest_written(minimal))


def longest_written(minimal: DFA) -> int:
    """The most characters in the expression of a class."""
    has_many = len(minimal.states) > limits.MANY_CLASSES
    return limits.WRITTEN_CHARACTERS_OF_MANY if has_many else limits.WRITTEN_CHARACTERS


def classes_as_data(analysis: Analysis) -> list[dict[str, object]]:
    """The JSON of `nerode classes`."""
    data: list[dict[str, object]] = []
    minimal = minimal_dfa(analysis)
    for representative, words, residual in classes_to_write(analysis).values():
        if words is None or residual is None:
            raise RefusalError(
                f"a class needs an expression of more than {longest_written(minimal):,} "
                "characters; leave out --json to get its first words instead"
            )
        data.append(
            {
                "representative": representative,
                "words": write_expression(words, minimal.alphabet),
                "residual": write_expression(residual, minimal.alphabet),
            }
        )
    return data
