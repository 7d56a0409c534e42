import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from nerode.cache import Cache


def test_the_least_recently_used_value_goes_first():
    cache = Cache(4, len)
    for key in "abac":
        cache.get(key, lambda: "ol")
    assert [cache.get(key, lambda: "new") for key in "cab"] == ["ol", "ol", "new"]


def test_threads_that_want_one_value_make_it_once_and_hold_up_no_other():
    cache, made, go = Cache(10, len), [], threading.Event()

    def make():
        made.append(1)
        go.wait(10)
        return "slow"

    with ThreadPoolExecutor(8) as pool:
        waiting = [pool.submit(cache.get, "key", make) for _ in range(8)]
        assert cache.get("other", lambda: "quick") == "quick"
        go.set()
    assert ([each.result() for each in waiting], made) == (["slow"] * 8, [1])


def test_a_failure_is_not_kept():
    cache = Cache(10, len)
    with pytest.raises(ZeroDivisionError):
        cache.get("key", lambda: 1 / 0)
    assert cache.get("key", lambda: "fine") == "fine"


def test_a_value_is_made_again_after_its_lifetime_and_then_weighs_only_once():
    cache = Cache(4, len, lifetime=lambda value: 0 if value == "up" else 60)
    made = [
        cache.get(key, lambda: value)
        for key, value in zip("abbba", ("ok", "up", "on", "no", "no"), strict=True)
    ]
    assert made == ["ok", "up", "on", "on", "ok"]
