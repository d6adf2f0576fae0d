"""Valid sentences that have most of what the guidelines have rules for, and a way to check text."""

from pathlib import Path

from arcloom.conversion.converter import Converter
from arcloom.conversion.scheme import load_scheme
from arcloom.corpus.checks import check_corpus
from arcloom.corpus.document import Document
from arcloom.formats.reading import Input
from tests.support import ENHANCED

_CONVERTER = Converter(load_scheme())


def block(text, rows, id="s1"):
    """CoNLL-U for rows whose cells are parted by spaces. A row may leave out DEPS and MISC."""
    cells = [row.split() for row in rows.strip().split("\n")]
    lines = ["\t".join([*row, "_", "_"][:10]) + "\n" for row in cells]
    return f"# sent_id = {id}\n# text = {text}\n{''.join(lines)}\n"


OWLS = block(
    "The owls in barns hunt mice.",
    """
    1 The the DET _ PronType=Art 2 det
    2 owls owl NOUN _ Number=Plur 5 nsubj
    3 in in ADP _ _ 4 case
    4 barns barn NOUN _ Number=Plur 2 nmod
    5 hunt hunt VERB _ Mood=Ind|VerbForm=Fin 0 root
    6 mice mouse NOUN _ Number=Plur 5 obj _ SpaceAfter=No
    7 . . PUNCT _ _ 5 punct
    """,
    "owls",
)
_HERON = block(
    "Ana Berg, our guide, is sure that two herons left with out us because of (very) thick fog.",
    """
    1 Ana Ana PROPN NNP Number=Sing 8 nsubj 8:nsubj
    2 Berg Berg PROPN NNP Number=Sing 1 flat 1:flat SpaceAfter=No
    3 , , PUNCT , _ 5 punct 5:punct
    4 our our DET PRP$ Poss=Yes|PronType=Prs 5 det 5:det
    5 guide guide NOUN NN Number=Sing 1 appos 1:appos SpaceAfter=No
    6 , , PUNCT , _ 1 punct 1:punct
    7 is be AUX VBZ Mood=Ind|VerbForm=Fin 8 cop 8:cop
    8 sure sure ADJ JJ Degree=Pos 0 root 0:root
    9 that that SCONJ IN _ 12 mark 12:mark
    10 two two NUM CD NumType=Card 11 nummod 11:nummod
    11 herons heron NOUN NNS Number=Plur 12 nsubj 12:nsubj Gloss=birds
    12 left leave VERB VBD Mood=Ind|Tense=Past|VerbForm=Fin 8 ccomp 8:ccomp
    13 with without ADP IN Typo=Yes 15 case 15:case
    14 out _ X IN _ 13 goeswith 13:goeswith
    15 us we PRON PRP Case=Acc|PronType=Prs 12 obl 12:obl:without
    16 because because ADP IN ExtPos=ADP 22 case 22:case
    17 of of ADP IN _ 16 fixed 16:fixed
    18 ( ( PUNCT -LRB- _ 19 punct 19:punct SpaceAfter=No
    19 very very ADV RB _ 21 advmod 21:advmod SpaceAfter=No
    20 ) ) PUNCT -RRB- _ 19 punct 19:punct
    21 thick thick ADJ JJ Degree=Pos 22 amod 22:amod
    22 fog fog NOUN NN Number=Sing 12 obl 12:obl:because_of SpaceAfter=No
    23 . . PUNCT . _ 8 punct 8:punct
    """,
    "heron",
)
_RELATIVE = block(
    "Boats came today that fish and sell cod.",
    """
    1 Boats boat NOUN NNS Number=Plur 2 nsubj 2:nsubj|5:nsubj|7:nsubj
    2 came come VERB VBD Mood=Ind|VerbForm=Fin 0 root 0:root
    3 today today NOUN NN Number=Sing 2 obl:unmarked 2:obl:unmarked
    4 that that PRON WDT PronType=Rel 5 nsubj 1:ref
    5 fish fish VERB VBP Mood=Ind|VerbForm=Fin 1 acl:relcl 1:acl:relcl
    6 and and CCONJ CC _ 7 cc 7:cc
    7 sell sell VERB VBP Mood=Ind|VerbForm=Fin 5 conj 1:acl:relcl|5:conj:and
    8 cod cod NOUN NN Number=Sing 7 obj 5:obj|7:obj SpaceAfter=No
    9 . . PUNCT . _ 2 punct 2:punct
    """,
    "boats",
)
_CZECH = block(
    "Sova by nelovila myši, kdybys spal.",
    """
    1 Sova sova NOUN _ Case=Nom|Gender=Fem 3 nsubj
    2 by být AUX _ Mood=Cnd|VerbForm=Fin 3 aux
    3 nelovila lovit VERB _ Gender=Fem,Neut|Polarity=Neg 0 root
    4 myši myš NOUN _ Case=Acc 3 obj _ SpaceAfter=No
    5 , , PUNCT _ _ 8 punct
    6-7 kdybys _ _ _ _ _ _
    6 když když SCONJ _ _ 8 mark
    7 bys být AUX _ Mood=Cnd|Person=2|VerbForm=Fin 8 aux
    8 spal spát VERB _ Tense=Past|VerbForm=Part 3 advcl _ SpaceAfter=No
    9 . . PUNCT _ _ 3 punct
    """,
    "sova",
)
WITH_DEPS = [_HERON, _RELATIVE, ENHANCED]
VALID = [OWLS, _CZECH, *WITH_DEPS]


def checked(text, name="t.conllu", language=""):
    """What the check of a corpus says: each finding with its sentence, and the problems."""
    document = Document([Input(Path(name), text=text)], _CONVERTER).read_all()
    problems = list(document.problems)
    found = check_corpus(
        document.snapshot(), problems.append, files=document.files, language=language
    )
    return [(s, finding) for _, s, findings in found for finding in findings], problems


def errors(text, name="t.conllu"):
    found, problems = checked(text, name)
    return [f"{f.kind}: {f.message}" for _, f in found if not f.is_hint] + [
        str(problem) for problem in problems if not problem.is_warning
    ]
