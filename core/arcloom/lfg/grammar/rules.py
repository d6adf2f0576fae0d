"""The tables in `resources/lfg`: head rules, matrices, macros, and the equations of arcs."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from fnmatch import fnmatchcase
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from arcloom.formats.problems import FormatError, Problem
from arcloom.lfg.grammar.conditions import CONDITIONS
from arcloom.lfg.grammar.equations import DOWN, LEMMA, UP, Equation, Kind, parse_equations
from arcloom.lfg.grammar.phrases import Phrase
from arcloom.model.tree import parse_label
from arcloom_resources import resource

Test = Callable[[Phrase], bool]

_ROW = re.compile(r"(?P<key>\S+) +(?P<patterns>.*?)(?: if (?P<tests>.*?))? +: *(?P<equations>.*)")


@lru_cache(maxsize=65536)
def matches(patterns: tuple[str, ...], category: str, functions: tuple[str, ...]) -> bool:
    """`NN*` matches any noun, and `*-PRD` any phrase with that function tag."""
    return any(
        fnmatchcase(category, label.category) and set(label.functions) <= set(functions)
        for label in map(parse_label, patterns)
    )


class Rule(NamedTuple):
    #: The sides, or the arc labels, that it is for.
    keys: tuple[str, ...]
    patterns: tuple[str, ...]
    tests: tuple[Test, ...]
    equations: tuple[Equation, ...]
    #: The single-valued attribute of the mother that it fills, if any.
    claim: str
    needs_lemma: bool

    def applies(self, phrase: Phrase) -> bool:
        return not self.tests or all(test(phrase) for test in self.tests)

    def equations_for(self, phrase: Phrase) -> tuple[Equation, ...]:
        return _with_lemma(self.equations, phrase.text) if self.needs_lemma else self.equations


@lru_cache(maxsize=50_000)
def _with_lemma(equations: tuple[Equation, ...], lemma: str) -> tuple[Equation, ...]:
    return tuple(equation.with_lemma(lemma) for equation in equations)


def claim_of(equations: Sequence[Equation]) -> str:
    if equations and equations[0].kind is Kind.EQUAL and equations[0].left.base == UP:
        return " ".join(equations[0].left.path)
    return ""


@lru_cache(maxsize=4096)
def has_own_structure(equations: tuple[Equation, ...]) -> bool:
    """A phrase whose equations have no ↓ only marks its mother, as infinitival *to* does."""
    return any(DOWN in str(equation) for equation in equations)


class HeadSearch(NamedTuple):
    from_right: bool
    patterns: tuple[str, ...]


class Rules:
    def __init__(self, folder: Path) -> None:
        self.words: dict[str, frozenset[str]] = {}
        self._heads: dict[str, list[HeadSearch]] = {}
        self._rows: dict[tuple[str, str], list[Rule]] = {}
        self._found: dict[tuple[str, str, str, tuple[str, ...]], list[Rule]] = {}
        for name in ("words", "macros", "matrices", "arcs"):
            path = folder / f"{name}.lfg"
            for number, section, line in _lines(path):
                try:
                    self._read(section[0], section[1:] or ["*"], line)
                except (ValueError, LookupError) as error:
                    cause = f"This rule cannot be read: {error}"
                    remedy = "The manual's page on f-structures describes the notation."
                    raise FormatError(Problem(str(path), number, cause, remedy)) from None

    def _read(self, table: str, mothers: list[str], line: str) -> None:
        if table == "words":
            name, _, words = line.partition("=")
            known = self.words.get(name.strip(), frozenset())
            self.words[name.strip()] = known | {word.replace("_", " ") for word in words.split()}
        elif line.startswith("head "):
            searches = re.findall(r"(<-|->) +(.*?)(?= <-| ->|$)", line)
            for mother in mothers:
                self._heads.setdefault(mother, []).extend(
                    HeadSearch(arrow == "<-", tuple(text.split())) for arrow, text in searches
                )
        elif row := _ROW.fullmatch(line):
            equations = parse_equations(row["equations"])
            tests = tuple(map(self._test, row["tests"].split(" and "))) if row["tests"] else ()
            keys, patterns = tuple(row["key"].split("|")), tuple(row["patterns"].split())
            rule = Rule(keys, patterns, tests, equations, claim_of(equations), LEMMA in line)
            for mother in mothers:
                self._rows.setdefault((table, mother), []).append(rule)
        else:
            raise ValueError("it needs a side, categories, “ : ” and equations.")

    def _test(self, text: str) -> Test:
        name, *words = text.split()
        if name == "not":
            test = self._test(" ".join(words))
            return lambda phrase: not test(phrase)
        if name not in ("word", "head-word"):
            return CONDITIONS[name]
        listed = {w for word in words for w in (self.words[word[1:]] if word[0] == "@" else [word])}
        if name == "word":
            return lambda phrase: phrase.lexical.lemma.lower() in listed
        return lambda phrase: bool(phrase.parent and phrase.parent.lexical.lemma in listed)

    def head_searches(self, category: str) -> list[HeadSearch]:
        return self._heads.get(category) or self._heads["*"]

    def macro(self, word: Phrase) -> tuple[Equation, ...]:
        for rule in self.rows("macros", "word", word):
            if rule.applies(word):
                return rule.equations_for(word)
        return ()

    def rows(self, mother: str, key: str, phrase: Phrase) -> list[Rule]:
        """The rows for a daughter on one side, for its macro, or for the label of its arc.

        Clean-up rows overrule the matrix, so they come first, and the catch-all comes last.
        """
        name = (mother, key, phrase.category, phrase.functions)
        found = self._found.get(name)
        if found is None:
            tables = [("clean-up", mother), ("clean-up", "*"), ("matrix", mother)]
            tables = [(mother, "*")] if mother in ("macros", "arcs") else tables
            found = self._found[name] = [
                rule
                for table in (*tables, ("catch-all", "*"))
                for rule in self._rows.get(table, ())
                if any(fnmatchcase(key, pattern) for pattern in rule.keys)
                and matches(rule.patterns, phrase.category, phrase.functions)
            ]
        return found


def _lines(path: Path) -> Iterator[tuple[int, list[str], str]]:
    section = [""]
    for number, line in enumerate(map(str.strip, path.read_text("utf-8").split("\n")), 1):
        if line.startswith("["):
            section = line.strip("[]").split()
        elif line and not line.startswith("#"):
            yield number, section, line


@cache
def english() -> Rules:
    return Rules(resource("lfg"))
