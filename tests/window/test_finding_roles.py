def test_a_key_finds_the_roles_of_a_text_and_undo_takes_them_back(user, tmp_path):
    (path := tmp_path / "text.txt").write_text("The pilot sold a boat.")
    user.launch(path).graph.setFocus()
    user.keys("Ctrl+F5")
    user.click(user.role("ARG1"))
    assert user.window.bench.focus.selection.words == {4, 5}
    user.keys("Ctrl+Z")
    assert (user.sentence.propositions, bool(user.arcs())) == ((), True)
