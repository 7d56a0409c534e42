"""From a regular expression to an NFA, and from an NFA to a DFA."""
