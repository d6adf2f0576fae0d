"""Which label an arc gets at a new head, where no tree can say."""

import pytest

from arcloom.workbench.drags import ArcDrag

#: The form, UPOS and head of each word, and its label in UD and in CoNLL-2008.
WORDS = [
    ("Otters", "NOUN", 2, "nsubj", "SBJ"),
    ("catch", "VERB", 0, "root", "ROOT"),
    ("eels", "NOUN", 2, "obj", "OBJ"),
    ("today", "ADV", 2, "advmod", "TMP"),
]


def treebank(path, column, sentences, head_of_today):
    def row(number, form, upos, head, *labels):
        if form == "today" and head_of_today == 3:
            head, labels = 3, ("nmod", "NMOD")
        return f"{number}\t{form}\t_\t{upos}\t_\t_\t{head}\t{labels[column]}\t_\t_\n"

    text = "".join(row(number, *cells) for number, cells in enumerate(WORDS, 1)) + "\n"
    with path.open("a", encoding="utf-8") as stream:
        stream.write(text * sentences)
    return path


@pytest.mark.parametrize(("own", "other", "label"), [(0, 1, "nmod"), (1, 0, "NMOD")])
def test_a_sentence_takes_no_label_from_another_treebank_that_is_open(
    user, tmp_path, own, other, label
):
    ours = treebank(treebank(tmp_path / "a.conllu", own, 1, 2), own, 6, 3)
    bench = user.open(ours, treebank(tmp_path / "b.conllu", other, 25, 3))
    arc = bench.sentence.graph.primary[4]
    bench.editing.drop(ArcDrag(bench.sentence, bench.labels.defaults(), 4, False, arc), 3)
    assert bench.sentence.graph.label(4) == label
    bench.labels.take_runner_up()
    assert bench.sentence.graph.label(4) == label
