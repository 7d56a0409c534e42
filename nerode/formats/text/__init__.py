"""Machines as people type them: tables, and lists of transitions."""
