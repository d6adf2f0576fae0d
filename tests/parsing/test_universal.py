import random
from dataclasses import replace

import pytest

from arcloom.conversion.glossary import glossaries
from arcloom.english.guesses import with_universal_columns
from arcloom.model.graph import Arc, Graph
from arcloom.model.sentence import Token
from arcloom.parsing.universal_repair import with_sound_arcs
from arcloom_app.cli import main
from tests.support import arcs, read_file, sample
from tests.ud_validator import faults

TEXT = "The children didn’t want to sleep in the cabin.\nAna rows a skiff that Bo built.\n"


def parse(tmp_path, *options):
    (source := tmp_path / "story.txt").write_text(TEXT, "utf-8")
    out = tmp_path / "out.conllu"
    status = main(["parse", str(source), "--lines", "--jobs", "1", "-o", str(out), *options])
    return status, read_file(out)[0] if out.exists() else []


@pytest.mark.parametrize("model", [[], ["--model", "fast"]])
def test_text_is_parsed_to_valid_enhanced_ud(tmp_path, model):
    status, (first, second) = parse(tmp_path, "--scheme", "ud", *model)
    assert status == 0 and faults(first, second, level=3) == set()
    assert {"want nsubj children", "want aux did", "cabin case in"} <= arcs(first)
    assert arcs(first, primary=False) == {"sleep nsubj:xsubj children", "sleep obl:in cabin"}
    assert first.token(2)[2:5] == ("child", "NOUN", "Number=Plur")
    assert [m.token.form for m in first.multiword_tokens] == ["didn’t"]
    assert first.text == TEXT.split("\n")[0]
    assert "skiff ref that" in arcs(second, primary=False)


def test_another_scheme_is_converted_from_the_parsers_trees(tmp_path):
    assert "sleep ADV cabin" in {
        a.replace("LOC", "ADV") for a in arcs(parse(tmp_path, "--scheme", "lth2007")[1][0])
    }


def test_a_model_that_cannot_give_the_scheme_says_so(tmp_path, capsys):
    with pytest.raises(SystemExit, match="2"):
        parse(tmp_path, "--scheme", "ud", "--model", "shift-reduce")
    assert "cannot give the scheme ud" in capsys.readouterr().err


def test_whatever_a_model_gives_is_made_valid():
    chance = random.Random(4)
    labels = sorted(glossaries()["ud"].glosses.keys() - {"ref"})
    for number in range(1, 31):
        sentence = sample(number)
        order = chance.sample(range(1, len(sentence.tokens) + 1), len(sentence.tokens))
        made = tuple(
            Arc(chance.choice(order[:place] or [0]), word, chance.choice(labels))
            for place, word in enumerate(order)
        )
        parsed = replace(sentence, graph=Graph(len(made), made), scheme=None, tree=None)
        given = [Token(token.form) for token in sentence.tokens]
        sound = with_universal_columns(with_sound_arcs(parsed), given)
        assert sound.graph.is_tree() and faults(sound) == set()
        assert not [
            f for f in faults(sound, level=3) if f.startswith(("too-many", "right-to", "leaf"))
        ]
