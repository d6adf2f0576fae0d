"""English text as Penn Treebank tokens.

nltk's tokenizer is not used: it rewrites quotes, loses the spacing, knows no web addresses, and
needs the sentences found first, by a model that must be downloaded. `regex` is used because `re`
takes the vowel signs of Hindi for punctuation, and knows no emoji.
"""

from __future__ import annotations

from typing import NamedTuple

import regex

#: These come before a name or an example, so they end no sentence.
_TITLES = (
    "Mr Mrs Ms Mx Dr Prof Rev Hon Gen Gov Sen Sens Rep Reps Col Capt Lt Sgt Maj Adm Cmdr Pres "
    "Messrs Mme Mt Ft St Fr vs v cf viz e.g i.e E.g I.e approx ca Cf Supt Insp Brig Cpl Pvt "
    "Msgr Mlle Drs Profs Asst Atty"
)
#: These end a sentence only if a typical first word follows.
_ABBREVIATIONS = (
    "Inc Corp Co Cos Ltd Bros Jr Sr Esq Dept Univ Assn Ave Blvd Rd etc al resp Jan Feb Apr "
    "Jun Jul Aug Sep Sept Oct Nov Dec Tues Thurs Fri Ala Ariz Calif Colo Conn Fla Ga Kan Ky Md "
    "Mich Minn Neb Nev Okla Pa Tenn Tex Va Vt Wis Wyo lb lbs oz ft sq eds ed ibid Ibid "
    "cit seq ff LL.B LL.D LL.M Assoc esp incl misc"
)
#: These are ordinary words too, and abbreviations only before a number.
_NUMBERED = (
    "No Nos no Fig Figs fig figs Eq Eqs eq Vol Vols vol vols Ch ch Chap chap Sec Art Mar pp p "
    "Ref Refs ref refs"
)


def _any_of(words: str) -> str:
    return "|".join(map(regex.escape, words.split()))


#: `\w` has the combining marks and joiners. Fractions and lowered figures add `1½` and `CO₂`.
_LETTER = r"[\w\u00ad¼-¾⅐-⅞₀-₎]"
_RAISED = "[⁰¹²³⁴-⁹]"
#: `m²`, `Ca²⁺`, `mol⁻¹`. After a longer word, a raised figure is a footnote mark.
_POWER = rf"(?:(?<!\p{{L}}{{3}}){_RAISED}+[⁺⁻]?|[⁺⁻]{_RAISED}*)"
_STEM = rf"{_LETTER}+(?:{_POWER}{_LETTER}*)*"
#: A footnote number that has lost its raising, as in `moved.12 She`.
_BEFORE_NOTE = (
    rf"(?<=\p{{Ll}}{{3}})(?<!\b(?:{_any_of(f'{_NUMBERED} {_TITLES}')}))"
    r"\.[1-9]\d{0,2}(?:[,–-]\d{1,3}){0,9}\s\p{Lu}"
)
_WORD = rf"{_STEM}(?:(?:[-‐‑'’´&/]|(?!{_BEFORE_NOTE})\.|(?<=\d)[,:](?=\d)){_STEM})*"
#: Brackets belong to an address if they are paired in it, and a footnote's `[1]` never does.
_IN_ADDRESS = r"""[^\s<>"“”„«»‹›—…()\[\]¹²³⁰⁴-⁹]"""
_ADDRESS = (
    rf"(?:{_IN_ADDRESS}|(?<![.,;!])\({_IN_ADDRESS}*+\)|\[(?!\d+\](?!=)){_IN_ADDRESS}*+\])+"
    r"(?<![.,;:!?'’‘])"
)
_ADDRESS_START = (
    r"(?i:(?:https?|s?ftp|file)://|www\.|mailto:|doi:(?=10\.))|10\.\d{4,9}/"
    r"|(?:[a-z\d-]{1,63}\.){1,5}(?:com|org|net|edu|gov|info|io|eu|uk|de)/"
)
#: `D.Phil.`, `B.Mus.Ed.`, `Sc.D.`
_DEGREE = r"(?:[A-Z]\.){1,4}(?:[A-Z][a-z]{1,3}\.){1,3}|[A-Z][a-z]{1,4}\.[BDM]\."
#: `U.S.`, `p.m.`, `É.`, `J.-P.`
_INITIALS = r"(?:[\p{Lu}a-z]\.){2,12}|\p{Lu}\.(?:-\p{Lu}\.)?"
_TOKEN = regex.compile(
    rf"""(?:{_ADDRESS_START}){_ADDRESS}
    | \w[\w.+'’-]{{0,63}}@\w[\w-]*(?:\.\w[\w-]*)+
    | (?P<title>(?:{_any_of(_TITLES)})\.(?!\.))
    | (?P<short>(?:(?:{_any_of(_ABBREVIATIONS)})\.|{_DEGREE}|{_INITIALS})(?![\w-]|\.\.))
    | (?:[A-Za-z]\.){{2,12}}-{_WORD}
    | (?:{_any_of(_NUMBERED)})\.(?=\s*\d)
    | [A-Z]{{1,2}}\$ | [A-Za-z]\+\+ | [@\#]\p{{L}}\w+ | (?<![\w.)\]"”’])[-+−]?\.\d+
    | (?<![^\s(])[-+−]\d+(?:[.,]\d+)*(?![\w-])
    | ['’´](?:\d0s|em|til|tis|[sdm]|re|ve|ll)(?![\w'’])
    | \d\ufe0f?\u20e3 | \p{{Regional_Indicator}}{{2}}
    | (?<![^\s(]){_RAISED}+(?=\p{{Lu}}\p{{Ll}}?\b){_WORD}
    | {_RAISED}+(?:[,˒⁻–-]{_RAISED}+)*
    | {_WORD}
    | \.{{2,}} | \.(?:\ \.){{2,}} | -{{2,}} | [!?]+(?!\p{{M}}) | `` | '' | [:;]-?[()](?!\S)
    | ([*=_~])\3+
    | \S(?:[\p{{M}}\p{{Emoji_Modifier}}\U000e0020-\U000e007f]|\u200d\p{{Extended_Pictographic}}?)*
    """,
    regex.VERBOSE,
)
_CLITIC = regex.compile(
    r"(?<=\w)(?:n['’´]t|['’´](?:[sdm]|re|ve|ll))$|(?<=^can)not$|(?<=^gon|^wan)na$|(?<=^got)ta$",
    regex.IGNORECASE,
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
