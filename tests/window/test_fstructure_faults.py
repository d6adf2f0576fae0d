from tests.lfg.grammar.test_wellformedness import NO_SUBJECT


def test_an_incomplete_f_structure_is_marked_in_words_and_explained(user, tmp_path):
    (path := tmp_path / "a.mrg").write_text(NO_SUBJECT, "utf-8")
    panel = user.launch(path).panel("F-structure")
    scene = panel.ours.matrix
    boxes = {text.text: text.box for text in scene.texts}
    assert "‘reward⟨SUBJ, OBJ⟩’" in boxes
    (tip,) = filter(None, (i.toolTip() for i in scene.items(boxes["! SUBJ (incomplete)"].center())))
    assert "has no phrase for its SUBJ" in tip
    assert panel.clashes.isVisible()
