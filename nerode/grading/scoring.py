"""The points that one answer earns on one problem."""

from dataclasses import replace
from typing import NamedTuple

from automata.minimization.merging import dead_state
from nerode.analysis.minimization import Analysis
from nerode.errors import RefusalError
from nerode.formats.document import Document
from nerode.formats.draft import Reading
from nerode.grading.grader import Grade, Grader
from nerode.grading.homework import Problem, in_problem
from nerode.wording.phrases import count


class Score(NamedTuple):
    """A grade and its points. `document` is the answer, if it could be read."""

    grade: Grade
    points: float = 0
    document: Document | None = None


def rounded(points: float) -> float:
    """To two places, and a whole number without its point."""
    points = round(points, 2)
    return int(points) if points == int(points) else points


class Scorer:
    """Scores answers to one problem. Students never see a key, so no message names its states."""

    def __init__(self, problem: Problem, reading: Reading) -> None:
        self.problem = problem
        with in_problem(problem.name):
            self.grader = Grader(problem.document, reading, hidden=not problem.is_given)

    def score(self, answer: Document | RefusalError) -> Score:
        grade = self.grader.grade_what_was_read(answer)
        if isinstance(answer, RefusalError) or grade.verdict == "unreadable":
            return Score(grade)
        share = 1.0 if grade.verdict == "minimal" else 0.0
        if not self.problem.is_given:
            share = self.problem.credit.get(grade.verdict, share)
        elif grade.verdict == "not-minimal":
            removed, removable = self._removed(answer)
            share = removed / removable if removed else 0.0
            if removable:
                told = f"{removed or 'none'} of the {count(removable, 'state')} that could go"
                grade = replace(grade, message=f"{grade.message} It removes {told}.")
        return Score(grade, rounded(share * self.problem.points), answer)

    def _removed(self, answer: Document) -> tuple[int, int]:
        """How many states the answer removed, and how many could be."""
        own = Analysis(self.grader.as_deterministic(answer), limit=self.grader.reading.limit)
        removable = self._spare(self.grader.key)
        return max(removable - max(self._spare(own), 1), 0), removable

    def _spare(self, analysis: Analysis) -> int:
        """The states that could go. To add or leave out a dead state counts for nothing."""
        minimal, added = self.grader.key.minimal, analysis.preparation.dead
        lacks_it = added is not None and analysis.classes.class_of(added) == (added,)
        needed = len(minimal.states) - bool(dead_state(minimal) and lacks_it)
        return len(analysis.given.states) - needed
