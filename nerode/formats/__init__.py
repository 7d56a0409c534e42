"""Bytes to machines and back. Start at `reading` or `writing`, which list the formats."""
