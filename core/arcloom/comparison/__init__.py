"""Aligning a document with gold data, and the disagreements between them."""
