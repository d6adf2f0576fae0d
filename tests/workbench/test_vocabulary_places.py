from arcloom.model.graph import Arc

ROWS = ["saw VERB 0 root", "owls NOUN 1 obj", "in ADP 4 case", "barns NOUN {}"]


def sentence(last):
    cells = (row.format(last).split() for row in ROWS)
    return "".join(
        f"{number}\t{form}\t_\t{tag}\t_\t_\t{head}\t{label}\t_\t_\n"
        for number, (form, tag, head, label) in enumerate(cells, 1)
    )


def test_a_noun_with_a_preposition_does_not_become_an_object(user, tmp_path):
    others = [sentence("1 obl").replace("barns", "woods")] * 5 + [sentence("2 nmod")] * 5
    (tmp_path / "owls.conllu").write_text("\n".join([sentence("2 nmod"), *others, ""]), "utf-8")
    bench = user.open(tmp_path / "owls.conllu")
    assert bench.labels.fitted(Arc(1, 4, "nmod")).label == "obl"
