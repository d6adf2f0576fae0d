from tests.frame_files import write_frames
from tests.support import SAMPLE


def test_frames_are_chosen_and_a_roleset_is_read_used_flagged_and_undone(user, trees, tmp_path):
    user.launch(trees, gold=[SAMPLE.with_suffix(".prop")]).go(2)
    panel = user.panel("PropBank")
    user.choose(panel.predicate, "mend")
    panel.pages.tabBar().setFocus()
    user.keys("Right")
    rolesets = panel.rolesets
    assert rolesets.isVisible() and "frame files" in rolesets.table.hint
    user.will_answer("A zip…")
    user.will_choose(write_frames(tmp_path / "frames.zip"))
    user.press(rolesets.files)
    assert rolesets.table.texts()[:2] == [("✓ mend.01", "make whole"), ("mend.02", "get well")]
    assert [cells[0] for cells in panel.table.texts()] == ["ARG0: mender", "ARG1: thing <b>torn"]
    details = rolesets.details.toPlainText()
    assert "ARG1: thing <b>torn" in details and "Zoë mended the net today." in details
    assert not rolesets.use.isEnabled()

    user.click_cell(rolesets.table, 1)
    assert "ARG1: patient" in rolesets.details.toPlainText()
    user.press(rolesets.use)
    assert user.sentence.proposition(4).roleset == "mend.02"
    assert (panel.flag.text(), rolesets.use.isEnabled()) == ("▲ mend.02 has no ARG0.", False)
    user.choose(panel.predicate, "tried")
    assert panel.predicate.itemText(1).endswith("mend.02 ▲") and not panel.flag.isVisible()
    findings = user.panel("Checks").live
    user.click_cell(findings, 0)
    assert (findings.value.kind, user.bench.focus.predicate) == ("role not in roleset", 4)
    user.keys("Ctrl+Z")
    assert user.panel("Checks").live.texts() == []


def test_a_new_predicate_and_its_first_role_are_offered(user, trees, tmp_path):
    user.launch(trees).go(2)
    user.will_answer("A folder…")
    user.will_choose(write_frames(tmp_path / "frames"))
    user.menu("Choose Frame Files")
    user.click(user.word("tried"))
    user.will_answer("OK")
    user.menu("New Predicate")
    panel = user.panel("PropBank")
    for form in ("Mira", "to"):
        user.click(user.word(form))
        user.will_answer("OK")
        user.press(panel.add)
    assert panel.meaning.text() == "Meaning: have a go"
    # There is no gold, so there is no verdict.
    assert [(cells[0], cells[3]) for cells in panel.table.texts()] == [
        ("ARG0: hopeful one", ""),
        ("ARG1: venture", ""),
    ]
