import shutil

import pytest

from arcloom.formats.registry import FORMATS
from arcloom.workbench.checks import Origin
from arcloom.workbench.preferences import Preferences
from arcloom_app.cli import main
from tests.frame_files import BROKEN, write_frames
from tests.support import SAMPLE, read_file


@pytest.fixture
def frames(tmp_path):
    return write_frames(tmp_path / "frames")


@pytest.fixture
def pointers(trees):
    return shutil.copyfile(SAMPLE.with_suffix(".prop"), trees.with_suffix(".prop"))


def at_mend(user, trees, pointers, frames=None):
    bench = user.open(trees, gold=[pointers])
    if frames:
        user.will("A folder…", frames).bench.roles.frames.choose()
    user.settle()
    user.go(2)
    bench.focus.show_predicate(4)
    return bench


def test_the_choice_is_remembered_and_a_folder_that_has_gone_gets_a_hint(
    new_user, trees, pointers, frames
):
    at_mend(new_user(), trees, pointers, frames).close()
    bench = at_mend(new_user(), trees, pointers)
    assert bench.roles.rolesets.named("R-A0") == "R-A0: mender"
    bench.close()
    shutil.rmtree(frames)
    bench = at_mend(user := new_user(), trees, pointers)
    assert "no longer" in bench.roles.rolesets.summary
    assert (user.notices(), bench.checks.problems, bench.checks.live.findings) == ("", {}, [])
    bench.checks.check_corpus()
    assert bench.messages.prompt.startswith("Roles are not checked.")
    bench.roles.frames.forget()
    assert (bench.roles.rolesets.summary, Preferences.load().frames) == ("", "")


def test_opening_a_corpus_at_once_does_not_lose_the_choice(user, trees, frames):
    user.will("A folder…", frames).bench.roles.frames.choose()
    assert user.open(trees).roles.frames.lexicon and Preferences.load().frames == str(frames)


def test_a_wrong_choice_does_not_cost_the_frames_in_use(user, trees, pointers, frames, tmp_path):
    bench = at_mend(user, trees, pointers, frames)
    user.will("A zip…", trees).bench.roles.frames.choose()
    user.settle()
    assert "cannot be read" in user.notices()
    assert bench.roles.rolesets.present and Preferences.load().frames == str(frames)


def test_a_malformed_file_is_reported_and_stays_so_in_the_next_corpus(user, trees, tmp_path):
    user.will("A zip…", write_frames(tmp_path / "f.zip", wait=BROKEN)).bench.roles.frames.choose()
    user.settle()
    assert "4 rolesets read from f.zip. wait.xml:3: The XML is malformed" in user.questions[-1]
    assert [problem.line for problem in user.open(trees).checks.problems[Origin.FRAME_FILES]] == [3]


def test_only_the_rolesets_numbered_roles_are_offered(user, trees, pointers, frames):
    bench = at_mend(user, trees, pointers, frames)
    field = bench.fields.role(bench.sentence.proposition(4).arguments[0])
    offers = dict(field.offers(""))
    assert [role for role in offers if role[3].isdigit()] == ["ARG0", "ARG1"]
    assert (offers["ARG0"], offers["ARGM-LOC"], offers["ARGM-TMP"]) == (
        "mender",
        "workshop",
        "time",
    )
    field.enter("A2")
    assert bench.messages.notice.text.startswith("mend.01 has no ARG2. Its roles are ARG0: mender")
    user.offer("Use it anyway")
    assert bench.roles.rolesets.flag == "mend.01 has no ARG2."
    assert [(f.kind, f.words) for f in bench.checks.live.findings] == [
        ("role not in roleset", (1, 4))
    ]


def test_a_check_that_begins_before_the_frames_are_read_uses_them(user, trees, pointers, frames):
    bench = user.open(trees, gold=[pointers])
    user.will("A folder…", frames).bench.roles.frames.choose()
    bench.checks.check_corpus()
    user.settle()
    assert "leave.11" in bench.checks.findings[0].finding.message


def test_another_roleset_is_undone_saved_and_exported(
    new_user, trees, pointers, frames, tmp_path, capsys
):
    bench = at_mend(user := new_user(), trees, pointers, frames)
    before = pointers.read_text()
    user.will("mend.02").bench.roles.rolesets.choose()
    bench.history.undo()
    assert bench.sentence.proposition(4).roleset == "mend.01"
    bench.history.redo()
    assert user.save()
    assert pointers.read_text() == before.replace("1 4 gold mend.01", "1 4 gold mend.02")
    assert at_mend(new_user(), trees, pointers).sentence.proposition(4).roleset == "mend.02"
    user.always.append("Export without them")
    for name in ("conll08", "conll09", "conllu"):
        user.will(out := tmp_path / f"out.{name}").bench.exporting.export(FORMATS[name])
        user.settle()
        assert read_file(out)[0][1].proposition(4).roleset == "mend.02"
    capsys.readouterr()
    for roles in ([tmp_path / "out.conll09"], [trees, "--propbank", pointers]):
        assert main(["check", *map(str, roles), "--frames", str(frames)]) == 1
        assert "role not in roleset: “mend” (4) has ARG0 on “Mira” (1)" in capsys.readouterr().out


def test_the_command_says_when_it_has_no_roles_or_no_frames(trees, pointers, frames, capsys):
    assert main(["check", str(trees), "--frames", str(frames)]) == 0
    assert "--propbank" in capsys.readouterr().err
    assert main(["check", str(trees), "--propbank", str(pointers), "--frames", str(trees)]) == 1
    output = capsys.readouterr()
    assert "No PropBank rolesets" in output.err and "roleset" not in output.out
