"""Matching f-structures with gold ones, and the disagreements and scores that follow."""
