"""A bounded cache that only ever saves time."""

import math
import threading
import time
from collections import OrderedDict
from collections.abc import Callable, Hashable
from typing import Generic, NamedTuple, TypeVar

Value = TypeVar("Value")


class _Entry(NamedTuple, Generic[Value]):
    value: Value
    weight: int
    expiry: float


class _Awaited(Generic[Value]):
    """A value that one thread is making. Importing a `Future` would slow every command's start."""

    value: Value
    error: BaseException | None = None

    def __init__(self) -> None:
        self.done = threading.Event()

    def result(self) -> Value:
        self.done.wait()
        if self.error:
            raise self.error
        return self.value


class Cache(Generic[Value]):
    """Keeps the values used last, up to a total weight, each for its `lifetime` in seconds.

    Threads that want one value make it once.
    """

    def __init__(
        self,
        capacity: int,
        weigh: Callable[[Value], int],
        lifetime: Callable[[Value], float] = lambda _: math.inf,
    ) -> None:
        self._capacity, self._weigh, self._lifetime = capacity, weigh, lifetime
        self._kept: OrderedDict[Hashable, _Entry[Value]] = OrderedDict()
        self._making: dict[Hashable, _Awaited[Value]] = {}
        self._weight = 0
        self._lock = threading.Lock()

    def get(self, key: Hashable, make: Callable[[], Value]) -> Value:
        """Give the value for `key`.

        If making it fails, all who waited fail, and nothing is kept.
        """
        with self._lock:
            if entry := self._kept.get(key):
                if time.monotonic() < entry.expiry:
                    self._kept.move_to_end(key)
                    return entry.value
                self._weight -= self._kept.pop(key).weight
            theirs = self._making.get(key)
            awaited = self._making.setdefault(key, _Awaited())
        if theirs is not None:
            return theirs.result()
        try:
            awaited.value = make()
            self._keep(key, awaited.value)
        except BaseException as error:
            awaited.error = error
            raise
        finally:
            with self._lock:
                del self._making[key]
            awaited.done.set()
        return awaited.value

    def _keep(self, key: Hashable, value: Value) -> None:
        weight = self._weigh(value)
        if weight > self._capacity:
            return
        with self._lock:
            self._kept[key] = _Entry(value, weight, time.monotonic() + self._lifetime(value))
            self._weight += weight
            while self._weight > self._capacity:
                self._weight -= self._kept.popitem(last=False)[1].weight
