"""Deriving the enhanced graph of Universal Dependencies v2 from a basic tree.

    graph, kinds = enhancements(sentence.tokens, sentence.graph)
    enhanced = with_gaps_filled(replace(sentence, graph=graph))

The rules go by relations, universal tags and features, and so serve any language. English lemmas
and Penn tags only refine them.
"""

from arcloom.model.enhancing.derivation import enhancements
from arcloom.model.enhancing.draft import Enhancement
from arcloom.model.enhancing.gaps import with_gaps_filled

__all__ = ["Enhancement", "enhancements", "with_gaps_filled"]
