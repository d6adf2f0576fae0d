"""The one place where bytes become text: gzip, byte-order marks, UTF-16 and legacy code pages."""

from __future__ import annotations

import codecs
import gzip
import io
import re
import zlib
from collections.abc import Iterator
from typing import BinaryIO, NamedTuple

from arcloom.formats.problems import FormatError, Problem, Report

_CHUNK_BYTES = 1 << 18
#: How much text it takes to tell a file's format and habits.
_TELLING = 50_000
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp1253", "cp1255", "cp1256", "koi8_r", "shift_jis"]
_CODE_PAGES += ["gb18030", "big5", "euc_kr"]
#: A full stop, a comma or 的 as the Chinese Treebank has them. Its files are too short to guess by.
_CHINESE_TREEBANK_LEAF = re.compile(rb"\((?:PU (?:\xa1\xa3|\xa3\xac)|DE[CG] \xb5\xc4)\)")

#: Bytes that fit no encoding are kept as lone surrogates, so that saving can put them back.
find_undecodable = re.compile("[\udc80-\udcff]").search
_UNDECODABLE_RUN = re.compile("([\udc80-\udcff]+)")


class TextForm(NamedTuple):
    """How a file's text is stored. A file is `mark` and the encoded text, perhaps compressed."""

    encoding: str = "utf-8"
    #: The byte-order mark.
    mark: bytes = b""
    #: Whether lines end in CR alone, which the text has as LF.
    has_lone_returns: bool = False
    is_compressed: bool = False

    def encode(self, text: str) -> bytes:
        """Text as the file has it. A letter that the encoding lacks raises UnicodeEncodeError."""
        if self.has_lone_returns:
            text = text.replace("\n", "\r")
        try:
            return text.encode(self.encoding)
        except UnicodeEncodeError:
            # The `surrogateescape` handler alone cannot put bytes back into UTF-16.
            return b"".join(
                part.encode("ascii", "surrogateescape")
                if find_undecodable(part)
                else part.encode(self.encoding)
                for part in _UNDECODABLE_RUN.split(text)
            )


class TextStream:
    """A binary stream as chunks of text. Its `form` is final once it is exhausted."""

    def __init__(
        self, stream: BinaryIO, name: str, report: Report, encoding: str | None = None
    ) -> None:
        self._stream = stream
        self._name = name
        self._report = report
        self._may_guess = encoding is None
        self.encoding = codecs.lookup(encoding or "utf-8").name
        self.mark = b""
        self._has_lone_returns = False
        self._is_compressed = False

    @property
    def form(self) -> TextForm:
        # This codec would put a mark before every piece of text.
        encoding = "utf-8" if self.encoding == "utf-8-sig" else self.encoding
        return TextForm(encoding, self.mark, self._has_lone_returns, self._is_compressed)

    def __iter__(self) -> Iterator[str]:
        line = 1
        try:
            for text in self._translate_lone_returns(_with_telling_start(self._decode())):
                line += text.count("\n")
                yield text
        except (OSError, EOFError, zlib.error, UnicodeError) as error:
            cause = f"The file cannot be read beyond this point ({error})."
            remedy = "It may be damaged or cut short; get a fresh copy."
            raise FormatError(Problem(self._name, line, cause, remedy)) from error

    def _translate_lone_returns(self, chunks: Iterator[str]) -> Iterator[str]:
        """Classic Mac OS ends lines with CR alone. CRLF is kept, for the sake of saving."""
        first = next(chunks, "")
        classic = "\r" in first[:-1] and "\n" not in first
        self._has_lone_returns = classic
        yield first.replace("\r", "\n") if classic else first
        for chunk in chunks:
            yield chunk.replace("\r", "\n") if classic else chunk

    def _decode(self) -> Iterator[str]:
        stream: BinaryIO | gzip.GzipFile = self._stream
        data = stream.read(_CHUNK_BYTES)
        if data.startswith(b"\x1f\x8b"):
            self._is_compressed = True
            stream = gzip.GzipFile(fileobj=io.BytesIO(data + stream.read()))
            data = stream.read(_CHUNK_BYTES)
        data = self._sniff(data)
        decoder = codecs.getincrementaldecoder(self.encoding)("surrogateescape")
        line = 1
        while data:
            text = decoder.decode(data)
            if self._may_guess and not text.isascii():
                self._may_guess = False
                if bad := _mostly_undecodable(text):
                    self._guess(data, line + text.count("\n", 0, bad.start()))
                    decoder = codecs.getincrementaldecoder(self.encoding)("surrogateescape")
                    text = decoder.decode(data)
            line += text.count("\n")
            yield text
            data = stream.read(_CHUNK_BYTES)
        yield decoder.decode(b"", final=True)

    def _sniff(self, data: bytes) -> bytes:
        for mark, encoding in _MARKS:
            if data.startswith(mark):
                self.mark, self.encoding, self._may_guess = mark, encoding, False
                return data[len(mark) :]
        start = data[:2000]
        if self._may_guess and start.count(0) > len(start) // 4:
            little = start[1::2].count(0) > start[0::2].count(0)
            self.encoding, self._may_guess = "utf-16-le" if little else "utf-16-be", False
        return data

    def _guess(self, data: bytes, line: int) -> None:
        self.encoding = "cp1252"
        if _CHINESE_TREEBANK_LEAF.search(data):
            self.encoding = "gb18030"
        # Runs of high bytes mean a non-Latin script. Between Latin code pages, statistics on a
        # few accented letters do worse than assuming the commonest.
        elif len(re.findall(rb"[\x80-\xff]{3}", data)) > len(
            re.findall(rb"[a-z][\x80-\xff]", data)
        ):
            from charset_normalizer import from_bytes

            words = b" ".join(re.findall(rb"[^\s()]*[\x80-\xff][^\s()]*", data)[:2000])
            if best := from_bytes(words, cp_isolation=_CODE_PAGES).best():
                self.encoding = best.encoding
        cause = f"The file is not UTF-8, so it was read as {self.encoding}."
        remedy = "If letters look wrong, save it as UTF-8 or name its encoding (--encoding)."
        self._report(Problem(self._name, line, cause, remedy, is_warning=True))


def _with_telling_start(chunks: Iterator[str]) -> Iterator[str]:
    """Readers judge a file by its first chunk, so that must hold more than blank lines."""
    start = []
    shown = 0
    for chunk in chunks:
        start.append(chunk)
        shown += len(chunk.strip())
        if shown > _TELLING or len(chunk) < _TELLING:
            break
    yield "".join(start)
    yield from chunks


def _mostly_undecodable(text: str) -> re.Match[str] | None:
    """The first bad byte, unless the text is UTF-8 with only a few damaged places."""
    first = find_undecodable(text)
    if first is None:
        return None
    unusual = re.findall("[^\x00-\x7f]", text)
    bad = sum("\udc80" <= character <= "\udcff" for character in unusual)
    return first if 2 * bad > len(unusual) else None
