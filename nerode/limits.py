"""The limits at which Nerode refuses, or leaves out the working. docs/commands.md lists them.

The two on an expression's length and depth are with its parser, in `automata`.
"""

import math

from automata.limit import Limit

STEPPED_STATES = 128
DRAWN_STATES = STEPPED_STATES + 1
"""There is room for the dead state."""
STEPPED_WORK = 128 * 128 * 50
"""On the server, the most states² × symbols to step through: 128 states may have 50 symbols."""
HANDOUT_WORK = 12_000
"""On the server, the most steps × states × symbols in a handout."""
HANDOUT_SECTIONS = 40
MARKING_SECONDS = 2.0
LAYOUT_SECONDS = 1.5
DOT_SECONDS = 1.2
"""On the server, how long Graphviz may take to parse a DOT file."""
GRAPHVIZ_QUEUE_SECONDS = 1.0
UNHURRIED_SECONDS = 600.0
"""How long Graphviz may take where no request is waiting for it."""
WORD_CHARACTERS = 1000
LISTED_WORDS = 500
PRACTICE_STATES = 16
PRACTICE_SYMBOLS = 10
LINK_CHARACTERS = 4000
NAME_CHARACTERS = 200
UPLOAD_BYTES = 2 * 1024 * 1024
UNPACKED_BYTES = 20 * 1024 * 1024
WORKBOOK_BYTES = 2 * 1024 * 1024
"""On the server, the most that an xlsx may unpack to. More would take too long to read."""
COMMAND_LINE_STATES = 1_000_000

SERVER = Limit(states=20_000, moves=200_000, work=1_500_000)
"""`work` keeps a subset construction with few but very large subsets within a second or so."""

COMPLETED = Limit(states=SERVER.states + 1, moves=2 * SERVER.moves, work=SERVER.work)
"""A result of the server's own, which the dead state may have taken past its limit."""


def on_the_server(limit: Limit) -> bool:
    """Whether the work is being done for a request. The command line has no limit on time."""
    return limit.work < math.inf
