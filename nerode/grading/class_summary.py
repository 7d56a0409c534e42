"""How a class did on one problem."""

from collections import Counter
from collections.abc import Sequence
from statistics import fmean
from typing import NamedTuple

from nerode.grading.homework import Homework, Problem
from nerode.grading.marking import Result
from nerode.grading.scoring import rounded


class ProblemSummary(NamedTuple):
    """The verdicts and the commonest counterexamples, each with its number of students."""

    problem: Problem
    mean: float
    verdicts: list[tuple[str, int]]
    counterexamples: list[tuple[str, int]]


def summarize(homework: Homework, results: Sequence[Result]) -> list[ProblemSummary]:
    """One for each problem."""
    summaries = []
    for place, problem in enumerate(homework.problems):
        scores = [result.marks[place].score for result in results]
        verdicts = Counter(score.grade.verdict for score in scores)
        words = Counter(score.grade.spelled for score in scores if score.grade.spelled)
        mean = rounded(fmean(score.points for score in scores))
        summaries.append(
            ProblemSummary(problem, mean, verdicts.most_common(), words.most_common(3))
        )
    return summaries
