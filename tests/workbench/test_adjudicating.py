import random
from contextlib import suppress
from dataclasses import replace

import pytest

from arcloom.conversion.converter import Converter
from arcloom.conversion.corrections import ChangeTree
from arcloom.conversion.following import Followed
from arcloom.conversion.scheme import load_scheme
from arcloom.formats.columns import conllu
from arcloom.model import tree_edits
from arcloom.model.edits import Attach, Detach, EditError, SetRole
from arcloom.model.graph import Arc
from arcloom.model.proposition import Argument
from arcloom.model.renumbering import over_empty_nodes
from arcloom.model.role_edits import SetSpan
from arcloom.model.tree import TreeIndex
from arcloom.model.word_edits import SetToken
from tests.support import ENHANCED, conllu_of, one, read_file, sample

CELLS = {
    "xpos": ("NN", "VBZ", "JJ"),
    "upos": ("NOUN", "ADP", "X"),
    "lemma": ("be", "in", "cod"),
    "feats": ("_", "Number=Plur", "Mood=Ind|Tense=Past"),
}


def random_edit(sentence, chance, converter):
    a, b = chance.sample(range(1, len(sentence.tokens) + 1), 2)
    label = chance.choice([arc.label for arc in sentence.graph.primary.values() if arc.head])
    column = chance.choice(list(CELLS))
    edits = [
        lambda: Attach(Arc(a, b, label)),
        lambda: Attach(Arc(a, b, label, primary=False)),
        lambda: Detach(chance.choice(sentence.graph.secondary or [Arc(a, a, "")])),
        lambda: SetToken(a, sentence.token(a)._replace(**{column: chance.choice(CELLS[column])})),
        lambda: SetRole(1, None, Argument(chance.choice(("ARG0", "ARG1")), (b,)), f"row.0{a % 2}"),
        lambda: SetSpan(2, None, "ARG2", tuple(range(min(a, b), max(a, b)))),
    ]
    if sentence.tree:
        index = TreeIndex(sentence.tree)
        x, y = chance.sample(range(2, len(index.nodes)), 2)
        empties = [leaf for leaf in index.leaves if leaf not in index.words]
        edits += [
            lambda: ChangeTree(tree_edits.add_bracket(index, x, y, "NP-TMP"), converter),
            lambda: ChangeTree(tree_edits.remove_bracket(index, x), converter),
            lambda: ChangeTree(tree_edits.move(index, x, index.parents[y]), converter),
            lambda: ChangeTree(
                tree_edits.substitute(index, dict.fromkeys(empties[:1], ())), converter
            ),
        ]
    return chance.choice(edits)()


def annotated(sentence, chance, converter):
    if sentence.empty_nodes and chance.random() < 0.4:
        sentence = over_empty_nodes(sentence, [])
    for _ in range(5):
        with suppress(EditError):
            sentence = Followed(random_edit(sentence, chance, converter), converter).apply(sentence)
    return sentence


def with_every_layer(sentence):
    """A layer that no annotator has is not compared."""
    sentence = SetToken(1, sentence.token(1)._replace(feats="Foreign=Yes")).apply(sentence)
    return SetRole(3, None, Argument("ARG0", (1,)), "row.01").apply(sentence)


def analysis(sentence):
    roles = {p[:2]: sorted(map(tuple, p.arguments)) for p in sentence.propositions}
    return (
        [t[:5] for t in sentence.tokens],
        sentence.graph,
        sentence.tree,
        sentence.empty_nodes,
        roles,
    )


def corpus(kind, chance):
    if kind == "enhanced":
        return [one(ENHANCED)]
    scheme = "ud" if kind == "ud" else "conll2008"
    return [sample(chance.choice((2, 3, 4, 5, 7, 9, 11)), scheme)]


def write(path, sentences):
    if path.suffix == ".mrg":
        path.write_text("".join(f"{each.tree}\n" for each in sentences))
    else:
        path.write_text("".join(map(conllu.write, sentences)))
    return path


def check_accepting_everything(user, folder, kind, seed):
    chance = random.Random(seed)
    converter = Converter(load_scheme("ud" if kind == "ud" else "conll2008"))
    first, suffix = (
        [*map(with_every_layer, corpus(kind, chance))],
        ".mrg" if kind == "penn" else ".conllu",
    )
    ours, *theirs = (
        write(folder / f"{name}{seed}{suffix}", [annotated(s, chance, converter) for s in first])
        for name in ("ours", "ana", "bo")
    )
    bench = user.open(ours, gold=theirs)
    (wanted,) = read_file(theirs[1])[0]
    wanted = analysis(converter.convert(wanted) if kind == "penn" else wanted)
    adjudicating, found, name = bench.gold.adjudicating, bench.disagreements, theirs[1].stem

    def check():
        ours = analysis(bench.sentence)
        # A tree file has no other columns than the tags, which are in the tree.
        for own, other in list(zip(ours, wanted, strict=True))[kind == "penn" :]:
            assert own == other

    adjudicating.accept_corpus(name)
    user.settle()
    check()
    bench.history.undo()
    for _ in range(150):
        rows = [row for row in found.here() if (r := row.reading_of(name)) and r.fix]
        if not rows:
            break
        found.pick(chance.choice(rows))
        assert adjudicating.can_take(name), found.current()
        adjudicating.take(2)
    check()
    bench.history.mark_saved()


