"""Files: read within a limit, and written whole or not at all."""

from __future__ import annotations

import os
import stat
from contextlib import suppress
from pathlib import Path
from typing import IO, TypeAlias

from fuzzyor.formats.limits import check_file_size
from fuzzyor.model.errors import InputError

FilePath: TypeAlias = str | os.PathLike[str]
Source: TypeAlias = FilePath | IO[bytes] | IO[str]

_BLOCK = 1 << 24


def contents(source: Source) -> tuple[str | bytes, str]:
    """Return what a path or an open file holds, and what messages should call it."""
    if isinstance(source, str | os.PathLike):
        name = os.fspath(source)
    elif hasattr(source, "read"):
        name = source.name if isinstance(getattr(source, "name", None), str) else "the table"
        name = "standard input" if name == "<stdin>" else name
    else:
        raise InputError(
            f"Cannot read a table from a {type(source).__name__}. "
            "Give a path, an open file or a DataFrame."
        )
    if "\n" in name:
        raise InputError("This is a table's text, not the name of a file. Give it to parse().")
    try:
        if not isinstance(source, str | os.PathLike):
            return _drained(source, name), name
        with Path(name).open("rb") as file:
            check_file_size(os.fstat(file.fileno()).st_size, name)
            return _drained(file, name), name
    except InputError:
        raise
    except FileNotFoundError:
        raise InputError(f"There is no file {name}. Check its name and its folder.") from None
    except UnicodeError:
        cause = "is not in the encoding that it was opened with. Open it in mode 'rb'."
        raise InputError(f"{name} {cause}") from None
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot read {name}: {_cause(error)}.") from None


def _drained(file: IO[bytes] | IO[str], name: str) -> str | bytes:
    """Read to the end, which a pipe may never reach."""
    blocks = [file.read(_BLOCK)]
    while blocks[-1]:
        check_file_size(sum(map(len, blocks)), name)
        blocks.append(file.read(_BLOCK))
    return blocks[0][:0].join(blocks)  # type: ignore[arg-type]


def write_atomically(path: FilePath, data: str | bytes) -> None:
    """Write a file whole, or leave what was there. Text is written as UTF-8.

    Parameters
    ----------
    path : str or path
        Where to write. A link is followed, and an existing file keeps its permissions.
    data : str or bytes
        What to write.

    Examples
    --------
    >>> path = getfixture("tmp_path") / "note.txt"
    >>> write_atomically(path, "done")
    >>> path.read_text()
    'done'
    """
    try:
        _replace(Path(path), data.encode() if isinstance(data, str) else data)
    except FileNotFoundError:
        raise InputError(f"Cannot write {path}: there is no folder {Path(path).parent}.") from None
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot write {path}: {_cause(error)}.") from None


def _replace(path: Path, data: bytes) -> None:
    if path.exists() and not path.is_file():  # a pipe or a device must not be replaced
        path.write_bytes(data)
        return
    path = Path(os.path.realpath(path))
    if path.exists() and not os.access(path, os.W_OK):
        raise PermissionError("it is read-only")
    draft = path.with_name(f".{os.urandom(8).hex()}.part")
    try:
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if path.exists():
            draft.chmod(stat.S_IMODE(path.stat().st_mode))
        draft.replace(path)
    finally:
        with suppress(OSError):
            draft.unlink()


def _cause(error: Exception) -> str:
    if isinstance(error, IsADirectoryError):
        return "it is a folder, not a file"
    return (getattr(error, "strerror", None) or str(error)).lower().rstrip(".")
