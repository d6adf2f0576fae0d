"""A figure's LaTeX as a whole document: for pdfLaTeX if that can set its text, else LuaLaTeX."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

import regex

from arcloom.formats.figures import characters, tex_letters
from arcloom.formats.figures.tex_fonts import SANS, SERIF, Font, font_for

#: A character with its marks, or an emoji sequence. `escape` leaves only the user's text so.
_LETTER = regex.compile(
    r"(?:[A-Za-z0-9](?=\p{M})|[^\x00-\x7f])"
    r"(?:[\p{M}\p{Emoji_Modifier}\u200c\U000e0020-\U000e007f]|\u200d\p{Extended_Pictographic}?)*"
)
_RUN = regex.compile(f"(?:{_LETTER.pattern})+")
#: Soft hyphens, marks of direction and the like, which have no shape of their own.
_INVISIBLE = regex.compile(r"\p{Default_Ignorable_Code_Point}")
#: No font that we could name has these.
_UNASSIGNED = regex.compile(r"[\p{Private_Use}\p{Unassigned}]")
_RIGHT_TO_LEFT = regex.compile(r"[\p{Bidi_Class=R}\p{Bidi_Class=AL}]")
#: Otherwise a search or a copy in the PDF finds the signs for increment, ohm and micro.
_GLYPH_NAMES = {"Δ": "Delta", "Ω": "Omega", "μ": "mu"}
#: Any other engine stops here, and says which one is needed.
_ENGINE_CHECK = r"\RequirePackage{iftex} \RequireLuaTeX"
_MOST_SHOWN = 5


class Document(NamedTuple):
    source: str
    #: What the user must know, in whole sentences. The source begins with them, as comments.
    notices: tuple[str, ...]


def document(package: str, body: Sequence[str], *remarks: str) -> Document:
    """`body` has its text as `tex_letters.escape` gives it."""
    text = "\n".join(body)
    replaced = characters.unshowable(text) | set(_UNASSIGNED.findall(text))
    text = _UNASSIGNED.sub(characters.REPLACEMENT, "\n".join(map(characters.showable, body)))
    packages = [package, "amssymb"] if tex_letters.needs_amssymb(text) else [package]
    letters = list(dict.fromkeys(_LETTER.findall(text)))
    if foreign := [letter for letter in letters if _for_pdflatex(letter) is None]:
        fonts = [SERIF, SANS] if r"\sffamily" in text else [SERIF]
        fonts = list(dict.fromkeys([*fonts, *filter(None, map(_font, letters))]))
        needs = _engine_notice(foreign, fonts)
        first = ["% !TEX program = lualatex"]
        preamble = _lualatex_preamble(fonts, bool(_RIGHT_TO_LEFT.search(text)))
        text = _RUN.sub(lambda run: _for_lualatex(run[0]), text)
    else:
        needs, first, preamble = "", [], _pdflatex_preamble(text)
        text = _LETTER.sub(lambda letter: _for_pdflatex(letter[0]) or "", text)
    notices = tuple(filter(None, (needs, characters.replacement_notice(replaced), *remarks)))
    lines = [
        *first,
        *(f"% {each}" for each in notices),
        *([_ENGINE_CHECK] if foreign else []),
        r"\documentclass[border=4pt]{standalone}",
        *preamble,
        *(rf"\usepackage{{{name}}}" for name in packages),
        r"\begin{document}",
        text,
        r"\end{document}",
    ]
    return Document("\n".join(lines) + "\n", notices)


def _for_pdflatex(letter: str) -> str | None:
    visible = _INVISIBLE.sub("", letter)
    return visible and tex_letters.spelled(visible)


def _pdflatex_preamble(text: str) -> list[str]:
    lines = [
        r"\usepackage{iftex}",
        r"\ifPDFTeX \usepackage[T1]{fontenc} \usepackage{lmodern} \else \usepackage{fontspec} \fi",
    ]
    return lines + [
        rf"\ifPDFTeX \pdfglyphtounicode{{{name}}}{{{ord(letter):04X}}} \fi"
        for letter, name in _GLYPH_NAMES.items()
        if letter in text
    ]


def _font(letter: str) -> Font | None:
    """None for what LuaLaTeX sets as pdfLaTeX does: text fonts have few mathematical symbols."""
    visible = _INVISIBLE.sub("", letter)
    return font_for(letter) if visible and not tex_letters.is_math_symbol(visible) else None


def _for_lualatex(run: str) -> str:
    parts = []
    for font, letters in groupby(_LETTER.findall(run), _font):
        if font is None:
            parts += [_for_pdflatex(letter) or "" for letter in letters]
        else:
            text = "".join(letters)
            parts.append(text if font == SERIF else f"{{{font.command} {text}}}")
    # LuaTeX takes U+FFFD in a file for a fault of its encoding.
    return "".join(parts).replace(characters.REPLACEMENT, tex_letters.UNKNOWN)


def _lualatex_preamble(fonts: Sequence[Font], is_bidirectional: bool) -> list[str]:
    lines = [
        r"\tracinglostchars=3 % A letter that its font lacks is an error, not a gap.",
        *([r"\usepackage[english,bidi=basic]{babel}"] if is_bidirectional else []),
        r"\usepackage{fontspec}",
        r"\defaultfontfeatures[\rmfamily,\sffamily]{} % Quotes and hyphens stay as typed.",
    ]
    commands = {SERIF: r"\setmainfont", SANS: r"\setsansfont"}
    for font in fonts:
        command = commands.get(font, rf"\newfontfamily{font.command}")
        script = f",Script={font.script}" if font.script else ""
        lines.append(f"{command}{{{font.family}}}[Renderer=HarfBuzz{script}]")
    return lines


def _engine_notice(foreign: Sequence[str], fonts: Sequence[Font]) -> str:
    shown = ", ".join(foreign[:_MOST_SHOWN]) + (" and others" if foreign[_MOST_SHOWN:] else "")
    *others, last = (font.family for font in fonts)
    named = f"the fonts {', '.join(others)} and {last}" if others else f"the font {last}"
    return f"The figure needs LuaLaTeX and {named}, because pdfLaTeX cannot set {shown}."
