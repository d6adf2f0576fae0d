"""Text as LaTeX: TeX's own special characters, and the commands that set others in pdfLaTeX.

Only the fonts of a basic TeX installation are used, which have no Greek text letters.
"""

from __future__ import annotations

import re
import unicodedata

from arcloom.formats.figures.characters import REPLACEMENT


def _pairs(table: str) -> dict[str, str]:
    """From a table in which each character is followed at once by its spelling."""
    return {entry[0]: entry[1:] for entry in table.split()}


_SPECIAL = str.maketrans(
    {
        **{character: f"\\{character}" for character in "$%#_{}"},
        # tikz-dependency parts its words with `\&`.
        "&": r"{\char`\&}",
        **_pairs(
            r"""\\textbackslash{} ~\textasciitilde{} ^\textasciicircum{} |\textbar{} <\textless{}
            >\textgreater{} "\textquotedbl{} '\textquotesingle{} `\textasciigrave{}"""
        ),
    }
)
#: Where TeX would make one sign of two: `--` an en dash, `,,` and `’’` quotes, `!‘` a `¡`.
_LIGATURE = re.compile(r"(?<=[-‐‑‒–])(?=[-‐‑])|(?<=,)(?=,)|(?<=[!?‘])(?=‘)|(?<=’)(?=’)|(?<= )(?= )")

#: What LaTeX itself reads from UTF-8, and Latin Modern has.
_is_native = re.compile(
    "(?![·¸ĦħĸĿŀŉŦŧ])[ -~¡-¬®-ž]|[Ș-țȷˇ˘˙˛˝฿‐‑–—‖‘’‚“”„†‡•…‰‱‹›※‽⁄₡₤₦₩₫€₱℃№℗℠™℮♪]"
).fullmatch
UNKNOWN = r"\fbox{?}"
_TEXT = {
    # These Greek capitals have the shapes of Latin ones, and so TeX has no commands for them.
    **dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΥΧ", "ABEZHIKMNOPTYX", strict=True)),
    **_pairs(r"‒{–} ―{—} ʼ{’} ʻ{‘} ¸\c{} ˆ\^{} ˜\~{} ˚\r{} ΄\'{} ‥.. ␣\textvisiblespace{}"),
    REPLACEMENT: UNKNOWN,
}
_GREEK = _pairs(
    r"""α\alpha β\beta γ\gamma δ\delta ε\varepsilon ζ\zeta η\eta θ\theta ι\iota κ\kappa λ\lambda
    μ\mu ν\nu ξ\xi οo π\pi ρ\rho ς\varsigma σ\sigma τ\tau υ\upsilon φ\varphi χ\chi ψ\psi ω\omega
    ϵ\epsilon ϑ\vartheta ϕ\phi ϖ\varpi ϱ\varrho
    Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Φ\Phi Ψ\Psi Ω\Omega"""
)
_SYMBOLS = _pairs(
    r"""−- ∓\mp ∗\ast ∘\circ ∙\bullet ⋅\cdot ⋆\star ∕/ ∖\setminus ∶: ∣| ∥\| ⊕\oplus ⊖\ominus
    ⊗\otimes ⊙\odot ′{}' ″{}'' ‴{}''' ʹ{}' ʺ{}'' ≤\leq ≥\geq ≠\neq ≪\ll ≫\gg ∼\sim ≃\simeq
    ≅\cong ≈\approx ≡\equiv ∝\propto ≺\prec ≻\succ ∈\in ∉\notin ∋\ni ⊂\subset ⊃\supset
    ⊆\subseteq ⊇\supseteq ⊑\sqsubseteq ⊒\sqsupseteq ∩\cap ∪\cup ⊓\sqcap ⊔\sqcup ∧\wedge ∨\vee
    ∀\forall ∃\exists ∅\emptyset ⊢\vdash ⊣\dashv ⊨\models ⊤\top ⊥\bot ∞\infty ∂\partial ∇\nabla
    ∆\Delta √\surd ∑\sum ∏\prod ∫\int ℓ\ell ℵ\aleph ·\cdot ◦\circ
    ←\leftarrow ↑\uparrow →\rightarrow ↓\downarrow ↔\leftrightarrow ↕\updownarrow ↗\nearrow
    ↘\searrow ↙\swarrow ↖\nwarrow ↦\mapsto ⇐\Leftarrow ⇒\Rightarrow ⇔\Leftrightarrow ⇑\Uparrow
    ⇓\Downarrow ⟵\longleftarrow ⟶\longrightarrow ⇌\rightleftharpoons ⟨\langle ⟩\rangle
    ⟦[\![ ⟧]\!] ⌈\lceil ⌉\rceil ⌊\lfloor ⌋\rfloor ⋯\cdots ⋮\vdots △\bigtriangleup
    ▽\bigtriangledown ○\bigcirc ◯\bigcirc ●\bullet ♠\spadesuit ♣\clubsuit ♡\heartsuit
    ♥\heartsuit ♢\diamondsuit ♭\flat ♮\natural ♯\sharp ✗\times ✕\times"""
)
_AMS_SYMBOLS = _pairs(
    r"""⩽\leqslant ⩾\geqslant ≦\leqq ≧\geqq ≲\lesssim ≳\gtrsim ∴\therefore ∵\because ∄\nexists
    ∠\angle ■\blacksquare ▪\blacksquare □\square ▲\blacktriangle ▼\blacktriangledown
    ▶\blacktriangleright ▸\blacktriangleright ◀\blacktriangleleft ◆\blacklozenge ♦\blacklozenge
    ◇\lozenge ◊\lozenge ★\bigstar ✓\checkmark ℕ\mathbb{N} ℤ\mathbb{Z} ℚ\mathbb{Q} ℝ\mathbb{R}
    ℂ\mathbb{C} ⊸\multimap ϝ\digamma ϰ\varkappa"""
)
_MATH = _GREEK | _SYMBOLS | _AMS_SYMBOLS

