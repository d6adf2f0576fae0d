"""Parsers: text to tokens, tags, dependency DAGs and constituent trees."""
