"""The regular expressions in a user's pattern, run so that none can hold up the program.

They are written as for Python's `re`. That module can neither be stopped nor let another thread
run, so they are run by the `regex` library, respelled where it would read them differently.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import lru_cache

from arcloom.formats.problems import quoted
from arcloom.interruption import checkpoint

#: Seconds for the first try at a word, which keeps the interpreter lock, and for the second.
_FIRST_TRY, _SECOND_TRY = 0.005, 0.25
#: `regex` writes out each counted repetition as it compiles, and cannot be stopped in that.
_MOST_REPEATS = 100_000

_ESCAPE = r"\\[NpP]\{[^}]*\}|\\."
_PIECE = re.compile(
    rf"{_ESCAPE}|\(\?#[^)]*\)|(?P<set>\[\^?\]?(?:\\.|[^\]\\])*\])"
    r"|(?P<count>\{(?=[0-9,])(?P<least>[0-9]*)(?:,[0-9]*)?\})|.",
    re.DOTALL,
)
_PIECE_OF_SET = re.compile(rf"{_ESCAPE}|.", re.DOTALL)
# To `regex`, \w has combining marks and lacks ½, {e} allows errors, and [:alpha:] is a class.
_IN_WORDS = r"\p{L}\p{N}_"
_NOT_IN_WORDS = r"\p{M}\p{S}\p{Z}\p{C}\p{Pd}\p{Ps}\p{Pe}\p{Pi}\p{Pf}\p{Po}‿⁀⁔︳︴﹍-﹏＿"
_LETTER = f"[{_IN_WORDS}]"
_EDGE = f"(?<={_LETTER})(?!{_LETTER})|(?<!{_LETTER})(?={_LETTER})"
_RESPELLED = {
    r"\w": _LETTER,
    r"\W": f"[^{_IN_WORDS}]",
    r"\b": f"(?:{_EDGE})",
    r"\B": f"(?!{_EDGE})",
    "{": r"\{",
}
_RESPELLED_IN_SET = {r"\w": _IN_WORDS, r"\W": _NOT_IN_WORDS, "[": r"\["}


class PatternError(ValueError):
    """The pattern cannot be understood, or cannot be run. The message is written for the user."""


class Expression:
    r"""A regular expression. `shown` is how the user wrote it, with its quotes or slashes.

    With `is_perl`, it may also have what Perl has and `re` lacks, such as [[:upper:]] and \p{Lu}.
    """

    def __init__(
        self,
        text: str,
        shown: str,
        *,
        whole: bool,
        ignore_case: bool = False,
        is_perl: bool = False,
    ) -> None:
        import regex

        self.text, self._shown = text, shown
        try:
            if not is_perl:
                re.compile(text)
            if _repeats(text) > _MOST_REPEATS:
                raise OverflowError("it repeats too often; write + or * for a large count")
            flags = regex.VERSION0 | (regex.IGNORECASE if ignore_case else 0)
            respelled = _PIECE.sub(_respell_brace if is_perl else _respell, text)
            compiled = regex.compile(respelled, flags)
        except (re.error, regex.error, OverflowError, ValueError) as error:
            raise PatternError(f"{shown} is no regular expression: {error}.") from None
        self._match = compiled.fullmatch if whole else compiled.search
        #: Whether the expression fits a value. Words and labels recur, so answers are remembered.
        self.matches: Callable[[str], bool] = lru_cache(maxsize=20_000)(self._matches)

    def _matches(self, value: str) -> bool:
        # Giving up the lock for every word would mean waiting for it again after every word.
        for seconds, concurrent in ((_FIRST_TRY, False), (_SECOND_TRY, True)):
            checkpoint()
            try:
                return self._match(value, timeout=seconds, concurrent=concurrent) is not None
            except (TimeoutError, MemoryError):
                continue
        raise PatternError(
            f"{self._shown} takes too long on {quoted(value, 60)}, because it can fit the same "
            "letters in very many ways. Rewrite it without a repetition inside a repetition, and "
            r"without alternatives that overlap: [\w-]+ rather than (\w+-?)+."
        )


def _respell(piece: re.Match[str]) -> str:
    if piece["set"]:
        inside = _PIECE_OF_SET.findall(piece["set"][1:-1])
        return f"[{''.join(_RESPELLED_IN_SET.get(part, part) for part in inside)}]"
    return _RESPELLED.get(piece[0], piece[0])


def _respell_brace(piece: re.Match[str]) -> str:
    return r"\{" if piece[0] == "{" else piece[0]


def _repeats(text: str) -> int:
    """How many pieces are added to an expression when its repetitions are written out."""
    size = last_size = pieces = 0
    sizes_at_open_groups = []
    for piece in _PIECE.finditer(text):
        pieces += 1
        if piece["count"] or piece[0] == "+":
            copies = int(piece["least"] or 1)
            size += last_size * copies
        elif piece[0] == "(":
            sizes_at_open_groups.append(size)
        elif piece[0] == ")" and sizes_at_open_groups:
            last_size = size - sizes_at_open_groups.pop()
        else:
            size, last_size = size + 1, 1
    return size - pieces
