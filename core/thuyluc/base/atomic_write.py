"""Write a file or a folder completely or not at all, and never over an input file."""

import errno
import os
import secrets
import shutil
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from itertools import chain, count
from pathlib import Path

from thuyluc.base.errors import InputError, Place, Problem
from thuyluc.base.text import Text, _

_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


def write_whole(
    path: str | os.PathLike[str],
    data: bytes | Mapping[str, bytes],
    protect: Iterable[str | os.PathLike[str]] = (),
    owns: Callable[[str], bool] | None = None,
) -> None:
    """Write a file, or a folder's files by name. On `InputError`, nothing has changed.

    `protect` lists the input files, which are never replaced. In a folder, other files stay, except
    those that the format `owns`: left over from an earlier save, they would be read as part of this
    one.
    """
    path, inputs = Path(path), [Path(name) for name in protect]
    try:
        check_target(path, inputs, folder=not isinstance(data, bytes))
        # Through a link, it is the file behind it that changes.
        target = Path(os.path.realpath(path))
        if isinstance(data, bytes):
            _write_file(target, data)
            return
        if odd := [name for name in data if Path(name).name != name or name in ("", "..")]:
            raise ValueError(f"a folder's files must have plain names, not {odd}")
        present = [file.name for file in target.iterdir()] if target.exists() else []
        old = [name for name in present if name in data or (owns and owns(name))]
        for name in old:
            check_target(path / name, inputs)
        _write_folder(target, data, old)
    except PermissionError as error:
        cause = _("The file cannot be written: it is open in another program, or read-only.")
        mend = _("Close it in Word or Excel, or choose another name or folder.")
        raise _error(path, cause, mend) from error
    except OSError as error:
        raise unwritable(path, error) from error


def unwritable(path: Path, error: OSError) -> InputError:
    """The error to raise when the system refuses to write a file."""
    if is_disk_full(error):
        cause = _("The file cannot be written: the disk is full.")
        return _error(path, cause, _("Free some space, or choose another drive."))
    cause = _("The file cannot be written: {reason}.", reason=error.strerror or str(error))
    return _error(path, cause, _("Choose another name or folder."))


@contextmanager
def temporary_space(path: Path) -> Iterator[None]:
    """For a block that makes the data of `path`: a full disk raises `InputError`."""
    try:
        yield
    except Exception as error:
        if not is_disk_full(error):
            raise
        cause = _("The file cannot be written: the disk for temporary files is full.")
        mend = _("Free some space on the drive of the TEMP folder.")
        raise _error(path, cause, mend) from error


def is_disk_full(error: BaseException | None) -> bool:
    """Whether an error comes from a lack of space. Libraries wrap that in errors of their own."""
    return any(
        # The second is what `tempfile` says when it can write in none of its folders.
        one.errno in _NO_ROOM or "No usable temporary directory" in str(one)
        for one in causes(error)
        if isinstance(one, OSError)
    )


def causes(error: BaseException | None) -> list[BaseException]:
    """An error, and those that led to it."""
    found: list[BaseException] = []
    while error is not None and error not in found:
        found.append(error)
        error = error.__cause__ or error.__context__
    return found


def check_target(path: Path, protect: Iterable[Path] = (), *, folder: bool = False) -> None:
    """Raise `InputError` early, if `path` is an input, is locked, or has no folder to go in."""
    other_name = _("Choose another name or folder.")
    if not path.parent.is_dir():
        cause = _('There is no folder "{folder}".', folder=str(path.parent))
        raise _error(path, cause, _("Create it, or check the name."))
    if not path.exists():
        return
    if any(os.path.exists(name) and path.samefile(name) for name in protect):  # noqa: PTH110
        raise _error(path, _("This is the input, which is never written over."), other_name)
    if folder and not path.is_dir():
        raise _error(path, _("A file has this name, and a folder is needed."), other_name)
    if not folder and not path.is_file():
        raise _error(path, _("This name belongs to a folder or a device."), other_name)
    if not folder and (lock := _lock_of(path.resolve())):
        cause = _("The file is open in Word, Excel or LibreOffice.")
        mend = _('Close it there. If it is not open, delete the file "{lock}".', lock=lock.name)
        raise _error(path, cause, mend)
    if not os.access(path, os.W_OK):
        raise _error(path, _("The file is read-only."), other_name)


def _lock_of(path: Path) -> Path | None:
    """The lock file that Word, Excel or LibreOffice keeps beside an open file, if there is one."""
    names = [f"~${path.name}", f".~lock.{path.name}#"]
    if path.suffix.lower().startswith(".doc"):
        # Word's mark takes the place of up to two letters of a long name.
        names.append(f"~${path.name[min(max(len(path.stem) - 6, 0), 2) :]}")
    return next(filter(os.path.exists, map(path.with_name, names)), None)


def _error(path: Path, cause: Text, mend: Text) -> InputError:
    return InputError(Problem(cause, mend, Place(str(path))))


def _spare_name(folder: Path) -> Path:
    """A name for a temporary file in a folder."""
    return folder / f".thuyluc-{secrets.token_hex(6)}.tmp"


def _write_new(path: Path, data: bytes, like: Path) -> None:
    with path.open("xb") as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())
    # There may be no earlier file, and some drives keep no permissions.
    with suppress(OSError):
        shutil.copymode(like, path)


def _write_file(path: Path, data: bytes) -> None:
    spare = _spare_name(path.parent)
    try:
        _write_new(spare, data, path)
        spare.replace(path)
    finally:
        spare.unlink(missing_ok=True)


def _write_folder(path: Path, files: Mapping[str, bytes], old: list[str]) -> None:
    exists = path.exists()
    fresh = _spare_name(path if exists else path.parent)
    try:
        fresh.mkdir()
        for name, data in files.items():
            _write_new(fresh / name, data, path / name)
        if exists:
            _exchange(path, old, fresh)
            shutil.rmtree(fresh, ignore_errors=True)
        else:
            fresh.replace(path)
    except BaseException:
        shutil.rmtree(fresh, ignore_errors=True)
        raise


def _exchange(folder: Path, old: list[str], fresh: Path) -> None:
    """Move the old files aside and the new ones in; on any failure, move them all back."""
    aside = _spare_name(folder)
    moves = [(folder / name, aside / name) for name in old]
    moves += [(file, folder / file.name) for file in sorted(fresh.iterdir())]
    begun: list[tuple[Path, Path]] = []
    try:
        aside.mkdir()
        for source, target in moves:
            # Where case is ignored, a file of the user's may answer to a new file's name.
            if os.path.lexists(target):
                raise FileExistsError(target.name)
            # Noted first, since Ctrl-C may come just after the move.
            begun.append((source, target))
            source.replace(target)
        begun.clear()
        shutil.rmtree(aside, ignore_errors=True)
    except BaseException:
        for source, target in reversed(begun):
            if os.path.lexists(target):
                target.replace(source)
        shutil.rmtree(aside, ignore_errors=True)
        raise


def unused_path(name: str) -> Path:
    """The path of a new file or folder. Raises `InputError` if something has that name."""
    if os.path.lexists(name):
        cause = _("It exists already, and a new project never replaces anything.")
        raise InputError(Problem(cause, _("Choose another name or folder."), Place(name)))
    return Path(name)


def free_path(path: Path) -> Path:
    """`path` if nothing has that name; else the first free one of `NAME-2`, `NAME-3` and so on."""
    numbered = (path.with_stem(f"{path.stem}-{number}") for number in count(2))
    return next(one for one in chain([path], numbered) if not os.path.lexists(one))