#: For each combining mark, its command in text and in mathematics.
_ABOVE = {
    "\u0300": ("`", "grave"),
    "\u0301": ("'", "acute"),
    "\u0302": ("^", "hat"),
    "\u0303": ("~", "tilde"),
    "\u0304": ("=", "bar"),
    "\u0306": ("u", "breve"),
    "\u0307": (".", "dot"),
    "\u0308": ('"', "ddot"),
    "\u030a": ("r", "mathring"),
    "\u030b": ("H", ""),
    "\u030c": ("v", "check"),
    "\u0342": ("~", "tilde"),
}
_BELOW = {"\u0323": "d", "\u0327": "c", "\u0328": "k", "\u0331": "b"}
#: The accented letters that are one glyph of the font, and so can take a further accent.
_is_one_glyph = re.compile("[A-Za-zÀ-ÖØ-öø-ÿĂăŒœ]").fullmatch
_SHIFTS = {"<super>": r"\textsuperscript", "<sub>": r"\textsubscript"}


def escape(text: str) -> str:
    """Text that LaTeX prints as it is, in braces so that `[`, `,` and `=` are harmless too.

    What is not ASCII is left to `tex_document`, which chooses the engine.
    """
    # A kern parts two signs in every engine; LuaTeX would join them across `{}`.
    parts = _LIGATURE.split(unicodedata.normalize("NFC", text))
    return "{" + r"\kern0pt{}".join(part.translate(_SPECIAL) for part in parts) + "}"


def needs_amssymb(text: str) -> bool:
    return not _AMS_SYMBOLS.keys().isdisjoint(text)


def is_math_symbol(letter: str) -> bool:
    return letter in _SYMBOLS or letter in _AMS_SYMBOLS


def spelled(letter: str) -> str | None:
    """A character and its combining marks for pdfLaTeX; None if its fonts cannot set them."""
    if _is_native(letter):
        return letter
    if letter in _TEXT:
        return _TEXT[letter]
    if letter in _MATH:
        return f"${_MATH[letter]}$"
    base, *marks = list(unicodedata.normalize("NFD", letter))
    if marks:
        return _with_math_accents(base, marks) if base in _GREEK else _with_accents(base, marks)
    return _from_parts(letter)


def _with_math_accents(base: str, marks: list[str]) -> str | None:
    """`ά` is `\\acute{\\alpha}`. The breathings of ancient Greek have no such command."""
    formula = _GREEK[base]
    for mark in marks:
        _, command = _ABOVE.get(mark, ("", ""))
        if not command:
            return None
        formula = rf"\{command}{{{formula}}}"
    return f"${formula}$"


def _with_accents(base: str, marks: list[str]) -> str | None:
    """`ṣ` is `\\d{s}`, and `ệ` is `\\d{\\^{e}}`."""
    base = _TEXT.get(base, base)
    above = [mark for mark in marks if mark not in _BELOW]
    if len(above) > 1:
        base = unicodedata.normalize("NFC", base + above.pop(0))
    if not _is_one_glyph(base) or len(above) > 1 or not _ABOVE.keys() >= set(above):
        return None
    if above:
        dotless = {"i": r"\i", "j": r"\j"}.get(base, base)
        base = rf"\{_ABOVE[above[0]][0]}{{{dotless}}}"
    for mark in marks:
        if mark in _BELOW:
            base = rf"\{_BELOW[mark]}{{{base}}}"
    return base


def _from_parts(letter: str) -> str | None:
    """What Unicode gives as a variant of other characters: `₂`, `⅓`, `Ⅳ`, `ﬁ`, a thin space."""
    kind, *_ = unicodedata.decomposition(letter).split() or [""]
    if kind not in (*_SHIFTS, "<compat>", "<fraction>", "<noBreak>") or letter == "ſ":
        return None
    plain = unicodedata.normalize("NFKC", letter)
    if kind == "<fraction>":
        # In figures of full size, 1⅓ would read as eleven thirds.
        numerator, denominator = plain.split("⁄")
        return rf"\textsuperscript{{{numerator}}}⁄\textsubscript{{{denominator}}}"
    parts = [part.translate(_SPECIAL) if part.isascii() else spelled(part) for part in plain]
    if None in parts:
        return None
    return f"{_SHIFTS.get(kind, '')}{{{''.join(filter(None, parts))}}}"
