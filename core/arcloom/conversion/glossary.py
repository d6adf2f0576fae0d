"""What labels mean, and which set of labels a corpus uses."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from functools import cache

from arcloom.conversion.scheme import BUILT_IN
from arcloom_resources import resource


@dataclass(frozen=True)
class Glossary:
    title: str
    glosses: dict[str, str]

    def gloss(self, label: str) -> str:
        """The meaning of a label, also of `nmod:poss` or `LOC-PRD`; empty if it is unknown."""
        if label in self.glosses:
            return self.glosses[label]
        if ":" in label:
            base, _, subtype = label.partition(":")
            return self.glosses.get(base, "") and f"{self.glosses[base]} ({subtype})"
        parts = [self.glosses.get(part, "") for part in label.split("-")]
        return " + ".join(parts) if all(parts) else ""


@cache
def glossaries() -> dict[str, Glossary]:
    """The shipped glossaries by name, among them one for each built-in scheme."""
    import tomllib

    tables = tomllib.loads(resource("glossary.toml").read_text(encoding="utf-8"))
    return {
        name: Glossary(
            table["title"],
            {**tables.get(table.get("extends"), {}).get("labels", {}), **table["labels"]},
        )
        for name, table in tables.items()
        if "title" in table
    }


def glossary_for(labels: Counter[str]) -> Glossary | None:
    """The glossary that knows nearly all of a corpus's labels, if one does."""

    def coverage(glossary: Glossary) -> int:
        return sum(count for label, count in labels.items() if glossary.gloss(label))

    best = max((glossaries()[name] for name in BUILT_IN), key=coverage)
    return best if labels and coverage(best) >= 0.8 * labels.total() else None
