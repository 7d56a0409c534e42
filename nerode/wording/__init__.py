"""The parts of sentences: markup, lists, plurals, runs and the names of classes."""
