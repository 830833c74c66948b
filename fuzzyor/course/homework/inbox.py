"""The files that a class handed in: a folder or a ZIP, and the ZIPs inside.

Nothing is unpacked to the disk, so an entry's name is only ever text.
"""

import os
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from html.parser import HTMLParser
from io import BytesIO, FileIO
from pathlib import Path
from typing import IO, NamedTuple

from fuzzyor.course.homework.files import MAX_BYTES
from fuzzyor.course.homework.platforms import is_typed_in
from fuzzyor.model.errors import InputError

MOST_DEPTH = 3
MOST_FILES, MOST_MEGABYTES = 20_000, 500
MOST_FILES_EACH, MOST_MEGABYTES_EACH = 200, 100

_LITTER = re.compile(r"\.(?!\.?$).*|~\$.*|__MACOSX|Thumbs\.db|desktop\.ini")
_MEDIA = {
    rb"%PDF-": "application/pdf",
    rb"\x89PNG": "image/png",
    rb"\xff\xd8\xff": "image/jpeg",
    rb"GIF8": "image/gif",
    rb"RIFF....WEBP": "image/webp",
    rb"....ftyp": "image/heic",
    rb"II\*\0|MM\0\*": "image/tiff",
}
_FOR_A_PERSON = re.compile(
    r".*(\.(pdf|jpe?g|png|gif|hei[cf]|webp|bmp|tiff?|docx?|odt|rtf|pages)|_link\.html)", re.I | re.S
)
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, NotImplementedError)


class File(NamedTuple):
    """What a file holds, or its `fault`. One `for_a_person`, such as a photo, is not read."""

    name: str
    data: bytes = b""
    fault: str = ""
    for_a_person: bool = False


class _TooMuchError(InputError):
    pass


def files_in(source: Path, is_someones: Callable[[str], bool], only: str = "") -> Iterator[File]:
    """Go through all that was handed in. A ZIP that is one student's has limits of its own.

    If `only` names a file, give that one, and read it even if it is for a person.
    """
    inbox = _Inbox(source.name, MOST_FILES, MOST_MEGABYTES, is_someones, only)
    if source.is_dir():
        yield from inbox.folder(source)
    elif not source.is_file():
        raise InputError(f"There is no folder or file {source}.")
    elif archive := _archive_at(source):
        with archive:
            yield from inbox.entries(archive, "", 1)
    else:
        yield from inbox.file(shown(source.name), partial(FileIO, source), 0)


def _archive_at(path: Path) -> zipfile.ZipFile | None:
    """A workbook is a ZIP too, and a download that was cut short is not."""
    try:
        archive = zipfile.ZipFile(path)
    except _DAMAGE:
        if _is_zip(path.name):
            raise InputError(f"{path.name} is not a whole ZIP file. Download it again.") from None
        return None
    return None if _is_document(archive) else archive


def media_type(data: bytes) -> str:
    """Tell a picture or a PDF by its first bytes, whatever its name says."""
    return next((kind for start, kind in _MEDIA.items() if re.match(start, data, re.S)), "")


def shown(name: str) -> str:
    return "".join(char if char.isprintable() else "?" for char in name)


def _is_document(archive: zipfile.ZipFile) -> bool:
    return bool({"[Content_Types].xml", "mimetype"} & {*archive.namelist()})


