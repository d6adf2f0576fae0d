"""English text as Penn Treebank tokens.

nltk's tokenizer is not used: it rewrites quotes, loses the spacing, knows no web addresses, and
needs the sentences found first, by a model that must be downloaded.
"""

from __future__ import annotations

import re
from typing import NamedTuple

#: These come before a name or an example, so they end no sentence.
_TITLES = (
    "Mr Mrs Ms Mx Dr Prof Rev Hon Gen Gov Sen Sens Rep Reps Col Capt Lt Sgt Maj Adm Cmdr Pres "
    "Messrs Mme Mt Ft St Fr vs v cf viz e.g i.e E.g I.e approx ca"
)
#: These end a sentence only if a typical first word follows.
_ABBREVIATIONS = (
    "Inc Corp Co Cos Ltd Bros Jr Sr Esq Ph.D Dept Univ Assn Ave Blvd Rd etc al resp Jan Feb Apr "
    "Jun Jul Aug Sep Sept Oct Nov Dec Tues Thurs Fri Ala Ariz Calif Colo Conn Fla Ga Kan Ky Md "
    "Mich Minn Neb Nev Okla Pa Tenn Tex Va Vt Wis Wyo lb lbs oz ft sq eds"
)
#: These are ordinary words too, and abbreviations only before a number.
_NUMBERED = "No Nos no Fig Figs fig Eq Vol vol Ch ch Sec Art Mar pp p Ref ref"


def _any_of(words: str) -> str:
    return "|".join(map(re.escape, words.split()))


_LETTER = r"[\w\u0300-\u036f\u00ad\u200c\u200d]"
_WORD = rf"{_LETTER}+(?:(?:[-‐‑'’&/.]|(?<=\d)[,:](?=\d)){_LETTER}+)*"
_TOKEN = re.compile(
    rf"""(?:https?://|www\.)[^\s<>"“”]*[^\s<>"“”.,;:!?)\]'’]
    | [\w.+-]{{1,64}}@\w[\w-]*(?:\.\w[\w-]*)+
    | (?P<title>(?:{_any_of(_TITLES)})\.(?!\.))
    | (?P<short>(?:(?:{_any_of(_ABBREVIATIONS)})\.|(?:[A-Za-z]\.){{2,}}|[A-Z]\.)(?![\w-]|\.\.))
    | (?:[A-Za-z]\.){{2,}}-{_WORD}
    | (?:{_any_of(_NUMBERED)})\.(?=\s*\d)
    | [A-Z]{{1,2}}\$ | [A-Za-z]\+\+ | [@\#][^\W\d]\w+ | (?<![\w.])[-+−]?\.\d+
    | (?<![^\s(])[-+−]\d+(?:[.,]\d+)*(?![\w-])
    | ['’](?:\d0s|em|til|tis|[sdm]|re|ve|ll)(?![\w'’])
    | {_WORD}
    | \.{{2,}} | \.(?:\ \.){{2,}} | -{{2,}} | [!?]+ | `` | '' | [:;]-?[()](?!\S)
    | ([*=_~])\3+
    | \S(?:[\ufe0f\U0001f3fb-\U0001f3ff]|\u200d\S)*""",
    re.VERBOSE,
)
_CLITIC = re.compile(
    r"(?<=\w)(?:n['’]t|['’](?:[sdm]|re|ve|ll))$|(?<=^can)not$|(?<=^gon|^wan)na$|(?<=^got)ta$",
    re.IGNORECASE,
)


class Word(NamedTuple):
    form: str
    space_after: bool
    #: "title" or "short" for a word whose full stop may be that of an abbreviation.
    abbreviation: str = ""


def tokenize(text: str) -> list[Word]:
    """`She can't, can she?` is `She ca n't , can she ?`. Hyphenated words stay whole."""
    words: list[Word] = []
    for match in _TOKEN.finditer(text):
        form, clitics = match[0], []
        while len(form) < 100 and (clitic := _CLITIC.search(form)):
            form = form[: clitic.start()]
            clitics.append(clitic[0])
        *firsts, last = [*form.split(" "), *reversed(clitics)]
        words += [Word(first, " " in form) for first in firsts]
        following = text[match.end() : match.end() + 1]
        words.append(Word(last, not following or following.isspace(), match.lastgroup or ""))
    return words
