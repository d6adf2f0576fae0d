"""Setting a scheme's switches, as the window does."""

from arcloom.conversion.scheme import load_scheme

TREE = "( (S (NP-SBJ (NP (NNS Seals)) (CC and) (NP (NNS gulls\\/terns))) (VP (VBD fed))) )\n"


def test_switches_are_saved_and_go_along_to_another_scheme(new_user, tmp_path):
    (path := tmp_path / "a.mrg").write_text(TREE)
    bench = (user := new_user()).open(path)
    bench.schemes.set("coordination", "prague")
    bench.schemes.turn("split-slashes", True)
    bench.schemes.switch("lth2007")
    assert user.save()
    assert path.read_text() == TREE
    bench.close()
    bench = (user := new_user()).open(path)
    assert {"root ROOT-S fed", "fed SBJ and"} <= user.arcs()
    assert bench.schemes.known()[bench.schemes.current] == "lth2007 + 2 switches"
    assert "lth2007" in bench.schemes.others()
    assert "is split" in bench.schemes.exported_additions()[0][1]
    user.will(copy := tmp_path / "mine.scheme").bench.schemes.copy_to_file()
    assert load_scheme(copy).switches == bench.converter.scheme.switches
    bench.schemes.reset_switches()
    assert "fed SBJ Seals" in user.arcs()


def test_a_switch_is_recovered_after_a_crash(new_user, tmp_path):
    (path := tmp_path / "a.mrg").write_text(TREE)
    bench = (user := new_user()).open(path)
    bench.schemes.set("coordination", "prague")
    bench.editing.set_note("Check the gulls.")
    user.crash()
    (user := new_user()).always += ["Restore the edits"]
    user.open(path)
    assert "fed SBJ and" in user.arcs()


def test_trees_with_unknown_labels_get_one_notice(user, tmp_path, trees):
    (path := tmp_path / "a.mrg").write_text("(3 (2 Owls) (3 charm))\n" * 3)
    user.open(path)
    assert user.notices().count("cannot be trusted") == 1
    user.open(trees)
    assert "cannot be trusted" not in user.notices()
