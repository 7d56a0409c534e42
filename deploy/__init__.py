"""What a host runs or copies to serve Nerode."""
