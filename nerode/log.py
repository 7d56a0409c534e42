"""Nerode's log. The server writes it out; a command reports the same things as notes."""

import logging

log = logging.getLogger("nerode")
log.addHandler(logging.NullHandler())
