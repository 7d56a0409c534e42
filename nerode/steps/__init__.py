"""What a step is and shows, whether for a page, a handout or a terminal.

story      all the steps of one method on one machine, in chapters
step       a headline and a sentence, and a scene to show with them
scene      figures, tables, and an aside that explains one thing
"""
