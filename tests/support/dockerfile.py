"""Reading a Dockerfile of one stage."""

import re

from tests.support.servers import ROOT


def steps(path=ROOT / "Dockerfile"):
    """Each instruction, in order, with its arguments."""
    return re.findall(r"^([A-Z]+) +(.*)", path.read_text().replace("\\\n", ""), re.M)


def instructions(name):
    """The arguments of each instruction of this name."""
    return [arguments for instruction, arguments in steps() if instruction == name]
