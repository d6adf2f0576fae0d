import gzip
import json

import nltk
import pytest
from hypothesis import given
from hypothesis import strategies as st

from arcloom.formats.problems import FormatError
from arcloom.model.graph import Graph
from arcloom.model.sentence import Sentence, Token
from arcloom.parsing.parser import load_parser
from arcloom.parsing.pcfg.grammar import load_pcfg, train_pcfg
from tests.support import one

LOW = "(S (NP-SBJ (N we)) (VP (V saw) (NP (NP (N cod)) (PP (P in) (NP (N nets))))))"
HIGH = "(S (NP-SBJ (N we)) (VP (V saw) (NP (N cod)) (PP-LOC (P in) (NP (N nets)))))"
TRACE = "(S (NP-SBJ-1 (N cod)) (VP (V swam) (NP (-NONE- *-1))))"


def trained(folder, trees, parent=False):
    train_pcfg(map(one, trees), folder / "model", parent)
    return folder / "model"


def words(text):
    return Sentence("s", tuple(map(Token, text.split())), Graph(len(text.split())))


def tree_for(path, text):
    return str(load_pcfg(path).parse_trees([words(text)])[0].tree.body)


@pytest.mark.parametrize("trees", [[LOW, HIGH], [LOW] * 9 + [HIGH]])
def test_the_tree_is_the_one_that_nltks_viterbi_parser_finds(tmp_path, trees):
    rules = [rule for tree in trees for rule in nltk.Tree.fromstring(tree).productions()]
    reference = nltk.ViterbiParser(nltk.induce_pcfg(nltk.Nonterminal("S"), rules))
    best = next(reference.parse(["we", "saw", "cod", "in", "nets"]))
    wanted = nltk.Tree.convert(best).pformat(margin=999)
    assert tree_for(trained(tmp_path, trees * 3), "we saw cod in nets") == wanted


def test_traces_and_indices_go_and_function_tags_stay(tmp_path):
    for parent in (False, True):
        path = trained(tmp_path, [TRACE], parent)
        assert tree_for(path, "cod swam") == "(S (NP-SBJ (N cod)) (VP (V swam)))"


def test_parent_annotation_tells_contexts_apart(tmp_path):
    trees = ["(S (A (X (M (N a)))) (B (X (K (N a)))))", "(S (A (X (M (N a)))))"]
    assert "(B (X (M" in tree_for(trained(tmp_path, trees), "a a")
    assert tree_for(trained(tmp_path, trees, parent=True), "a a") == trees[0]


def test_it_serves_as_a_parser(tmp_path):
    (sentence,) = load_parser(trained(tmp_path, [HIGH])).parse([words("we saw cod in nets")])
    assert sentence.graph.is_tree()
    assert [token.xpos for token in sentence.tokens] == list("NVNPN")


def test_faulty_training_data_and_models(tmp_path):
    with pytest.raises(ValueError, match="no constituent trees"):
        train_pcfg([words("cod")], tmp_path / "model", False)
    (tmp_path / "model").write_bytes(
        gzip.compress(json.dumps({"kind": "pcfg", "format": 9}).encode())
    )
    with pytest.raises(FormatError, match="format"):
        load_parser(tmp_path / "model")


@pytest.fixture(scope="module")
def grammar(tmp_path_factory):
    return load_pcfg(trained(tmp_path_factory.mktemp("pcfg"), [LOW, HIGH, TRACE]))


@given(
    st.lists(st.sampled_from(["we", "saw", "cod", "in", "(", "Ünknown"]), min_size=1, max_size=120)
)
def test_any_words_get_a_tree_that_can_be_read_back(grammar, forms):
    (sentence,) = grammar.parse_trees([words(" ".join(forms))])
    assert [token.form for token in one(str(sentence.tree)).tokens] == forms
