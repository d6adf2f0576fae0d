"""Short ways to say what an f-structure holds."""

from arcloom.comparison.fstructures.words import name_of
from arcloom.lfg.analysis import analyse
from arcloom.lfg.banks.triples import features_of, relation_name, without_spec
from tests.support import one


def facts(root):
    """Triples without their indices: `subj(sign,U.N.)`. Pronouns go by their forms."""
    return {
        f"{relation_name(attribute)}({name_of(owner)},"
        f"{value if isinstance(value, str) else name_of(value)})"
        for owner in without_spec(root).walk()
        for attribute, value in features_of(owner)
    }


def facts_of(sentence):
    analysis = analyse(one(sentence) if isinstance(sentence, str) else sentence)
    assert analysis.is_sound, analysis.clashes
    return facts(analysis.root)


def expected(text):
    return {item.replace("·", " ") for item in text.split()}
