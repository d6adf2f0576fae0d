import pytest

from arcloom.conversion.glossary import glossaries
from arcloom.conversion.scheme import BUILT_IN, load_scheme
from arcloom.formats.problems import FormatError
from tests.support import arcs, sample


def edited_copy(tmp_path, old, new):
    text = load_scheme().path.read_text("utf-8")
    assert old in text
    (path := tmp_path / "mine.scheme").write_text(text.replace(old, new), "utf-8")
    return path, text[: text.index(old)].count("\n") + 1


def test_an_edited_copy_changes_the_arcs_and_has_a_name_of_its_own(tmp_path):
    path, _ = edited_copy(tmp_path, "preposition-heads = yes", "preposition-heads = no")
    assert "left TMP dawn" in arcs(sample(1, path))
    assert load_scheme(path).name.startswith("mine@")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("coordination = chain", "cordination = chain", "Did you mean “coordination”"),
        ("coordination = chain", "coordination = tesniere", "first-conjunct"),
        ("[heads]", "[head]", "Did you mean “heads”"),
        ("PRT         ->  RP", "PRT RP", "direction"),
        ("PRT         ->  RP", "ADJP -> RP", "already has a head rule"),
        ("if role is root", "when role is root", "not a condition"),
        ("if role is root", "if role is top", "not a known role"),
        ("format = 1", "format = 2", "newer"),
    ],
)
def test_a_mistake_is_reported_with_its_line(tmp_path, old, new, message):
    path, line = edited_copy(tmp_path, old, new)
    with pytest.raises(FormatError, match=message) as raised:
        load_scheme(path)
    assert raised.value.problem.line == line


@pytest.mark.parametrize("name", BUILT_IN)
def test_every_label_of_a_scheme_has_a_gloss(name):
    scheme = load_scheme(name)
    labels = {rule.label.replace("@", "SBJ") for rule in scheme.labels} | set(
        scheme.listed("function-tags")
    )
    assert [label for label in labels if not glossaries()[name].gloss(label)] == []
