"""Writing a file so that a failure or a crash leaves the old one whole."""

import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from solver.errors import InputError
from solver.formats.messages import printable
from solver.formats.source import reason


class WriteError(InputError):
    """A file could not be written. The message says which and why."""


@contextmanager
def atomic_path(path: str | Path) -> Iterator[Path]:
    """Yield an empty file beside `path`, which replaces `path` if the block succeeds."""
    try:
        target, old = _writable_target(path)
        # The suffix stays because some writers choose their format by it.
        temporary = target.with_name(f".bdmmn-{os.urandom(6).hex()}{target.suffix[:16]}")
        try:
            # The system applies the umask to a new file. An old one may be private.
            temporary.touch(0o600 if old else 0o666, exist_ok=False)
            yield temporary
            _flush(temporary, os.O_RDWR)
            if old:
                _copy_permissions(old, temporary)
            temporary.replace(target)
        finally:
            with suppress(OSError):
                temporary.unlink()
    except OSError as error:
        raise WriteError(f"cannot write {printable(str(path))}: {reason(error)}") from error
    # The file is in place by now, and not every system can flush a folder.
    with suppress(OSError):
        _flush(target.parent, os.O_RDONLY)


def _writable_target(path: str | Path) -> tuple[Path, os.stat_result | None]:
    """The file behind any links, and its status if it exists."""
    try:
        target = Path(os.path.realpath(path))
        old = Path(path).stat()
    except ValueError as error:
        raise OSError("this is not a valid file name") from error
    except FileNotFoundError:
        if not target.parent.is_dir() or str(path).endswith(("/", os.sep)):
            raise OSError("the folder does not exist") from None
        return target, None
    if not stat.S_ISREG(old.st_mode):
        raise OSError("it is a folder" if stat.S_ISDIR(old.st_mode) else "it is not a regular file")
    # Renaming over a file needs no permission on the file itself.
    if not (old.st_mode & 0o222 and os.access(target, os.W_OK)):
        raise OSError("the file is read-only")
    return target, old


def _copy_permissions(old: os.stat_result, path: Path) -> None:
    # Only root may keep another's ownership, and some file systems have no modes.
    if hasattr(os, "chown"):
        for owner in (-1, old.st_uid):
            with suppress(OSError):
                os.chown(path, owner, old.st_gid)
    with suppress(PermissionError):
        path.chmod(stat.S_IMODE(old.st_mode))


def _flush(path: Path, mode: int) -> None:
    descriptor = os.open(path, mode)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)
