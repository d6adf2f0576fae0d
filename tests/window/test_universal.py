"""From a Penn folder, or from plain text, to a UD file that the validator accepts."""

import shutil

from tests.support import ENHANCED, SAMPLE, arcs, read_file
from tests.ud_validator import incidents

TREES = """\
(S (NP-SBJ (PRP We)) (VP (VBD did) (RB n't) (VP (VB see) (NP (NP (NNS seals)) (PP (IN from) (NP (NN deck)))))) (. .))
(S (NP-SBJ (NNP Ana)) (VP (VBD bought) (NP (NNS boats)) (PP (IN with) (NP (NNS sails)))) (. .))
(S (NP-SBJ (PRP They)) (VP (VBD met) (NP (NP (NNS pilots)) (PP (IN of) (NP (NP (NNS tugs)) (CC and) (NP (NNS cooks)))))) (. .))
(S (NP-SBJ (NNP Bo)) (VP (VBD said) (SBAR (-NONE- 0) (S (NP-SBJ (PRP it)) (VP (VBD sank) (NP-TMP (NN yesterday)))))) (. .))
(S (S (NP-SBJ-1 (NNP Ana)) (VP (VBD took) (NP-2 (NN tea)) (PP (IN with) (NP (NN milk))))) (CC and) (S (NP-SBJ=1 (NNP Bo)) (VP (NP=2 (NN rum)))) (. .))
"""
#: For each sentence, what is dragged and the arc that should come of it.
DRAGS = [
    "see obl deck",
    "boats nmod sails",
    "pilots conj cooks",
    "said obl:unmarked yesterday",
    "tea nmod milk",
]


def errors(path):
    return [error.testid for error in incidents(path.read_text("utf-8"), 3) if error.is_error()]


def test_five_corrections_to_a_penn_folder_are_exported_saved_and_reopened(user, tmp_path):
    (folder := tmp_path / "trees").mkdir()
    (folder / "a.mrg").write_text(TREES, "utf-8")
    shutil.copyfile(SAMPLE, folder / "b.mrg")
    user.launch(folder).choose(user.window.scheme_box, "ud")
    corrected = []
    for number, arc in enumerate(DRAGS, 1):
        head, _, dependent = arc.split()
        user.go(number)
        user.drag(user.word(head), user.word(dependent))
        assert arc in user.arcs(), user.status
        assert not user.bench.focus.study.contradictions
        assert not [each for each in user.bench.checks.live.findings if not each.is_hint]
        corrected.append((user.sentence.tokens, user.sentence.graph, user.sentence.tree))
    user.will_choose(out := tmp_path / "out.conllu")
    user.menu("CoNLL-U")
    exported, _ = read_file(out)
    assert errors(out) == [] and len(exported) == 36
    assert all(arc in arcs(sentence) for arc, sentence in zip(DRAGS, exported, strict=False))
    assert exported[0].multiword_tokens and exported[4].empty_nodes
    user.will_answer("Save in place")
    user.keys("Ctrl+S")
    assert "(NP (NP (NNS boats)) (PP" in (folder / "a.mrg").read_text("utf-8")
    user.window.close()
    user.launch(folder)
    for number, state in enumerate(corrected, 1):
        user.go(number)
        assert (user.sentence.tokens, user.sentence.graph, user.sentence.tree) == state


def test_features_follow_a_new_relation_and_come_back_with_revert(user, tmp_path):
    (path := tmp_path / "a.mrg").write_text(TREES, "utf-8")
    user.launch(path).choose(user.window.scheme_box, "ud")
    user.go(4)
    first = user.sentence
    user.click(user.arc("it"), double=True)
    user.type("obj")
    user.keys("Return")
    assert "Case=Nom" in first.token(3).feats and "Case=Acc" in user.sentence.token(3).feats
    user.menu("Revert Sentence")
    assert user.sentence == first


def test_a_sentence_of_a_ud_file_is_parsed_to_ud(user, tmp_path):
    words = enumerate(["She", "slept", "in", "port"], 1)
    bare = "".join(f"{n}\t{form}" + "\t_" * 8 + "\n" for n, form in words)
    (path := tmp_path / "ud.conllu").write_text(
        f"{ENHANCED}# sent_id = 2\n# text = She slept in port\n{bare}\n", "utf-8"
    )
    user.launch(path).go(2)
    user.keys("F5")
    assert "slept obl:in port" in user.arcs(primary=False)
    user.keys("Ctrl+S")
    assert errors(path) == []
