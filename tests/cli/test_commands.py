import gzip
import json
import re
import shutil
import subprocess
import sys
from types import SimpleNamespace
from xml.etree import ElementTree

import pytest

from arcloom.corpus import workers
from arcloom_app.cli import main
from tests.corpora import corpus
from tests.support import ENHANCED, SAMPLE, arcs, conllu_of, read_file, read_text, sample

HOSTILE = "(S (NP-SBJ-1 (NN R&D_#1) (SYM $) (SYM %) (NN <b>[x],=^~\\{)) (VP (VBD tried) (S (NP-SBJ (-NONE- *-1)) (VP (TO to) (VP (VB go) (ADVP (RB on)))))))"


@pytest.fixture
def run(capsys):
    def run(*arguments):
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as exit:
            status = exit.code
        return status, *capsys.readouterr()

    return run


def test_convert_reads_standard_input_and_loads_no_heavy_library():
    script = "import sys; from arcloom_app.cli import main; main(['convert', '-']); print(*sys.modules, file=sys.stderr)"
    done = subprocess.run(
        [sys.executable, "-c", script],
        input=gzip.compress(SAMPLE.read_bytes()),
        capture_output=True,
    )
    assert read_text(done.stdout.decode())[0][1].id == "stdin-2"
    assert not {"PySide6", "nltk", "numpy", "networkx"} & set(done.stderr.decode().split())


def test_convert_options(run):
    (sentence,) = read_text(
        run("convert", SAMPLE, "--scheme", "lth2007", "--no-traces", "--tree")[1]
    )[0][6:7]
    assert (arcs(sentence), sentence.graph.secondary) == (
        arcs(sample(7, "lth2007", traces=False)),
        (),
    )


def test_several_processes_keep_the_order(run, tmp_path):
    (big := tmp_path / "big.mrg").write_bytes(SAMPLE.read_bytes() * 40)
    assert run("convert", big, "--jobs", 2)[:2] == run("convert", big, "--jobs", 1)[:2]


def test_faulty_input_gives_status_1_and_the_rest_is_written(run, tmp_path):
    (path := tmp_path / "t.mrg").write_text("( (NP (NN cod)\n( (CODE x))\n( (NP (NN eel)))\n")
    status, _, errors = run("convert", path, "-o", tmp_path / "out.conllx")
    assert (
        status,
        "t.mrg:1:" in errors,
        "overt word: 1" in errors,
        "constituent trees: 1" in errors,
    ) == (1, True, True, True)
    assert [s.text for s in read_file(tmp_path / "out.conllx")[0]] == ["eel"]


@pytest.mark.parametrize(
    "arguments",
    [
        ["convert"],
        ["convert", "absent.mrg"],
        ["convert", SAMPLE, "-o", SAMPLE],
        ["convert", SAMPLE, "-o", "out.docx"],
        ["convert", SAMPLE, "--scheme", "stanford"],
        ["boundaries", SAMPLE, "--level", "9"],
        ["search", SAMPLE, "--dependency", "V -["],
        ["render", SAMPLE],
        ["framenet", SAMPLE],
    ],
)
def test_wrong_usage_gives_status_2(run, qapp, arguments):
    assert run(*arguments)[0] == 2


def test_conllu_to_conllu_changes_nothing_and_trees_come_back_escaped(run, tmp_path):
    (path := tmp_path / "t.conllu").write_text(ENHANCED)
    assert run("convert", path)[:2] == (0, ENHANCED)
    (trees := tmp_path / "t.mrg").write_text("(NP (-LRB- -LRB-) (CD 1\\/2))\n")
    run("convert", trees, "-o", path)
    assert run("convert", path, "--to", "mrg")[1] == trees.read_text()


def test_boundaries_are_the_same_through_conll2009(run, tmp_path):
    outputs = []
    for name in ("x.conll09", "x.conllu"):
        assert (
            run(
                "convert", SAMPLE, "--propbank", SAMPLE.with_suffix(".prop"), "-o", tmp_path / name
            )[0]
            == 0
        )
        outputs.append(
            [json.loads(line) for line in run("boundaries", tmp_path / name)[1].splitlines()]
        )
    # CoNLL-2009 also has a relative pronoun among the heads, as `R-A0`.
    spans = [sorted(str(line | {"heads": None}) for line in output) for output in outputs]
    assert spans[0] == spans[1]
    assert {
        "sentence": 4,
        "predicate": 3,
        "role": "ARG1",
        "heads": [2, 4],
        "tokens": [1, 2, 4, 5, 6],
    } in outputs[0]


def test_misaligned_pointers_give_status_1(run):
    folder = corpus("masc/misaligned")
    status, _, errors = run("convert", folder, "--propbank", folder)
    assert (status, "does not fit tree" in errors) == (1, True)


def test_evaluate_gives_unrounded_percentages_and_significance(run, tmp_path):
    words = "Seals/NNS/2/{} eat/VBP/0/ROOT ././2/P".format
    for name, label in (("gold", "SBJ"), ("system", "OBJ")):
        (tmp_path / name).write_text("".join(conllu_of(words(label), f"s{n}") for n in range(12)))
    report = json.loads(
        run("evaluate", tmp_path / "gold", tmp_path / "system", tmp_path / "gold", "--json")[1]
    )
    assert (report["uas"], report["las"]) == (100, pytest.approx(200 / 3, abs=1e-9))
    assert [(row[0], row[-1]) for row in report["tables"]["Significance"]["rows"]] == [
        ("UAS", "no"),
        ("LAS", "yes"),
    ]
    run("evaluate", tmp_path / "gold", tmp_path / "system", "-o", tmp_path / "r.html")
    page = (tmp_path / "r.html").read_text("utf-8")
    assert ("<svg" in page, re.search("src=|href=|<script", page)) == (True, None)


