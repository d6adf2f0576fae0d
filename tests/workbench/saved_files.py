"""What the tests of saving share."""

from difflib import ndiff

from arcloom.model.word_edits import SetToken
from tests.support import SAMPLE, conllu_of

PLAIN = conllu_of("Terns/NNS/2/SBJ dive/VBP/0/ROOT")
POINTERS = SAMPLE.with_suffix(".prop")


def contents(folder):
    return {path.name: path.read_bytes() for path in sorted(folder.iterdir())}


def diff(before, after):
    lines = ndiff(before.decode().splitlines(True), after.decode().splitlines(True))
    return [line for line in lines if line[0] in "+-"]


def set_cell(user, word, **cells):
    token = user.bench.sentence.token(word)
    user.bench.editing.apply(SetToken(word, token._replace(**cells)))
