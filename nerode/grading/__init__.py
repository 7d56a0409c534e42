"""Judging students' machines against a key."""
