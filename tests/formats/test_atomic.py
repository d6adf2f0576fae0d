import errno
import os
import stat
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from arcloom.formats import atomic
from arcloom.formats.atomic import replace_file, rescued_copies, shortened_name

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX permissions")


@pytest.fixture
def path(tmp_path):
    (tmp_path / "a.conllu").write_text("old text")
    return tmp_path / "a.conllu"


def write(path, data=b"new"):
    with replace_file(path) as stream:
        stream.write(data)


def killed_writer(path, setup="", step="pass"):
    """Run a writer that dies without cleaning up."""
    code = (
        f"import os, pathlib, sys\nfrom arcloom.formats import atomic\n{setup}\n"
        f"with atomic.replace_file(pathlib.Path(sys.argv[1])) as stream:\n"
        f"    stream.write(b'new')\n    {step}"
    )
    assert subprocess.run([sys.executable, "-c", code, path], check=False).returncode == 9


@posix
def test_the_file_is_synced_before_the_rename_and_the_folder_after(path, monkeypatch):
    seen = []
    monkeypatch.setattr(
        atomic,
        "_sync",
        lambda fd: seen.append((stat.S_ISDIR(os.fstat(fd).st_mode), path.read_text())),
    )
    write(path)
    assert seen == [(False, "old text"), (True, "new")]


@posix
def test_the_full_sync_is_asked_for_where_there_is_one(path, monkeypatch):
    asked = []
    monkeypatch.setattr("fcntl.F_FULLFSYNC", 51, raising=False)
    monkeypatch.setattr("fcntl.fcntl", lambda _, command: asked.append(command))
    write(path)
    assert asked == [51, 51]


@posix
def test_a_private_draft_is_private_from_the_start_and_the_mode_is_kept(path):
    path.chmod(0o640)
    with replace_file(path) as stream:
        assert os.fstat(stream.fileno()).st_mode & 0o077 == 0
    assert stat.S_IMODE(path.stat().st_mode) == 0o640
    (usual := path.with_name("usual")).touch()
    write(new := path.with_name("new"))
    assert new.stat().st_mode == usual.stat().st_mode


@posix
@pytest.mark.parametrize("may_chown", [True, False])
def test_owner_and_group_are_kept(path, monkeypatch, may_chown):
    def refuse(*_):
        raise PermissionError

    if os.geteuid():
        pytest.skip("only root can set this up")
    os.chown(path, 1234, 2345)
    if not may_chown:
        monkeypatch.setattr(os, "chown", refuse)
    write(path)
    assert (path.stat().st_uid, path.stat().st_gid, path.read_text()) == (1234, 2345, "new")


def test_extended_attributes_are_kept(path):
    try:
        os.setxattr(path, "user.colour", b"red")
    except (AttributeError, OSError):
        pytest.skip("no extended attributes here")
    write(path)
    assert os.getxattr(path, "user.colour") == b"red"


@pytest.mark.parametrize("data", [b"", b"new", b"a new and longer text"])
def test_hard_links_are_kept(path, data):
    (link := path.with_name("link")).hardlink_to(path)
    write(path, data)
    assert (link.read_bytes(), link.samefile(path)) == (data, True)
    assert len(list(path.parent.iterdir())) == 2


def test_a_full_disk_leaves_a_linked_file_as_it_was(path, monkeypatch):
    def fill(_, writer):
        writer.write(b"xx")
        raise OSError(errno.ENOSPC, "No space left on device")

    path.with_name("link").hardlink_to(path)
    monkeypatch.setattr("shutil.copyfileobj", fill)
    with pytest.raises(OSError, match="No space"):
        write(path, b"a new and longer text")
    assert (path.read_text(), len(list(path.parent.iterdir()))) == ("old text", 2)


def test_the_only_whole_copy_outlasts_a_crash_and_later_writes(path):
    path.with_name("link").hardlink_to(path)
    killed_writer(
        path, "atomic._copy = lambda _, fd, start: start or (os.write(fd, b'n'), os._exit(9))"
    )
    assert path.read_text() == "nld text"
    write(path, b"other")
    assert [copy.read_text() for copy in rescued_copies(path)] == ["new"]


def test_a_dead_writers_draft_is_removed_and_a_live_ones_is_not(path):
    killed_writer(path, step="os._exit(9)")
    (stale,) = path.parent.glob(".*.part")
    with replace_file(path) as live:
        assert not stale.exists()
        live.write(b"last")
        write(path)
    assert [file.read_text() for file in path.parent.iterdir()] == ["last"]


def test_a_name_of_many_bytes_can_be_written(tmp_path):
    write(path := tmp_path / ("鱼" * 82 + ".conllu"))
    assert path.read_text() == "new"


@given(st.text(), st.integers(0, 20))
def test_a_shortened_name_is_the_longest_ending_that_fits(text, most):
    short = shortened_name(text, most)
    assert text.endswith(short)
    assert len(short.encode()) <= most
    assert short == text or len(text[-len(short) - 1 :].encode()) > most
