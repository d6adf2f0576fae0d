"""Fitting a tree to a graph: the conversion run backwards. `fit.py` is the way in."""
