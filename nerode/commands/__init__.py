"""What each command does. Each imports what it alone needs when it runs, so all start quickly."""