def test_evaluate_scores_f_structures_from_trees_and_from_written_triples(run, tmp_path):
    gold = SAMPLE.with_suffix(".parc")
    run("fstructure", SAMPLE, "--to", "parc", "-o", tmp_path / "sample.parc")
    for system in (SAMPLE, tmp_path / "sample.parc"):
        rows = json.loads(run("evaluate", gold, system, "--json")[1])["tables"]["Scores"]["rows"]
        assert 90 < {row[0]: row[1] for row in rows}["F-structures, preds only"] < 100


def test_search_and_check(run, tmp_path):
    assert run("search", SAMPLE, "--dependency", "V -[LGS]-> P")[1].endswith(
        "sample-5\t5,6\tThe old chart was «drawn by» a whaler .\n"
    )
    assert run("check", SAMPLE)[:2] == (0, "")
    (path := tmp_path / "t").write_text(conllu_of("a/X/2/x b/X/1/x"))
    status, output, _ = run("check", path)
    assert (status, "cycle" in output) == (1, True)


@pytest.mark.parametrize("layer", ["graph", "tree", "fstructure"])
def test_render_keeps_words_as_text(run, qapp, tmp_path, layer):
    (path := tmp_path / "t.mrg").write_text(HOSTILE)
    assert "<b>[x]" in "".join(
        ElementTree.fromstring(run("render", path, "--layer", layer)[1]).itertext()
    )


def test_render_writes_a_file_for_each_sentence_without_a_display(tmp_path, monkeypatch):
    for name in ("DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name, raising=False)
    subprocess.run(
        [
            sys.executable,
            "-m",
            "arcloom_app",
            "render",
            SAMPLE,
            "-o",
            tmp_path / "all",
            "--to",
            "pdf",
        ],
        check=True,
    )
    assert len(list((tmp_path / "all").iterdir())) == 31
    assert (tmp_path / "all" / "sample-2.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
@pytest.mark.parametrize("layer", ["graph", "tree", "fstructure"])
def test_latex_compiles_whatever_the_words(run, qapp, tmp_path, layer):
    (path := tmp_path / "t.mrg").write_text(HOSTILE)
    run("render", path, "--layer", layer, "-o", tmp_path / "f.tex")
    done = subprocess.run(
        ["pdflatex", "-interaction=nonstopmode", "f.tex"], cwd=tmp_path, capture_output=True
    )
    if re.search(rb"File `\S+' not found", done.stdout):
        pytest.skip("a LaTeX package is not installed")
    assert done.returncode == 0, done.stdout[-1500:]


def test_the_framenet_experiment_reports_every_scheme(run):
    path = corpus("masc/framenet/110CYL068.xml")
    tables = json.loads(run("framenet", path, "--verb", "help", "--json")[1])["tables"]
    assert [row[0] for row in tables["Role classification"]["rows"]][:3] == [
        "penn2malt",
        "lth2007",
        "conll2008",
    ]
    assert "Helper" in [row[1] for row in tables["Roles of “help”"]["rows"]]


@pytest.mark.skipif(sys.platform != "linux", reason="desktop entries are for Linux")
def test_the_desktop_entry_is_installed_and_removed(run, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path))
    entry = tmp_path / "applications" / "arcloom.desktop"
    run("desktop")
    assert f'Exec="{sys.executable}" -m arcloom_app %F' in entry.read_text()
    run("desktop", "--remove")
    assert not entry.exists()


@pytest.mark.parametrize("options", [[], ["--jobs", 200]])
def test_windows_gets_at_most_61_workers(run, tmp_path, monkeypatch, options):
    started = []

    def start_no_process(task):
        started.append(task)
        return SimpleNamespace(end=lambda: None)

    def work_here(shares, _):
        return (workers._Outcome(started[0](share)) for share in shares)

    monkeypatch.setattr(workers, "sys", SimpleNamespace(platform="win32", maxsize=sys.maxsize))
    monkeypatch.setattr(workers, "_Worker", start_no_process)
    monkeypatch.setattr(workers, "_share_out", work_here)
    monkeypatch.setattr("arcloom_app.cli.batch.available_cores", lambda: 128)
    monkeypatch.setattr("arcloom.corpus.batch._BATCH_CHARACTERS", 1)
    (path := tmp_path / "t.mrg").write_text("(NP (NN cod))\n" * 300)
    assert run("convert", path, *options)[::2] == (0, "Sentences written: 300.\n")
    assert len(started) == 61


def test_a_search_that_gives_up_keeps_its_matches(run, tmp_path):
    path, out = tmp_path / "t.conllu", tmp_path / "out"
    path.write_text(conllu_of("ab/X/0/ROOT") + conllu_of(f"{'a' * 60}bc/X/0/ROOT"))
    status, _, errors = run("search", path, "--dependency", 'N [form=re"(a|a)*b"]', "-o", out)
    assert (status, "takes too long on “aaaa" in errors) == (2, True)
    assert out.read_text("utf-8").count("«ab»") == 1


def test_evaluate_names_what_has_no_counterpart(run, tmp_path):
    shared = conllu_of("cod/X/0/ROOT", "a")
    (gold := tmp_path / "gold").write_text(shared + conllu_of("eel/X/0/ROOT", "b"))
    (system := tmp_path / "system").write_text(shared + conllu_of("ray/X/0/ROOT", "c"))
    status, output, errors = run("evaluate", gold, system)
    assert (status, "scored: 1. Without a gold counterpart: 1." in output) == (0, True)
    assert "sentence c is not in the gold data" in errors
    assert "Gold sentence b matches none of ours" in errors
