"""The editor of a machine, which several pages hold."""
