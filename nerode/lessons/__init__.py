"""The lessons, as Markdown files, and their loader."""
