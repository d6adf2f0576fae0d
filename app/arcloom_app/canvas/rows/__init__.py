"""The layout with one word a row: the tree on the left of the words, the arcs on their right."""
