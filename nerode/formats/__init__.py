"""Bytes to machines and back. `reading` is the one door in, and `writing` the one door out."""
