"""Registering a function without importing it, so that a command loads only what it uses."""

from collections.abc import Callable
from importlib import import_module
from typing import Any


def deferred(package: str, name: str) -> Callable[..., Any]:
    """The function `name`, written as module.function. It is imported when it is called."""
    module, function = name.rsplit(".", 1)

    def call(*arguments: object, **keywords: object) -> Any:
        return getattr(import_module(f"{package}.{module}"), function)(*arguments, **keywords)

    return call
