"""Short ways to make sentences and to say what is expected of them."""

import subprocess
import sys
from pathlib import Path

from hypothesis import strategies as st

from arcloom.conversion.converter import Converter
from arcloom.conversion.scheme import load_scheme
from arcloom.corpus.document import Document
from arcloom.formats.columns import conllu
from arcloom.formats.reading import Input, read_sentences
from arcloom.model.edits import Attach
from arcloom.model.graph import Arc
from arcloom_resources import resource

SAMPLE = resource("samples", "sample.mrg")

ENHANCED = """\
# sent_id = ud-1
# text = Ana can't row, nor Bo.
1\tAna\tAna\tPROPN\tNNP\tNumber=Sing\t4\tnsubj\t4:nsubj\t_
2-3\tcan't\t_\t_\t_\t_\t_\t_\t_\t_
2\tca\tcan\tAUX\tMD\tVerbForm=Fin\t4\taux\t4:aux\t_
3\tn't\tnot\tPART\tRB\t_\t4\tadvmod\t4:advmod\t_
4\trow\trow\tVERB\tVB\tVerbForm=Inf\t0\troot\t0:root\tSpaceAfter=No
5\t,\t,\tPUNCT\t,\t_\t7\tpunct\t7.1:punct\t_
6\tnor\tnor\tCCONJ\tCC\t_\t7\tcc\t7.1:cc\t_
7\tBo\tBo\tPROPN\tNNP\tNumber=Sing\t4\tconj\t7.1:nsubj\tSpaceAfter=No
7.1\trow\trow\tVERB\tVB\t_\t_\t_\t4:conj:nor\tCopyOf=4
8\t.\t.\tPUNCT\t.\t_\t4\tpunct\t4:punct\t_

"""


def read_text(text, name="t", format=None):
    """The sentences and the problems of some text."""
    problems = []
    return list(read_sentences([Input(Path(name), format, text=text)], problems.append)), problems


def read_file(path, format=None):
    problems = []
    return list(read_sentences([Input(path, format)], problems.append)), problems


def one(text, name="t"):
    (sentence,), problems = read_text(text, name)
    assert problems == []
    return sentence


def converted(tree, scheme="conll2008", **options):
    return Converter(load_scheme(scheme), **options).convert(one(tree))


def sample(number, scheme="conll2008", **options):
    return Converter(load_scheme(scheme), **options).convert(read_file(SAMPLE)[0][number - 1])


def second_annotator(tmp_path):
    """The sample, with a different head in sentence 1 and a different label in sentence 3."""
    changes = {1: Arc(5, 6, "TMP"), 3: Arc(6, 7, "PRP")}
    sentences = (
        Attach(changes[n]).apply(sample(n)) if n in changes else sample(n) for n in range(1, 32)
    )
    (path := tmp_path / "theirs.conllu").write_text("".join(map(conllu.write, sentences)))
    return path


def stored_by_release(name):
    """A file that the code of the first release wrote."""
    return Path(__file__).with_name("released") / name


def document_of(*paths):
    return Document([Input(path) for path in paths], Converter(load_scheme())).read_all()


def arcs(sentence, primary=True):
    """Arcs as `head LABEL dependent`."""
    return {
        f"{sentence.token(arc.head).form} {arc.label} {sentence.token(arc.dependent).form}"
        for arc in sentence.graph.arcs
        if arc.primary == primary
    }


def word(sentence, form):
    return [token.form for token in sentence.tokens].index(form) + 1


def conllu_of(words, sentence_id="s1"):
    """CoNLL-U for words written as `form/TAG/head/LABEL`."""
    rows = [item.rsplit("/", 3) for item in words.split()]
    lines = [
        f"{n}\t{f}\t_\t_\t{t}\t_\t{h}\t{label}\t_\t_\n"
        for n, (f, t, h, label) in enumerate(rows, 1)
    ]
    return f"# sent_id = {sentence_id}\n# text = {' '.join(r[0] for r in rows)}\n{''.join(lines)}\n"


def parsed(words, sentence_id="s1"):
    return one(conllu_of(words, sentence_id))


def validator_complaints(path):
    """What level 1 of the UD validator has against a file."""
    command = [sys.executable, "-m", "udtools.cli", "--lang", "en", "--level", "1", str(path)]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert "PASSED" in done.stderr or "FAILED" in done.stderr, done.stderr
    return "" if done.returncode == 0 else done.stderr


_TAGS = ("NN", "NNP", "VBD", "VBN", "DT", "IN", "TO", "CC", ",", ".", "CD", "WP", "ODD")
_WORDS = ("cod", "and", "by", "Mr.", "-LRB-", "3\\/4", "é", "_", "#", "going")
_CATEGORIES = ("S", "NP", "VP", "PP", "SBAR", "PRN", "UCP", "WHNP", "FRAG", "NAC", "NEW")
_leaves = st.one_of(
    st.builds("({} {})".format, st.sampled_from(_TAGS), st.sampled_from(_WORDS)),
    st.builds("({} {})".format, st.sampled_from(_TAGS), st.sampled_from(_WORDS)),
    st.builds(
        "(-NONE- {}{})".format,
        st.sampled_from(("*", "*T*", "*PRO*", "*ICH*", "*RNR*", "*EXP*")),
        st.sampled_from(("", "-1", "-2")),
    ),
)


def _phrases(children):
    return st.builds(
        lambda category, function, index, kids: f"({category}{function}{index} {' '.join(kids)})",
        st.sampled_from(_CATEGORIES),
        st.sampled_from(("", "", "-SBJ", "-PRD", "-CLF", "-LOC-PRD")),
        st.sampled_from(("", "", "-1", "-2", "=1", "=2")),
        st.lists(children, min_size=1, max_size=4),
    )


#: Trees that no annotator would write: any labels, with traces that point anywhere.
wild_trees = st.builds(
    "( (S-1 (NN cod) {}) )".format, st.recursive(_leaves, _phrases, max_leaves=18)
)
