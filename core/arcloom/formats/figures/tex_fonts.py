"""Which font LuaLaTeX needs for a character.

Noto is named whatever this computer has, since it is free, has a font for nearly every script,
and a paper is often compiled elsewhere.
"""

from __future__ import annotations

import unicodedata
from functools import cache
from typing import NamedTuple

import regex


class Font(NamedTuple):
    family: str
    #: As OpenType names it, where letters change their shapes or places.
    script: str = ""

    @property
    def command(self) -> str:
        return "\\" + "".join(filter(str.isalpha, self.family))


SERIF, SANS = Font("Noto Serif"), Font("Noto Sans")
_SYMBOLS = Font("DejaVu Sans")
_BY_CLASS = [
    (r"\p{Emoji_Presentation}|.\ufe0f|.\p{Emoji_Modifier}", Font("Noto Color Emoji")),
    (
        r"[\p{Latin}\p{Greek}\p{Cyrillic}\x00-\u036f\u2000-\u214f\ufffd](?<![\uff00-\uffef])",
        SERIF,
    ),
    (r"[\p{Han}\p{Hiragana}\p{Katakana}\p{Hangul}\p{Bopomofo}]", Font("Noto Serif CJK SC")),
    (r"[\u3000-\u33ff\ufe30-\ufe4f\uff00-\uffef]", Font("Noto Serif CJK SC")),
    (r"[\p{Sm}\U0001d400-\U0001d7ff]", Font("Noto Sans Math")),
    (r"\p{Canadian_Aboriginal}", Font("Noto Sans Canadian Aboriginal")),
    (r"\p{Egyptian_Hieroglyphs}", Font("Noto Sans Egyptian Hieroglyphs")),
    (r"\p{Nko}", Font("Noto Sans NKo", "N'Ko")),
]
_SERIF_ONLY = ("Tibetan", "Ahom", "Dogra", "Tangut", "Yezidi")
#: The scripts that must be shaped, and that fontspec knows by these names.
_SHAPED = str.split(
    "Arabic Syriac Hebrew Thaana Devanagari Bengali Gurmukhi Gujarati Oriya Tamil Telugu Kannada "
    "Malayalam Sinhala Thai Lao Tibetan Myanmar Khmer Mongolian Balinese Javanese"
)


def _script(character: str) -> str:
    """Unicode begins a letter's name with its script: OLD PERSIAN SIGN A."""
    words = unicodedata.name(character, "").replace("-", " ").title().split()
    for length in (3, 2, 1):
        name = " ".join(words[:length])
        try:
            if regex.match(rf"\p{{Script_Extensions={name}}}", character):
                return name
        except regex.error:
            continue
    return ""


@cache
def font_for(letter: str) -> Font:
    """`letter` is a character with its combining marks."""
    for pattern, font in _BY_CLASS:
        if regex.match(pattern, letter):
            return font
    if script := _script(letter[0]):
        family = f"Noto {'Serif' if script in _SERIF_ONLY else 'Sans'} {script}"
        return Font(family, script if script in _SHAPED else "")
    return _SYMBOLS
