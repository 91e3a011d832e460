"""A file to read from: the one place where input is opened, measured and decoded."""

import codecs
import io
import os
import re
import stat
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from typing import BinaryIO

from ninepath.errors import InputError
from ninepath.formats.files import limits
from ninepath.formats.files.opened import note_input

FilePath = str | os.PathLike[str]

_HEAD_BYTES = 2**16
# UTF-32 comes first, since its little-endian mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_ENCODING_REMEDY = "Save the file as UTF-8, or name its encoding with --encoding (encoding=)."


class Source:
    """It can be read many times, and holds nothing open. Only a pipe is kept in memory."""

    def __init__(self, path: FilePath, encoding: str | None = None) -> None:
        self.name = path_text(path)
        self.warnings: list[str] = []
        self._given_encoding = encoding
        self._piped: bytes | None = None
        with self.open() as file:
            status = os.fstat(file.fileno())
            note_input(self.name, status)
            if not stat.S_ISREG(status.st_mode):
                self._piped = file.read(limits.MOST_BYTES + 1)
        if max(status.st_size, len(self._piped or b"")) > limits.MOST_BYTES:
            raise limits.too_large(self.name)
        with self.open() as file:
            self.head = file.read(_HEAD_BYTES)
        if not self.head:
            raise InputError(f"{self.name}: the file is empty.")

    @contextmanager
    def open(self) -> Iterator[BinaryIO]:
        try:
            with open(self.name, "rb") if self._piped is None else io.BytesIO(self._piped) as file:
                yield file
        except FileNotFoundError:
            raise InputError(f"{self.name}: no such file. Check the name and the folder.") from None
        except OSError as error:
            raise InputError(f"{self.name}: cannot be read: {error.strerror or error}.") from None

    @property
    def is_workbook(self) -> bool:
        return self.head.startswith(_WORKBOOK_MARKS)

    @cached_property
    def opening(self) -> str:
        """The first text of the file, to recognise its format by."""
        text = self.head.decode(self.encoding, "ignore").lstrip("\ufeff \t\r\n")
        return text.replace("\r\n", "\n").replace("\r", "\n")

    def text(self) -> str:
        """All of the text, with plain line ends."""
        with self.open() as file, io.TextIOWrapper(file, self.encoding) as text:
            return _without_padding(text.read())

    def lines(self) -> Iterator[str]:
        """The lines with their own ends, in constant memory."""
        with self.open() as file, io.TextIOWrapper(file, self.encoding, newline="") as text:
            while line := text.readline(limits.MOST_LINE_LETTERS):
                if len(line) == limits.MOST_LINE_LETTERS:
                    raise InputError(
                        f"{self.name}: a line is longer than the limit of "
                        f"{limits.MOST_LINE_LETTERS:,} characters. Check that this is a table."
                    )
                yield _without_padding(line)

    @cached_property
    def encoding(self) -> str:
        """One that decodes the whole file. A byte-order mark outranks what is given or declared."""
        marked = next((name for mark, name in _MARKS.items() if self.head.startswith(mark)), None)
        certain = marked or self._given_encoding or _wide_encoding(self.head)
        if certain:
            if not self._decodes(certain):
                raise InputError(f"{self.name}: not valid {certain!s:.40} text. {_ENCODING_REMEDY}")
            return certain
        if b"\0" in self.head and re.search(rb"[\x01-\x08\x0e-\x19]", self.head):
            raise InputError(
                f"{self.name}: neither text nor a workbook. If it is packed, unpack it first."
            )
        # Editors save as UTF-8 and leave an old declaration, and valid UTF-8 is no accident.
        if self._decodes("utf-8"):
            return "utf-8"
        declared = re.match(rb"""\s*<\?xml[^>]*encoding=["']([\w.-]+)""", self.head)
        if declared and self._decodes(name := _widened(declared[1].decode())):
            return name
        return self._guessed_encoding()

    def _decodes(self, encoding: str) -> bool:
        try:
            with self.open() as file, io.TextIOWrapper(file, encoding) as text:
                while text.read(_HEAD_BYTES):
                    pass
        except (UnicodeError, LookupError, TypeError):
            return False
        return True

    def _guessed_encoding(self) -> str:
        from ninepath.formats.files import code_pages

        with self.open() as file:
            words = code_pages.foreign_words(file)
        if code_pages.is_mostly_utf8(words):
            with self.open() as file:
                line = next(n for n, text in enumerate(file, 1) if not code_pages.is_utf8(text))
            raise InputError(
                f"{self.name}, line {line}: the file is UTF-8, but this line is not. "
                "Type its accents again, and save the file as UTF-8."
            )
        for encoding in code_pages.likeliest(words):
            if self._decodes(encoding):
                sample = next(iter(words), b"").decode(encoding, "replace")
                self.warnings.append(
                    f"{self.name} is not UTF-8, and was read as {encoding}, which gives names "
                    f"such as {sample!r:.60}. If that is wrong, use --encoding (encoding=)."
                )
                return encoding
        raise InputError(f"{self.name}: the text is in no known encoding. {_ENCODING_REMEDY}")


def path_text(path: object) -> str:
    text = os.fspath(path) if isinstance(path, str | os.PathLike) else None
    if not isinstance(text, str) or not text or "\0" in text:
        raise InputError(f"{path!r:.80} is not the name of a file.")
    return os.path.expanduser(text)


def _without_padding(text: str) -> str:
    """Joined exports repeat their mark, fixed-width ones pad with NUL, and DOS ends on Ctrl-Z."""
    return text.lstrip("\ufeff").replace("\0", "").rstrip("\x1a")


def _wide_encoding(head: bytes) -> str | None:
    """UTF-16 with no mark shows in the zero bytes of its digits and separators."""
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 8 and min(even, odd) < max(even, odd) / 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _widened(declared: str) -> str:
    """Windows programs declare Latin-1 and write its superset."""
    return "cp1252" if declared.lower() in ("iso-8859-1", "latin1", "latin-1") else declared
