"""Immutable values: trees, sentences, graphs, propositions, and the edits that change them."""
