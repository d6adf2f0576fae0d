"""Whatever has gone wrong in a sentence, an offer does what its caption says."""

import random
from dataclasses import replace

import pytest

from arcloom.comparison.compare import compare
from arcloom.comparison.fstructures.causes import CauseSearch
from arcloom.conversion.converter import Converter
from arcloom.conversion.following import Followed
from arcloom.conversion.scheme import load_scheme
from arcloom.lfg.analysis import analyse
from arcloom.lfg.banks.grammatical_relations import to_relations
from arcloom.lfg.banks.parc_mapping import to_parc
from arcloom.lfg.banks.triples import to_triples
from arcloom.model.edits import put_primary
from arcloom.model.fstructure import BankEntry
from tests.support import sample


def misattached(seed, scheme, converter):
    """A sentence with one arc moved, whose gold is what it was before."""
    chance = random.Random(seed)
    sentence = sample(chance.randint(1, 30), scheme)
    analysis = analyse(sentence)
    bank = BankEntry(to_triples(to_parc(analysis)), style="parc")
    if seed % 3 == 0:
        bank = BankEntry(relations=to_relations(analysis))
    word, head = chance.sample(range(1, len(sentence.tokens) + 1), 2)
    edit = put_primary(sentence, sentence.graph.primary[word]._replace(head=head))
    return Followed(edit, converter).apply(replace(sentence, bank=bank))


@pytest.mark.parametrize("scheme", ["conll2008", "ud"])
def test_offers_keep_their_promises(scheme):
    converter, offered = Converter(load_scheme(scheme)), 0
    for seed in range(4, 8):
        sentence = misattached(seed, scheme, converter)
        before = compare(sentence, ())
        assert all(each.why for each in before)
        keys = {each.key for each in before}
        for offer in CauseSearch(sentence, (), converter).offers({}):
            after = compare(Followed(offer.edit, converter).apply(sentence), ())
            assert keys - {each.key for each in after} == offer.resolved
            assert len(after) == len(before) - len(offer.resolved) + offer.added < len(before)
            assert (f"adds {offer.added}" in offer.caption) == bool(offer.added)
            offered += 1
    assert offered
