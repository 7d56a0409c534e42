"""Steps as handouts, tables and terminal text."""
