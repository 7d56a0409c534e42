"""requirements.txt pins exactly what pyproject.toml asks for, with all that those need."""

import tomllib
from importlib.metadata import requires

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.support.servers import ROOT

LINES = (ROOT / "requirements.txt").read_text().splitlines()
PINS = {canonicalize_name(r.name): r for r in map(Requirement, LINES[1:])}
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]


def applies(requirement):
    return requirement.marker is None or requirement.marker.evaluate({"extra": ""})


def test_the_pins_are_what_the_project_needs_and_no_more():
    needed = [Requirement(text) for text in PROJECT["dependencies"]]
    for requirement in needed:
        pin = PINS[canonicalize_name(requirement.name)]
        (exact,) = pin.specifier
        assert exact.operator == "=="
        assert exact.version in requirement.specifier
        if applies(pin):
            needed += filter(applies, map(Requirement, requires(pin.name) or []))
    assert {canonicalize_name(requirement.name) for requirement in needed} == set(PINS)
