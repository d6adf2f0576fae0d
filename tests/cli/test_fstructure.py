import pytest

from arcloom.parsing.pcfg.grammar import train_pcfg
from arcloom_app.cli import main
from tests.support import SAMPLE, one, read_file

TREE = "(S (NP-SBJ (NNP Mira)) (VP (VBZ mends) (NP (NN canvas))))\n"


@pytest.fixture
def run(tmp_path, capsys):
    def run(text, *options):
        (tmp_path / "in").write_text(text, "utf-8")
        status = main(["fstructure", str(tmp_path / "in"), "--jobs", "1", *map(str, options)])
        return status, *capsys.readouterr()

    return run


def test_triples_are_written_as_in_the_paper(run):
    status, out, _ = run(TREE, "--preds-only")
    assert (status, out.split("\n")[2:]) == (
        0,
        ["subj(mend~0,Mira~1)", "obj(mend~0,canvas~2)", "", ""],
    )


def test_relations_and_parc_entries(run):
    assert "(ncsubj mends Mira _)\n(dobj mends canvas)\n" in run(TREE, "--to", "gr")[1]
    out = run(TREE, "--to", "parc")[1]
    assert out.startswith("sentence(\n")
    assert "\n  tense(mend~0, pres)\n" in out


def test_the_extension_chooses_the_format(tmp_path):
    assert main(["fstructure", str(SAMPLE), "-o", str(tmp_path / "out.parc")]) == 0
    found, problems = read_file(tmp_path / "out.parc", "parc")
    assert ([s.id for s in found], problems) == ([f"sample-{n}" for n in range(1, 32)], [])


def test_text_is_parsed_first(run):
    status, out, _ = run("The cook opened the door.\n", "--lines")
    assert status == 0
    assert "subj(open~0,cook~1)\nobj(open~0,door~2)\n" in out


def test_a_pcfg_parses_a_banks_sentences(run, tmp_path):
    train_pcfg([one(TREE)], tmp_path / "model", False)
    bank = "# text = Mira mends canvas\nsubj(x~0,y~1)\n"
    assert "subj(mend~0,Mira~1)" in run(bank, "--model", tmp_path / "model")[1]
    assert "subj(x~0,y~1)" in run(bank, "--as-given")[1]


def test_a_bank_without_text_is_reported(run):
    status, out, err = run("subj(x~0,y~1)\n")
    assert (status, out, "no words" in err) == (1, "", True)


def test_a_clash_is_a_warning_and_a_bad_tree_a_fault(run):
    status, out, err = run("(S (NP-SBJ (NN cod)) (NP-SBJ (NN ling)) (VP (VBD swam)))\n")
    assert (status, "subj(swim~0,cod~1)" in out) == (0, True)
    assert "in:1: warning: in-1: SUBJ clashes" in err
    status, out, _ = run("(S (NP (NN cod)\n\n" + TREE)
    assert (status, "subj(mend~0,Mira~1)" in out) == (1, True)


def test_a_faulty_resolver_stops_before_anything_is_written(run, tmp_path):
    status, _, err = run(TREE, "--resolver", SAMPLE, "-o", tmp_path / "out")
    assert (status, "train lfg" in err, (tmp_path / "out").exists()) == (1, True, False)


@pytest.mark.parametrize(
    "options", [["-o", "x.conllu"], ["--reading", "A2"], ["--to", "gr", "--preds-only"]]
)
def test_wrong_usage(run, options):
    with pytest.raises(SystemExit, match="2"):
        run(TREE, *options)


def test_attributes_of_xle_that_the_parc_700_lacks_are_kept_or_named(run):
    facts = [
        "attr(var(0),'PRED'),semform('hunt',1,[],[])",
        "attr(var(0),'ADJUNCT-QT'),var(1)",
        "attr(var(0),'CHECK'),var(3)",
        "attr(var(1),'PRED'),semform('say',3,[],[])",
        "attr(var(1),'SUBJ'),var(2)",
        "attr(var(2),'PRED'),semform('Ann',2,[],[])",
        "attr(var(2),'CASE'),'nom'",
        "attr(var(3),'_SUBCAT-FRAME'),'V-SUBJ'",
    ]
    constraints = ",".join(f"cf(1,eq({fact}))" for fact in facts)
    _, out, err = run(f"fstructure('Hunt, Ann says.',[],[],[],[{constraints}],[]).\n", "--as-given")
    assert out.split()[-3:] == ["adjunct_qt(hunt~0,say~1)", "subj(say~1,Ann~2)", "case(Ann~2,nom)"]
    assert "CHECK" in err
