"""Whether two states, two words or two machines are equivalent."""
