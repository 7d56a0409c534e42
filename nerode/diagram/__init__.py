"""Machine -> Graph -> Graphviz -> Layout -> SVG or TikZ. Each graph is laid out once."""
