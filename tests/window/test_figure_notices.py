from PySide6.QtWidgets import QApplication


def test_the_window_says_which_engine_and_font_a_figure_needs(user, tmp_path):
    (path := tmp_path / "owl.mrg").write_text("(S (NP-SBJ (NN ינשוף)) (VP (VBD flew)))", "utf-8")
    user.launch(path).will_choose(tmp_path / "owl.tex")
    user.menu("Figure of the Tree")
    assert "LuaLaTeX" in user.notice and "Noto Sans Hebrew" in user.notice
    assert user.notice in (tmp_path / "owl.tex").read_text("utf-8")
    user.offer("Dismiss")
    user.menu("Rows as LaTeX")
    assert "LuaLaTeX" in user.notice and user.notice in QApplication.clipboard().text()
    QApplication.clipboard().clear()
