"""Tree files of other dialects open, and a correction is saved without harm to the rest."""

import pytest

from tests.formats.brackets.test_dialects import HISTORICAL, ICELANDIC, SPMRL, SWITCHBOARD

GUESSABLE = "( (S (NP (NNS##lem=owl## Owls)) (VP (VBP##_## hunt)) (.##lem=.## .)))\n"
SGML = "<S ID=1>\n( (S (NP (NN f\\(x\\))) (VP (VBZ grows))))\n</S>\nnsubj(grows-2, f-1)\n"


@pytest.mark.parametrize(
    ("name", "text", "old", "new"),
    [
        ("a.psd", HISTORICAL, "sang", "slept"),
        ("b.psd", ICELANDIC, "sá", "saa"),
        ("c.txt", SWITCHBOARD, "owls", "terns"),
        ("d.ptb", SPMRL, "dort", "vole"),
        ("d.mrg", GUESSABLE, "hunt", "nap"),
        ("e.fid", SGML, "grows", "falls"),
    ],
    ids=["historical", "lemmas", "disfluencies", "features", "English lemmas", "markup"],
)
def test_a_retyped_word_is_all_that_changes(user, tmp_path, name, text, old, new):
    (path := tmp_path / name).write_text(text, "utf-8")
    user.launch(path).click(user.word(old), double=True)
    user.type(new)
    user.will_answer("Save in place")
    user.keys("Return", "Ctrl+S")
    user.settle()
    assert path.read_text("utf-8") == text.replace(old, new, 1)
    user.window.close()
    user.windows.pop()
    assert new in user.launch(path).sentence.text
    user.bench.editing.revert()
    user.keys("Ctrl+S")
    user.settle()
    assert path.read_text("utf-8") == text
