"""The engine's part for `content-heads = yes`: nouns, main verbs and predicates head phrases."""
