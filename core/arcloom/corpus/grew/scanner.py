"""Going through the text of a request, past its comments, and reading its values."""

from __future__ import annotations

import re

from arcloom.corpus.expressions import Expression, PatternError
from arcloom.corpus.grew.clauses import Values
from arcloom.corpus.grew.str_expressions import from_str, is_meant_as_perl
from arcloom.formats.problems import quoted

_BLANK = re.compile(r"(?:\s+|%[^\n]*|/\*.*?\*/)*", re.DOTALL)
_STRING = r'"(?:[^"\\]|\\.)*"'
_BARE_LETTER = r'[^\s|,;"\[\]{}]'
#: In `[form=/]`, `[form=/|-]` and `[form=/, upos=SYM]` the slash begins no expression.
_SLASHED = r"/(?![\]|]|[,;]\s|\s+[\]|,;}])(?:[^/\\\n]|\\.)+/\w*"


class Scanner:
    def __init__(self, text: str) -> None:
        self._text = text
        self._place = 0
        #: What the user should know about how the request was read.
        self.notes: list[str] = []

    @property
    def _next(self) -> int:
        blank = _BLANK.match(self._text, self._place)
        return blank.end() if blank else self._place

    @property
    def is_at_new_line(self) -> bool:
        return "\n" in self._text[self._place : self._next]

    @property
    def is_at_end(self) -> bool:
        return self._next == len(self._text)

    def sees(self, form: str) -> bool:
        """Whether what comes next fits this regular expression."""
        return re.compile(form).match(self._text, self._next) is not None

    def take(self, form: str) -> str:
        """What comes next, if it fits this regular expression; else nothing is taken."""
        return self._take_at(self._next, form)

    def _take_at(self, place: int, form: str) -> str:
        if not (found := re.compile(form).match(self._text, place)):
            return ""
        self._place = found.end()
        return found[0].strip()

    def expect(self, form: str, wanted: str) -> str:
        if not (found := self.take(form)):
            raise self.mistake(wanted)
        return found

    def mistake(self, wanted: str) -> PatternError:
        rest = self._text[self._next :].partition("\n")[0].strip()
        line = self._text.count("\n", 0, self._next) + 1
        where = f" in line {line}" if "\n" in self._text.strip() else ""
        found = quoted(rest, 30) if rest else "the end of the pattern"
        return PatternError(f"Expected {wanted}{where}, but found {found}.")

    def values(self, are_labels: bool = False) -> Values:
        """`a|"b c"|re"d.*"|/e.*/i`."""
        literals: set[str] = set()
        expressions: list[Expression] = []
        while True:
            if written := self._take_at(self._place, r"[ \t]*%+(?=[ \t]*[\]|,;}])"):
                literals.add(written)
            elif written := self.take(f"re{_STRING}"):
                expressions.append(self._str_expression(written))
            elif written := self.take(_SLASHED):
                expressions.append(_perl_expression(written))
            elif written := self.take(_STRING):
                # Grew keeps a backslash that escapes nothing, and people expect "\." to be a dot.
                literals |= {_unquoted(written), re.sub(r"\\(.)", r"\1", written[1:-1])}
            else:
                literals.add(_checked(self._bare_value(), are_labels))
            if not self.take(r"\|"):
                return Values(frozenset(literals), tuple(expressions))

    def _bare_value(self) -> str:
        # In `[form=50%]`, as in `[form=%]`, the sign begins no comment.
        closed = self._take_at(self._place, rf"[ \t]*{_BARE_LETTER}+(?=[ \t]*(?:[\]|,;}}]|\Z))")
        return closed or self.expect(f"(?:(?!%){_BARE_LETTER})+", 'a value such as obj or "être"')

    def _str_expression(self, written: str) -> Expression:
        text, as_typed = _unquoted(written.removeprefix("re")), written[3:-1]
        translation = from_str(text)
        if translation is not None and not (is_meant_as_perl(text) and _is_python(as_typed)):
            return Expression(translation, written, whole=True)
        expression = Expression(as_typed, written, whole=True)
        slashed = re.sub(r"\\.|/", lambda piece: piece[0].rjust(2, "\\"), as_typed)
        self.notes.append(
            f"{written} was read as a Perl-style expression. Grew itself would need /{slashed}/."
        )
        return expression


def _checked(value: str, is_label: bool) -> str:
    """Refuses a value without quotes that would find nothing because it is a slip."""
    if re.fullmatch(r"'\w.*'|[“‘„«].+[”’“»]", value):
        raise PatternError(f'Write {value} with straight double quotes: "{value[1:-1]}".')
    if re.match(r"=\w", value):
        raise PatternError(f'Write one “=” before {value[1:]}, or "{value}" if that is the value.')
    if is_label and re.match(r"\w+(?:=|<>)", value):
        raise PatternError(
            f"“{value}” cannot stand after “^” or among whole labels. Write the edge with features "
            "alone, as in -[1=obl|nmod, 2<>poss]->."
        )
    return value


def _unquoted(string: str) -> str:
    return re.sub(r'\\([\\"])', r"\1", string[1:-1])


def _is_python(text: str) -> bool:
    try:
        re.compile(text)
    except re.error:
        return False
    except (OverflowError, ValueError):
        # It is Python's syntax all the same, and `Expression` says what is wrong with it.
        pass
    return True


def _perl_expression(written: str) -> Expression:
    text, _, flags = written[1:].rpartition("/")
    if flags not in ("", "i"):
        raise PatternError(
            f"Only i may follow the last slash of {written}. If this is a word and not a regular "
            "expression, put it in double quotes."
        )
    return Expression(text, written, whole=True, ignore_case=bool(flags), is_perl=True)
