"""The findings for one language, which only UD's own validator has the lists for.

`udtools` is under the GPL. It is no dependency, and is asked only where the user has installed it.
"""

from __future__ import annotations

import io
import threading
from functools import cache
from importlib.util import find_spec
from typing import Any

from arcloom.corpus.validation.findings import Finding, hint
from arcloom.corpus.validation.fixes import rows
from arcloom.formats.columns import conllu
from arcloom.model.sentence import Sentence

#: The levels below this one are the same for all languages, and are our own checks.
_FIRST_LEVEL = 4
_ONE_WORD = "1\ta\ta\tX\t_\t_\t0\troot\t_\t_\n"
#: It keeps state in its classes, and the live check may meet the check of the corpus.
_ONE_AT_A_TIME = threading.Lock()


@cache
def is_available() -> bool:
    return find_spec("udtools") is not None


@cache
def _validator(language: str) -> Any:
    from udtools import Validator

    return Validator(lang=language, level=5, output=None)


def _incidents(language: str, lines: str) -> list[Any] | None:
    """None if the validator failed. The comments are stand-ins, since we check the real ones."""
    text = f"# sent_id = 1\n# text = a\n{lines}\n"
    with _ONE_AT_A_TIME:
        try:
            state = _validator(language).validate_file_handle(io.StringIO(text))
            return [incident for incident in state.error_tracker if incident.level >= _FIRST_LEVEL]
        except Exception:
            # It raises for some invalid sentences, and another version may not fit at all.
            return None


@cache
def knows(language: str) -> bool:
    """For a language that it has no lists for, it would reject every label, even `root`."""
    return bool(language) and is_available() and _incidents(language, _ONE_WORD) == []


def why_unchecked(language: str) -> str:
    """Empty if the rules of this language are checked."""
    if not is_available():
        return "The rules of single languages are checked only where udtools is installed."
    if not language:
        return "Set the language to have its own rules checked too."
    if not knows(language):
        return f"udtools has no rules for the language “{language}”."
    return ""


def check_language(sentence: Sentence, language: str) -> list[Finding]:
    """The first call for a language takes some tenths of a second."""
    if not (sentence.graph.is_tree() and knows(language)):
        return []
    # Lines count from 1, and two comments come first.
    words = {line: row.words for line, row in enumerate(rows(sentence), 3)}
    findings = []
    for incident in _incidents(language, conllu.node_lines(sentence)) or ():
        nodes = words.get(incident.lineno, ())
        where = f"{sentence.describe(nodes[0])}: " if nodes else ""
        make = Finding if incident.is_error() else hint
        findings.append(make(f"language ({language})", nodes, f"{where}{incident.message}"))
    return findings
