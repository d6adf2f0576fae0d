"""Sagae and Tsujii’s parser: a maximum-entropy action classifier, and beam search."""
