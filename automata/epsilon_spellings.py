"""How people write the empty word. Tables, files, expressions and the drawing all use this."""

EMPTY_WORD_SIGNS = frozenset("εϵλΛ")
EMPTY_WORD_NAMES = frozenset({"eps", "epsilon", "lambda"})
"""In any letter case."""