@pytest.mark.parametrize("kind", ["enhanced", "ud", "converted", "penn"])
def test_accepting_everything_from_one_file_gives_its_analysis(user, tmp_path, kind):
    for seed in range(1 if kind == "ud" else 2):
        check_accepting_everything(user, tmp_path, kind, seed)


WORDS = "Seals/NNS/2/SBJ eat/VBP/0/ROOT raw/JJ/4/NMOD fish/NN/2/OBJ"


@pytest.fixture
def three(user, tmp_path):
    """All three tag “fish” as NNS, and Cy alone attaches “raw” to the verb."""
    plural = WORDS.replace("/NN/", "/NNS/")
    texts = {"ours": WORDS, "ana": plural, "bo": plural, "cy": plural.replace("4/NMOD", "2/MNR")}
    for name, words in texts.items():
        (tmp_path / f"{name}.conllu").write_text(conllu_of(words))
    ours, *theirs = (tmp_path / f"{name}.conllu" for name in texts)
    return user.open(ours, gold=theirs)


def test_rows_say_who_chose_what_and_what_all_agree_on_is_taken_in_bulk(user, three):
    assert [(d.kind, d.gold) for d in three.disagreements.here()] == [
        ("tag", "ana, bo, cy: NNS"),
        ("head", "ana, bo: fish → raw (NMOD); cy: eat → raw (MNR)"),
    ]
    three.gold.adjudicating.take_agreed()
    user.settle()
    assert (three.sentence.token(4).xpos, "fish NMOD raw" in user.arcs()) == ("NNS", True)
    assert [d.kind for d in three.disagreements.open_here()] == ["head"]


@pytest.mark.parametrize(("number", "head"), [(1, 4), (3, 2)])
def test_a_reading_closes_its_row_until_the_value_changes(three, number, head):
    found = three.disagreements
    found.pick(found.here()[1])
    three.gold.adjudicating.take(number)
    assert (three.sentence.graph.head(3), [d.kind for d in found.open_here()]) == (head, ["tag"])
    three.editing.apply(Attach(Arc(1, 3, "APPO")))
    assert [d.kind for d in found.open_here()] == ["tag", "head"]


def test_one_gold_file_is_compared_in_its_columns_and_brackets(user, tmp_path):
    tree = "( (S (NP-SBJ (NNS Seals)) (VP (VBP eat) (NP (JJ raw) (NN fish)))) )"
    (ours := tmp_path / "a.mrg").write_text(tree)
    other = tree.replace("(JJ raw)", "(ADJP (JJ raw))").replace("NN fish", "NNS fish")
    (gold := tmp_path / "b.mrg").write_text(other)
    found = user.open(ours, gold=[gold]).disagreements
    assert [(d.kind, d.gold) for d in found.here()] == [
        ("wrong tag", "NNS"),
        ("missing bracket", "ADJP"),
    ]
    for _ in range(2):
        found.step(1)
        found.accept_gold()
    assert str(user.bench.sentence.tree) == str(one(other).tree)


def test_other_index_numbers_make_one_row(user, tmp_path):
    tree = "( (S (NP-SBJ-1 (NN Cod)) (VP (VBD was) (VP (VBN sold) (NP (-NONE- *-1))))) )"
    (ours := tmp_path / "a.mrg").write_text(tree)
    (gold := tmp_path / "b.mrg").write_text(other := tree.replace("-1", "-7"))
    found = user.open(ours, gold=[gold]).disagreements
    assert [d.kind for d in found.here()] == ["other indices"]
    found.step(1)
    found.accept_gold()
    assert user.bench.sentence.tree == one(other).tree


def test_our_tree_follows_the_arcs_of_a_file_that_has_none(user, trees, tmp_path):
    graph = sample(1).graph.adding(Arc(5, 6, "TMP"))
    theirs = replace(sample(1), graph=graph, tree=None, scheme=None)
    bench = user.open(trees, gold=[write(tmp_path / "gold.conllu", [theirs])])
    bench.gold.adjudicating.accept_sentence()
    assert (bench.sentence.graph, bench.focus.study.contradictions) == (theirs.graph, frozenset())


def test_guessed_columns_make_one_row(user, trees, tmp_path):
    tokens = tuple(token._replace(lemma="x", upos="X") for token in sample(1).tokens)
    gold = write(tmp_path / "gold.conllu", [replace(sample(1), tokens=tokens, scheme=None)])
    found = user.open(trees, gold=[gold]).disagreements
    assert [d.kind for d in found.here()] == ["guessed or blank columns"]
    found.step(1)
    found.accept_gold()
    assert user.bench.sentence.tokens == tokens
