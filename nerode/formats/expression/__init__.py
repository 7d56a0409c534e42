"""Regular expressions as people write them: in textbooks, LaTeX, PDFs and programs."""
