"""What a network is taught by treebanks that have different layers."""

from arcloom.conversion.converter import Converter
from arcloom.conversion.scheme import load_scheme
from arcloom.corpus.training_data import layered_sentences
from arcloom.parsing.neural.examples import IGNORED, Encoder, build_vocabulary
from arcloom.parsing.neural.habits import thoroughness
from arcloom.parsing.neural.lessons import lessons
from tests.support import one

WHOLE = "( (S (NP-SBJ (NNS Gulls)) (VP (VBP nest) (PP-LOC (IN on) (NP (NNS roofs))))))\n"
BARE = "(TOP (S (NP (NNS Terns)) (VP (VBP dive) (PP (IN for) (NP (NN fish))))))\n"
QUESTION = "(TOP (SBARQ (WHNP (WP What)) (SQ (VBP do) (NP (NNS terns)) (VP (VB eat)))))\n"
UD = "".join(
    f"{n}\t{form}\t_\t{upos}\t_\t_\t{head}\t{label}\t_\t_\n"
    for n, (form, upos, head, label) in enumerate(
        [
            ("Terns", "NOUN", 2, "nsubj"),
            ("dive", "VERB", 0, "root"),
            ("for", "ADP", 4, "case"),
            ("fish", "NOUN", 2, "obl"),
        ],
        1,
    )
)
SPANS = "".join(
    f"web\t0\t{n}\t{cells}\n"
    for n, cells in enumerate(
        [
            "Terns\tNNS\t(TOP(S(NP*)\t-\t-\t(ARG0*)",
            "dive\tVBP\t(VP*\tdive\tdive.01\t(V*)",
            "for\tIN\t(PP*\t-\t-\t(ARGM-PRP*",
            "fish\tNN\t(NP*)))))\t-\t-\t*)",
        ]
    )
)


def taught(tmp_path, files):
    for name, text in files.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    problems = []
    (found,) = lessons([layered_sentences(tmp_path, problems.append)], Converter(load_scheme()))
    assert problems == []
    return {variants[0].tokens[0].form: variants[0] for variants in found}, len(found)


def test_files_of_one_name_teach_each_sentence_once_with_all_its_layers(tmp_path):
    files = {"news.mrg": WHOLE, "web.mrg": BARE, "web.conllu": UD, "web.gold_conll": SPANS}
    found, count = taught(tmp_path, files)
    terns = found["Terns"]
    assert (count, terns.graph.head(4), terns.second.head(4), terns.spans[2, 4]) == (2, 3, 2, "PP")
    assert [(t.xpos, t.upos) for t in terns.tokens[:2]] == [("NNS", "NOUN"), ("VBP", "VERB")]
    assert [(a.role, a.heads) for a in terns.propositions[0].arguments] == [
        ("ARG0", (1,)),
        ("ARGM-PRP", (3,)),
    ]
    assert (found["Gulls"].second, found["Gulls"].propositions) == (None, None)


def test_pointers_beside_trees_teach_roles(tmp_path):
    pointers = "news.mrg 0 1 gold nest-v nest.01 ----- 1:0-rel 0:1-ARG0\n"
    found, _ = taught(tmp_path, {"news.mrg": WHOLE, "news.prop": pointers})
    assert [(a.role, a.heads) for a in found["Gulls"].propositions[0].arguments] == [("ARG0", (1,))]


def test_trees_without_function_tags_teach_no_labels_and_no_heads_that_need_traces(tmp_path):
    found, _ = taught(tmp_path, {"news.mrg": WHOLE, "web.mrg": BARE + QUESTION})
    vocabulary = build_vocabulary([[lesson] for lesson in found.values()], None)
    assert (set(vocabulary.labels), found["What"].graph) == ({"SBJ", "ROOT", "LOC", "PMOD"}, None)
    arcs = Encoder(vocabulary).example(found["Terns"]).pairs[0]
    assert arcs.tolist() == [[1, 2, IGNORED], [2, 0, IGNORED], [3, 2, IGNORED], [4, 3, IGNORED]]


def test_such_trees_alone_teach_their_conversion(tmp_path):
    found, _ = taught(tmp_path, {"web.mrg": BARE + QUESTION})
    assert all(lesson.graph and lesson.has_labels for lesson in found.values())


def test_a_file_s_own_arcs_come_first_where_nothing_else_has_labels(tmp_path):
    found, _ = taught(tmp_path, {"web.mrg": BARE, "web.conllu": UD})
    terns = found["Terns"]
    assert (terns.graph.label(1), terns.second, terns.has_labels) == ("nsubj", None, True)


def test_a_file_that_tags_its_places_is_told_from_one_that_does_not():
    tagged, untagged = (
        thoroughness([one(t).tree] * 50) for t in (WHOLE, WHOLE.replace("-LOC", ""))
    )
    assert untagged.under_verbs < 0.1 < 0.9 < tagged.under_verbs
    assert untagged.under_nouns == tagged.under_nouns
