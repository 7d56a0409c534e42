"""Exercises.

Each is a list of tasks; a task marks an answer and gives hints, and stores nothing.
"""
