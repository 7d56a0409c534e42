"""All that is worked out about one machine, or two. Pages and commands share it."""
