"""Gold PropBank against the frame files: its flags, and whether its rolesets are on offer."""

import time
from collections import Counter
from dataclasses import replace

from arcloom.comparison.gold import Gold
from arcloom.conversion.converter import Converter
from arcloom.conversion.scheme import load_scheme
from arcloom.corpus.document import Document
from arcloom.corpus.frame_checks import check_frames
from arcloom.formats.problems import ignore
from arcloom.formats.reading import expand
from arcloom.model.proposition import Argument
from arcloom.roles.frames import is_numbered, read_frames
from tests.corpora import corpus


def with_roles(folder, roles):
    """The trees with the roles of gold attached, which brings no gold lemmas."""
    trees = expand(sorted(corpus(folder).glob("*.mrg")))
    document = Document(trees, Converter(load_scheme())).read_all()
    gold = Gold(expand(sorted(corpus(folder).glob(roles))), ignore)
    document.apply({}, replace(document.intake, roles=gold))
    return [sentence for _, sentence in document.snapshot().sentences() if sentence.propositions]


def measure(sentences, frames):
    counts = Counter()
    for sentence in sentences:
        counts.update(finding.kind for finding in check_frames(sentence, frames))
        for proposition in sentence.propositions:
            lemma = proposition.roleset.rpartition(".")[0]
            counts["predicates"] += 1
            counts["numbered roles"] += sum(is_numbered(a.role) for a in proposition.arguments)
            if roleset := frames.roleset(proposition.roleset):
                offered = frames.rolesets_for(sentence, proposition.predicate)
                counts["known rolesets"] += 1
                counts["on offer"] += roleset in offered
                counts["offered first"] += roleset in offered[:1]
                counts["offers"] += len(offered)
            # A check that flags nothing would score well above, and fail here.
            for kind, spoilt in (
                ("flagged with ARG7", proposition._replace(arguments=(Argument("C-A7", (1,)),))),
                ("flagged as sense 99", proposition._replace(roleset=f"{lemma}.99")),
            ):
                counts[kind] += len(check_frames(replace(sentence, propositions=(spoilt,)), frames))
    return counts


if __name__ == "__main__":
    start = time.perf_counter()
    frames = read_frames(corpus("frames/v3.1.zip"), print)
    print(f"{len(frames):,} rolesets in {time.perf_counter() - start:.1f} s")
    for folder, roles in (("masc/dev", "*.prop"), ("ewt/dev", "*.gold_conll")):
        print(folder, dict(measure(with_roles(folder, roles), frames)))
