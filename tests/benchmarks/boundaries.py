"""Table 1 of Choi and Palmer (2010) on MASC's verbs."""

from dataclasses import replace

from arcloom.comparison.boundary_scores import BoundaryScores
from arcloom.comparison.report_forms import as_text
from arcloom.conversion.converter import Converter
from arcloom.conversion.scheme import load_scheme
from arcloom.formats.columns import conll2009
from arcloom.roles.boundaries import retrieve
from arcloom.roles.head_words import with_heads
from tests.benchmarks.support import verb_propositions
from tests.support import one


def spans(sentence):
    return {
        (p.predicate, b.argument.role, b.words)
        for p in sentence.propositions
        for b in retrieve(sentence, p)
    }


if __name__ == "__main__":
    for folder, traces in (("masc/dev", False), ("masc/dev", True), ("masc/train", False)):
        converter, scores, differing = Converter(load_scheme(), traces), BoundaryScores(), 0
        for sentence, gold in verb_propositions(folder):
            sentence = converter.convert(sentence)
            sentence = replace(sentence, propositions=with_heads(sentence.graph, gold))
            scores.add(sentence, gold)
            differing += len(spans(sentence) - spans(one(conll2009.write(sentence), "t.conll09")))
        print(
            as_text(
                [replace(scores.table(), title=f"{folder}, {'with' if traces else 'no'} traces")]
            ),
            end="",
        )
        print(f"Spans that change on the way through CoNLL-2009: {differing}\n")
