from arcloom.formats.columns import conllu
from arcloom.roles.boundaries import retrieve
from tests.support import SAMPLE, sample, second_annotator, word


def span(user, role):
    sentence = user.sentence
    found = retrieve(sentence, sentence.proposition(user.bench.focus.predicate))
    words = next(each.words for each in found if each.argument.role == role)
    return " ".join(sentence.token(each).form for each in sorted(words))


def test_an_edge_is_dragged_and_moved_by_keys(user, trees, each_layout):
    user.launch(trees, gold=[SAMPLE.with_suffix(".prop")])
    drawing = user.graph.drawing
    edge = next(e for e in drawing.edges if e.is_start and e.word == word(user.sentence, "The"))
    user.drag(user.graph.mapFromScene(edge.box.center()), user.word("ferry"))
    assert span(user, "ARG0") == "ferry"
    user.keys("F8")
    assert "lacks “The”" in user.bench.disagreements.current().why
    user.graph.setFocus()
    user.type("[")
    user.keys("Up" if edge.box.width() > edge.box.height() else "Left", "Return")
    assert (span(user, "ARG0"), user.bench.disagreements.here()) == ("The ferry", [])
    user.menu("Let the Rules Find the Span")
    assert not user.sentence.is_edited


def test_the_buttons_take_a_span_and_leave_a_disagreement(user, trees):
    user.launch(trees, gold=[SAMPLE.with_suffix(".prop")])
    panel = user.panel("Disagreements")
    assert not (panel.accept.isEnabled() or panel.take_span.isEnabled())
    user.keys("F8")
    arcs = user.arcs()
    user.press(panel.take_span)
    assert (user.arcs(), user.bench.disagreements.here()) == (arcs, [])
    user.keys("F8")
    user.press(panel.gold_is_right)
    assert (panel.gold_is_right.isChecked(), user.bench.disagreements.briefs) == (True, {})


def test_a_number_takes_an_annotators_reading(user, trees, tmp_path):
    (first := tmp_path / "ana.conllu").write_text(conllu.write(sample(1)))
    user.launch(trees, gold=[first, second_annotator(tmp_path)])
    for widget, key, arc in (
        (user.graph, "2", True),
        (user.panel("Disagreements").table, "1", False),
    ):
        user.bench.disagreements.pick(user.bench.disagreements.here()[0])
        widget.setFocus()
        user.keys(key)
        assert ("harbour TMP at" in user.arcs()) == arc
    user.press(user.panel("Report").agreement)
    assert user.panel("Report").table.texts()[0][0] == "Heads"
