"""The result of minimizing, as the JSON that the command line and the API give."""

from automata.machines.deterministic import Deterministic
from automata.minimization.pairs import Pairs
from nerode.analysis.minimization import Work
from nerode.errors import RefusalError
from nerode.formats.draft import Draft
from nerode.formats.json_format import as_data


def minimal_by(work: Work, method: str) -> Deterministic:
    """Every method gives the same machine, but Brzozowski's names its states for subsets."""
    if method != "brzozowski":
        return work.minimal
    if isinstance(work.brzozowski, RefusalError):
        raise RefusalError(str(work.brzozowski))
    return work.brzozowski.minimal


def answer(work: Work, method: str, why_no_steps: str | None = None) -> dict[str, object]:
    """The keys are described in docs/commands.md."""
    why_no_steps = work.why_no_steps or why_no_steps
    data: dict[str, object] = {
        "notes": [*work.notes, *filter(None, [why_no_steps])],
        "unreachable": work.preparation.unreachable,
        "minimal": as_data(Draft.of(minimal_by(work, method))),
    }
    if method != "brzozowski":
        data["classes"] = work.classes.classes
    if method == "rounds" and not why_no_steps:
        data["rounds"] = [step.partition.classes for step in work.rounds]
    if method == "table" and not why_no_steps:
        pairs = Pairs(work.machine)
        data["pairs"] = [{"states": pair, "witness": work.table.witness(*pair)} for pair in pairs]
    return data
