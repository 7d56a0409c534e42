"""Steps -> sentences and tables. Nothing here knows whether a page or a terminal will show them.

story      all the steps of one method on one machine, in chapters
step       a headline and a sentence, and a scene to show with them
scene      figures, tables, and an aside that explains one thing
"""