@dataclass
class _Inbox:
    """A class's download, or one student's ZIP in it. Neither may unpack without end."""

    name: str
    most_files: int
    most_megabytes: int
    is_someones: Callable[[str], bool]
    only: str
    files: int = 0
    size: int = 0

    def spend(self, files: int, size: int) -> None:
        self.files, self.size = self.files + files, self.size + size
        if self.files > self.most_files or self.size > self.most_megabytes * 10**6:
            raise _TooMuchError(
                f"{self.name} is past the limit of {self.most_files:,} files and "
                f"{self.most_megabytes:,} MB unpacked, photos and documents aside."
            )

    def folder(self, folder: Path) -> Iterator[File]:
        closed: list[OSError] = []
        for parent, folders, names in os.walk(folder, onerror=closed.append):
            folders[:] = sorted(name for name in folders if not _LITTER.fullmatch(name))
            for path in (Path(parent, x) for x in sorted(names) if not _LITTER.fullmatch(x)):
                name = shown(path.relative_to(folder).as_posix())
                if path.is_symlink() or not path.is_file():
                    yield File(name, fault=f"{name} is a link or a device, and is not read.")
                else:
                    yield from self.file(name, partial(FileIO, path), 0)
        for name in (shown(str(error.filename)) for error in closed):
            yield File(name, fault=f"Cannot open the folder {name}.")

    def entries(self, archive: zipfile.ZipFile, start: str, depth: int) -> Iterator[File]:
        # An entry cannot unpack to more than its directory says, so this is known at once.
        self.spend(len(archive.infolist()), sum(map(self.cost, archive.infolist())))
        for entry in sorted(archive.infolist(), key=lambda entry: entry.filename):
            parts = _name_of(entry).replace("\\", "/").split("/")
            name = start + shown("/".join(parts))
            if not parts[-1] or any(map(_LITTER.fullmatch, parts)):
                continue
            if entry.flag_bits & 1:
                yield File(name, fault=f"{name} has a password.")
            elif entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                # The other methods cannot be stopped at a size.
                yield File(name, fault=f"{name} is packed in an unusual way. Unpack it first.")
            else:
                yield from self.file(name, partial(archive.open, entry), depth)

    def cost(self, entry: zipfile.ZipInfo) -> int:
        """Give the most that will be read of an entry."""
        if _FOR_A_PERSON.fullmatch(entry.filename) or self.is_own_zip(_name_of(entry)):
            return 0
        return entry.file_size if _is_zip(entry.filename) else min(entry.file_size, MAX_BYTES)

    def is_own_zip(self, name: str) -> bool:
        return _is_zip(name) and self.is_someones(name)

    def file(self, name: str, opened: Callable[[], IO[bytes]], depth: int) -> list[File]:
        if self.only and not f"{self.only}/".startswith(f"{name}/"):
            return []
        inbox = self
        if own := self.is_own_zip(name):
            inbox = _Inbox(name, MOST_FILES_EACH, MOST_MEGABYTES_EACH, lambda _: False, self.only)
        try:
            with opened() as file:
                data = file.read(16)
                if media_type(data) or (data and _FOR_A_PERSON.fullmatch(name)):
                    whole = data + file.read(MOST_MEGABYTES_EACH * 10**6) if self.only else b""
                    return [File(name, whole, for_a_person=True)]
                limit = inbox.most_megabytes * 10**6 if _is_zip(name) else MAX_BYTES
                while len(data) <= limit and (more := file.read(min(16 * len(data), limit // 5))):
                    data += more
            if not _is_zip(name):
                return [File(name, _typed_text(data) if is_typed_in(name) else data)]
            inbox.spend(0, len(data) * (own or not depth))
            with zipfile.ZipFile(BytesIO(data)) as archive:
                if _is_document(archive):
                    return [File(name, data)]
                if depth >= MOST_DEPTH:
                    return [File(name, fault=f"{name} lies more than {MOST_DEPTH} ZIPs deep.")]
                inside = inbox.entries(archive, f"{name}/", depth + 1)
                return list(inside) or [File(name, fault=f"{name} holds no file.")]
        except _TooMuchError as error:
            if not own:
                raise
            return [File(name, fault=str(error))]
        except _DAMAGE:
            return [File(name, fault=f"{name} is damaged, or cannot be opened.")]


def _is_zip(name: str) -> bool:
    return name.lower().endswith(".zip")


class _Lines(HTMLParser):
    """Gathers the text of a page, with its lines and cells as an editor showed them."""

    text = ""

    def handle_starttag(self, tag: str, attrs: object) -> None:
        self.text += "\n" * (tag in ("p", "br", "div", "tr", "li", "pre"))

    def handle_endtag(self, tag: str) -> None:
        self.text += "\t" * (tag in ("td", "th"))
        if tag == "head":
            self.text = ""

    def handle_data(self, data: str) -> None:
        self.text += data.replace("\xa0", " ")


def _typed_text(page: bytes) -> bytes:
    lines = _Lines()
    lines.feed(page.decode(errors="replace"))
    lines.close()
    return re.sub(r"\n\s*\n", "\n\n", lines.text).strip().encode()


def _name_of(entry: zipfile.ZipInfo) -> str:
    """Many programs write a name in UTF-8 and do not say so."""
    try:
        return entry.filename.encode("cp437").decode()
    except UnicodeError:
        return entry.filename
