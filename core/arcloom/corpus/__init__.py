"""Whole corpora: the open document, batch work, saving and recovery."""
