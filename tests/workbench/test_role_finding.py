"""Finding roles in an open corpus. The roles expected are those of PropBank's sell.01."""

import pytest

from arcloom.comparison.evaluation import score_system
from arcloom.parsing.shipped import shipped_model
from tests.support import read_file

TREE = "( (S (NP-SBJ (DT The) (NN pilot)) (VP (VBD sold) (NP (DT a) (NN boat))) (. .)))\n"
#: Wrong on purpose, so that it cannot be taken for the model's answer.
POINTERS = "sale.mrg 0 2 gold sell.01 ----- 2:0-rel 0:1-ARG0 3:1-ARG2\n"
FOUND = {"ARG0": (2,), "ARG1": (5,)}


@pytest.fixture
def sale(tmp_path):
    (path := tmp_path / "sale.mrg").write_text(TREE)
    return path


def roles(sentence):
    return {a.role: a.heads for p in sentence.propositions for a in p.arguments}


def find(user):
    user.bench.parsing.roles.find_in_corpus()
    return user.settle().sentence


def test_found_roles_are_undone_saved_and_reopened(new_user, sale):
    user = new_user()
    bench = user.open(sale)
    assert (roles(find(user)), bench.history.undo_name) == (FOUND, "Find Roles")
    bench.history.undo()
    assert roles(bench.sentence) == {}
    bench.history.redo()
    assert user.save()
    bench.close()
    assert (roles(new_user().open(sale).sentence), sale.read_text()) == (FOUND, TREE)


def test_the_model_is_compared_with_gold_and_its_roles_outlast_it(user, sale):
    (pointers := sale.with_suffix(".prop")).write_text(POINTERS)
    bench = user.open(sale, gold=[pointers])
    assert "ARG2" in roles(bench.sentence)
    assert roles(find(user)) == FOUND
    assert [d.kind for d in bench.focus.study.disagreements] == ["wrong role"]
    bench.gold.detach()
    assert (roles(bench.sentence), roles(bench.sentence.reverted())) == (FOUND, {})


@pytest.mark.parametrize("agrees", [False, True])
def test_the_users_roles_are_replaced_only_after_a_yes(user, sale, agrees):
    bench = user.open(sale)
    bench.roles.rename(find(user).propositions[0].arguments[1], "ARG3")
    user.will(agrees)
    assert ("ARG3" in roles(find(user))) is not agrees
    ((_, form, now, model),) = user.preview.rows
    assert (form, "ARG3 [boat]" in now, "ARG1 [boat]" in model) == ("sold", True, True)


def test_the_files_roles_stay_after_a_no(user, tmp_path):
    rows = [("Owls", "NNS", 2, "SBJ", "_\t_\tA4"), ("hunt", "VBP", 0, "ROOT", "Y\thunt.01\t_")]
    (path := tmp_path / "owls.conll09").write_text(
        "".join(
            f"{n}\t{form}\t_\t_\t{tag}\t_\t_\t_\t{head}\t_\t{label}\t_\t{rest}\n"
            for n, (form, tag, head, label, rest) in enumerate(rows, 1)
        )
    )
    bench = user.will(False).open(path)
    assert (roles(find(user)), bench.history.undo_name) == ({"ARG4": (1,)}, "")
    user.will(True)
    find(user)
    assert user.save()
    assert roles(read_file(path)[0][0]) == {"ARG0": (1,)}


def test_a_sentence_that_is_edited_meanwhile_is_left_alone(user, sale):
    bench = user.open(sale)
    bench.parsing.roles.find_in_chosen()
    user.make_root("boat")
    assert (roles(user.settle().sentence), "meanwhile" in bench.messages.prompt) == ({}, True)


def test_an_earlier_consent_does_not_write_found_roles_into_gold(user, sale):
    (pointers := sale.with_suffix(".prop")).write_text(POINTERS)
    bench = user.open(sale, gold=[pointers])
    bench.focus.show_predicate(3)
    bench.roles.pick(bench.roles.pairs()[0])
    user.will("ARG3").bench.roles.relabel()
    assert user.save()
    corrected = pointers.read_text()
    bench.history.undo()
    find(user)
    user.always = ["Save in place", "Leave them"]
    assert bench.saving.save()
    assert (pointers.read_text(), "ARG3" in corrected) == (corrected, True)


def test_a_model_without_roles_says_so(user, sale):
    user.open(sale).models.use(shipped_model("fast"))
    assert (roles(find(user)), "has learnt no roles" in user.notices()) == ({}, True)


def test_a_report_says_how_many_sentences_still_have_lent_roles(user, sale):
    sale.write_text(TREE + TREE.replace("boat", "net"))
    (pointers := sale.with_suffix(".prop")).write_text(POINTERS + POINTERS.replace(" 0 2", " 1 2"))
    bench = user.open(sale, gold=[pointers])
    bench.parsing.roles.find_in_chosen()
    user.settle()
    scored = score_system(bench.gold.attached, enumerate(user.sentences()), bench.converter)
    assert scored.caveat.startswith("In 1 of the sentences the roles were taken from this gold")


def test_found_roles_move_to_the_head_words_of_another_scheme(user, sale):
    sale.write_text(TREE.replace("boat))", "boat)) (PP (IN to) (NP (NNP Ana)))"))
    bench = user.open(sale)
    assert roles(find(user))["ARG2"] == (6,)
    user.always.append("Keep my arcs")
    bench.schemes.switch("ud")
    assert roles(user.settle().sentence)["ARG2"] == (7,)


@pytest.mark.parametrize("auxiliary", ["had sold", "was selling"])
def test_the_first_predicate_shown_has_roles(user, sale, auxiliary):
    first, verb = auxiliary.split()
    phrase = f"(VBD {first}) (VP (VBN {verb}) (NP (DT a) (NN boat)))"
    sale.write_text(TREE.replace("(VBD sold) (NP (DT a) (NN boat))", phrase))
    bench = user.open(sale)
    find(user)
    assert bench.focus.predicate == 4
