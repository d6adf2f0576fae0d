"""Table 1 of Choi and Palmer (2010) on MASC's verbs, and on UD."""

from dataclasses import replace

from arcloom.comparison.boundary_scores import BoundaryScores
from arcloom.comparison.report_forms import as_text
from arcloom.conversion.converter import Converter
from arcloom.conversion.scheme import BUILT_IN, load_scheme
from arcloom.formats.columns import conll2009
from arcloom.roles.boundaries import LEVELS, retrieve
from arcloom.roles.head_words import with_heads
from tests.benchmarks.support import verb_propositions
from tests.corpora import sentences
from tests.support import one


def spans(sentence):
    return {
        (p.predicate, b.argument.role, b.words)
        for p in sentence.propositions
        for b in retrieve(sentence, p)
    }


def universal(levels=LEVELS):
    """The official spans of all predicates, on the head words of the corrected UD trees."""
    pairs = zip(
        sentences("ewt/dev/ewt-dev.conllu"), sentences("ewt/dev/ewt-dev.gold_conll"), strict=True
    )
    scores = BoundaryScores()
    scores.scores = {level: [] for level in levels}
    for sentence, gold in pairs:
        roles = with_heads(sentence.graph, gold.propositions)
        scores.add(replace(sentence, propositions=roles), gold.propositions)
    return replace(scores.table(), title="ewt/dev, UD")


if __name__ == "__main__":
    print(as_text([universal()]))
    runs = [("masc/dev", scheme, False) for scheme in BUILT_IN]
    runs += [
        ("masc/dev", "conll2008", True),
        ("masc/dev", "ud", True),
        ("masc/train", "conll2008", False),
    ]
    for folder, scheme, traces in runs:
        converter, scores, differing = Converter(load_scheme(scheme), traces), BoundaryScores(), 0
        for sentence, gold in verb_propositions(folder):
            sentence = converter.convert(sentence)
            sentence = replace(sentence, propositions=with_heads(sentence.graph, gold))
            scores.add(sentence, gold)
            differing += len(spans(sentence) - spans(one(conll2009.write(sentence), "t.conll09")))
        print(
            as_text(
                [
                    replace(
                        scores.table(),
                        title=f"{folder}, {scheme}, {'with' if traces else 'no'} traces",
                    )
                ]
            ),
            end="",
        )
        print(f"Spans that change on the way through CoNLL-2009: {differing}\n")
