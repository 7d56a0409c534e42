"""The kinds of machine."""
