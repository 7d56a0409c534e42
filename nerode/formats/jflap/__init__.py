"""JFLAP's files."""
