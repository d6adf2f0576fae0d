import pytest

from arcloom.workbench.selection import Cell

OWLS = """\
1	Owls	owl	NOUN	_	Number=Plur	2	nsubj	_	_
2	hunt	hunt	VERB	_	Tense=Pres|VerbForm=Fin	0	root	_	_
3	mice	mouse	NOUN	_	Number=Plur	2	obj	_	_
4	hiding	hide	VERB	_	VerbForm=Ger	3	acl	_	_
5	grain	grain	NOUN	_	Case=Acc|Number=Sing	4	obj	_	_
6	today	today	ADV	_	_	2	advmod	_	_

"""


@pytest.fixture
def features(user, tmp_path):
    (path := tmp_path / "owls.conllu").write_text(OWLS)
    bench = user.open(path)
    return lambda word: bench.fields.cell(Cell(word, "FEATS"))


def listed(field, typed=""):
    return [offer.gloss.split()[0] for offer in field.offers(typed)]


def test_a_word_is_offered_the_features_of_its_part_of_speech_commonest_first(features):
    assert listed(features(1)) == ["Number=Plur", "Number=Sing", "Case=Acc"]
    assert listed(features(2)) == ["VerbForm=Fin", "VerbForm=Ger", "Tense=Pres"]
    assert "67% of NOUN" in features(1).offers("")[0].gloss


def test_a_feature_is_found_by_its_value_and_another_class_has_its_own_last(features):
    assert listed(features(1), "p") == ["Number=Plur", "Tense=Pres"]
    assert "not seen on NOUN" in features(1).offers("p")[1].gloss
    assert len(listed(features(6))) == 6


def test_features_and_their_values_are_written_in_alphabetical_order(user, features):
    assert features(1).offers("")[2].text == "Case=Acc|Number=Plur"
    features(1).enter("NumType=Card|Number=Plur|Case=Nom,Acc")
    assert user.bench.sentence.token(1).feats == "Case=Acc,Nom|Number=Plur|NumType=Card"
