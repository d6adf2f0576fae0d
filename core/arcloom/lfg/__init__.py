"""Lexical-Functional Grammar: f-structures from trees, after Cahill et al. (2008)."""
