"""The switches of a scheme, and how a name says which of them were set otherwise.

`conll2008+coordination=prague` is a scheme like any other. Its name is all that a sentence, a
companion or a journal needs to store, so no stored format knows of switches.
"""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import NamedTuple

YES_NO = {"no": "", "yes": ""}
_SETTINGS = re.compile(r"(?:\+[a-z-]+=[a-z-]+)*$")


class Switch(NamedTuple):
    #: What the window calls it.
    caption: str
    #: The values with their captions. The first is the default.
    values: Mapping[str, str] = YES_NO


SWITCHES = {
    "coordination": Switch(
        "Coordination",
        {
            "head-table": "By the Head Table",
            "first-conjunct": "The First Conjunct Heads the Others",
            "chain": "Conjuncts Form a Chain",
            "prague": "The Conjunction Is the Head (Prague)",
            "universal": "Conjunctions Depend on the Next Conjunct (UD)",
        },
    ),
    "clefts": Switch(
        "Clause of a Cleft",
        {"head-table": "Unmarked", "verb": "Depends on the Verb", "focus": "Depends on the Focus"},
    ),
    "gapping": Switch(
        "Remnants of Gapping",
        {
            "none": "Stay Together",
            "counterpart": "Depend on Their Counterparts",
            "conjunction": "Depend on the Conjunction",
            "orphan": "One Heads the Others (UD)",
        },
    ),
    "punctuation": Switch(
        "Punctuation",
        {
            "brackets": "Depends on the Head of Its Phrase",
            "universal": "Goes with What It Sets Off (UD)",
        },
    ),
    "content-heads": Switch("Content Words Are Heads"),
    "preposition-heads": Switch("Prepositions Are Heads"),
    "subordinator-heads": Switch("Subordinators Are Heads"),
    "infinitive-marker-heads": Switch("Infinitival “to” Is a Head"),
    "possessive-heads": Switch("Possessive Endings Are Heads"),
    "wh-word-heads": Switch("Wh-Words Head Their Clauses"),
    "wh-determiner-heads": Switch("Wh-Determiners Head Their Phrases"),
    "join-linking-words": Switch("Join Complex Prepositions"),
    "deepen-noun-phrases": Switch("Deepen Flat Noun Phrases"),
    "names": Switch("Group Dates and Names"),
    "raise-small-clause-subjects": Switch("Raise the Subjects of Small Clauses"),
    "relink-traces": Switch("Relink Displaced Phrases"),
    "relink-parentheticals": Switch("Relink Parentheticals"),
    "guess-traces": Switch("Guess Missing Traces"),
    "secondary-arcs": Switch("Add Secondary Arcs"),
    "ignore-function-tags": Switch("Ignore Function Tags"),
    "split-slashes": Switch("Split Words at Slashes in Exports"),
    "multiword-tokens": Switch("Join Clitics in Exports"),
    "keep-empty-elements": Switch("Keep Empty Elements in Exports"),
}


def parted(name: str) -> tuple[str, dict[str, str]]:
    """The name or path of a scheme, and the settings that follow it."""
    found = _SETTINGS.search(name)
    assert found
    pairs = (setting.partition("=") for setting in found[0].split("+")[1:])
    return name[: found.start()], {switch: value for switch, _, value in pairs}


def joined(name: str, settings: Mapping[str, str]) -> str:
    """The same settings always give the same name, in whatever order they were made."""
    base, earlier = parted(name)
    return "+".join([base, *map("=".join, sorted({**earlier, **settings}.items()))])
