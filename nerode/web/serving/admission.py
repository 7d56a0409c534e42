"""Keeping heavy requests from starving light ones.

A request does not show how heavy it is: a short expression can blow up. But all work that can grow
checks its limit as it goes. So the server's limit is also where a request, on growing past what is
light, takes its turn. Each process runs one heavy request at a time, and lets only a few wait.
"""

import threading

from flask import Blueprint, g, has_request_context, request

from automata.limit import Limit
from nerode import limits

blueprint = Blueprint("admission", __name__)
_LIGHT = Limit(states=48, moves=1000, work=30_000)
_LIGHT_BYTES = 60_000
_WAIT_SECONDS = 0.4
_turn, _queue = threading.Semaphore(1), threading.Semaphore(4)


class BusyError(Exception):
    """Not a refusal: nothing is wrong with the input, so no editor or marker may catch it."""


def take_heavy_turn() -> None:
    """Hold the turn until this request ends."""
    if not has_request_context() or "heavy" in g:
        return
    if _queue.acquire(blocking=False):
        admitted = _turn.acquire(timeout=_WAIT_SECONDS)
        _queue.release()
        if admitted:
            g.heavy = True
            return
    raise BusyError(
        "the server is busy with other large machines; "
        "nothing is lost, so go back or try again in a moment"
    )


class _Admitting(Limit):
    def check(self, what: str, *, states: int = 0, moves: int = 0, work: int = 0) -> None:
        super().check(what, states=states, moves=moves, work=work)
        if states > _LIGHT.states or moves > _LIGHT.moves or work > _LIGHT.work:
            take_heavy_turn()


SERVER_LIMIT: Limit = _Admitting(**vars(limits.SERVER))


@blueprint.before_app_request
def weigh_the_body() -> None:
    """The body is received first, so that a slow upload does not hold the turn."""
    if request.method == "POST" and len(request.get_data()) > _LIGHT_BYTES:
        take_heavy_turn()


@blueprint.teardown_app_request
def end_turn(_: BaseException | None) -> None:
    if g.pop("heavy", False):
        _turn.release()
