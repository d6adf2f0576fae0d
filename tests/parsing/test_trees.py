from dataclasses import replace

from arcloom.conversion.converter import Converter
from arcloom.conversion.following import contradictions
from arcloom.conversion.scheme import load_scheme
from arcloom.model.sentence import Sentence
from arcloom.parsing.parser import load_parser
from arcloom.parsing.trees import with_trees
from arcloom_app.cli import main
from tests.benchmarks import parsing_scores as scores
from tests.benchmarks.parsing_accuracy import bracket_f
from tests.support import ENHANCED, SAMPLE, read_file, sample

CONVERTER = Converter(load_scheme())


def test_a_parse_is_one_analysis_with_traces():
    parsed = load_parser().parse(scores.bare([sample(n) for n in range(1, 32)]), trees=True)
    for sentence in parsed:
        given = CONVERTER.graph(sentence.tree)
        assert {arc.ends for arc in given.arcs} == {arc.ends for arc in sentence.graph.arcs}
    assert "(NP (-NONE- *T*-1))" in str(parsed[6].tree)


def test_trees_from_gold_arcs_have_the_gold_brackets():
    golds = scores.converted("wsj-sample/dev")[::30]
    ours = with_trees([Sentence(s.id, s.tokens, s.graph) for s in golds], CONVERTER, load_parser())
    assert bracket_f(ours, golds) >= 93
    assert [s.graph for s in ours] == [s.graph for s in golds]


def test_the_command_builds_trees_keeps_good_ones_and_names_what_it_cannot_fit(tmp_path, capsys):
    arcs, out = tmp_path / "arcs.conllx", tmp_path / "out.conllu"
    main(["convert", str(SAMPLE), "-o", str(arcs)])
    assert main(["trees", str(arcs), "-o", str(out), "--jobs", "1"]) == 0
    built, _ = read_file(out)
    assert built[0].tree == sample(1).tree
    differing = [s for s in built if contradictions(replace(s))]
    assert capsys.readouterr().err.count("No tree was found") == len(differing)
    assert main(["trees", str(SAMPLE), "-o", str(out), "--jobs", "1"]) == 0
    assert [s.tree for s in read_file(out)[0]] == [sample(n).tree for n in range(1, 32)]
    (ud := tmp_path / "ud.conllu").write_text(ENHANCED + "1\tIce\t_\t_\t_\t_\t_\t_\t_\t_\n\n")
    assert main(["trees", str(ud), "-o", str(out), "--jobs", "1"]) == 1
    assert [s.tree is not None for s in read_file(out)[0]] == [True, False]
