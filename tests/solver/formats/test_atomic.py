import errno
import os
import pickle
import stat

import pytest

from solver.formats import WriteError, atomic_path

posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX modes, links and pipes")


def write(path):
    with atomic_path(path) as temporary:
        temporary.write_text("new")


@pytest.fixture
def old(tmp_path):
    path = tmp_path / "figure.svg"
    path.write_text("old")
    return path


def test_the_old_file_stays_until_the_new_one_is_complete(old):
    with atomic_path(old) as temporary:
        temporary.write_text("new")
        assert (temporary.parent, temporary.suffix) == (old.parent, ".svg")
        assert old.read_text() == "old"
    assert (old.read_text(), list(old.parent.iterdir())) == ("new", [old])


@pytest.mark.parametrize(
    ("failure", "raised_as"),
    [
        (OSError(errno.ENOSPC, "No space left"), WriteError),
        (KeyboardInterrupt(), KeyboardInterrupt),
    ],
)
def test_a_failure_leaves_only_the_old_file(old, failure, raised_as):
    with pytest.raises(raised_as), atomic_path(old) as temporary:
        temporary.write_text("ne")
        raise failure
    assert (old.read_text(), list(old.parent.iterdir())) == ("old", [old])


@pytest.mark.parametrize(
    ("name", "cause"),
    [("figure.svg", "the file is read-only"), ("", "it is a folder"), ("a/b", "does not exist")],
)
def test_refusals_say_which_file_and_why(old, name, cause):
    old.chmod(0o444)
    with pytest.raises(WriteError) as raised:
        write(old.parent / name)
    message = str(pickle.loads(pickle.dumps(raised.value)))
    assert str(old.parent / name) in message and cause in message
    assert old.read_text() == "old"


@posix
def test_permissions(old):
    old.chmod(0o604)
    new = old.with_name("n" * 250)
    umask = os.umask(0o027)
    try:
        write(old)
        write(new)
    finally:
        os.umask(umask)
    assert [stat.S_IMODE(path.stat().st_mode) for path in (old, new)] == [0o604, 0o640]


@posix
def test_a_link_is_written_through(old):
    link = old.with_name("link")
    link.symlink_to(old.name)
    write(link)
    assert link.is_symlink() and old.read_text() == "new"


@posix
def test_a_pipe_is_not_replaced(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    with pytest.raises(WriteError, match="not a regular file"):
        write(tmp_path / "pipe")


def test_an_interrupt_just_as_the_temporary_file_appears_leaves_nothing(tmp_path, monkeypatch):
    def touch(path, *_, **__):
        path.write_bytes(b"")
        raise KeyboardInterrupt

    monkeypatch.setattr(type(tmp_path), "touch", touch)
    with pytest.raises(KeyboardInterrupt), atomic_path(tmp_path / "figure.pdf"):
        pass
    assert not list(tmp_path.iterdir())
