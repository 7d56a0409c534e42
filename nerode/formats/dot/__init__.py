"""Graphviz's DOT files."""
