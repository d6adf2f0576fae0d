"""Where the text has spaces. A multiword token holds the spacing for all its words."""

from __future__ import annotations

import re
from dataclasses import replace
from unicodedata import category

from arcloom.model import misc
from arcloom.model.sentence import MultiwordToken, Sentence, Token

#: Thai, Lao, Tibetan, Myanmar, Khmer, kana and Han are written without spaces between words.
_has_unspaced_script = re.compile(
    "[\u0e00-\u109f\u1780-\u17ff\u3001-\u30ff\u3400-\u9fff\uf900-\ufaff\uff66-\uff9f"
    "\U00020000-\U0003ffff]"
).search
_is_closing = re.compile(r"[,.;:!?…)\]}”’،؛؟।]+").fullmatch
_is_opening = re.compile(r"[(\[{“‘¿¡]+").fullmatch


def with_space(token: Token, space_after: bool) -> Token:
    if token.space_after == space_after:
        return token
    return misc.with_value(
        misc.without(token, misc.SPACING), "SpaceAfter", "" if space_after else "No"
    )


def multiword_token_at(sentence: Sentence, word: int) -> MultiwordToken | None:
    return next((mwt for mwt in sentence.multiword_tokens if mwt.first <= word <= mwt.last), None)


def surface_token(sentence: Sentence, word: int) -> Token:
    """The token that the text shows for a word."""
    mwt = multiword_token_at(sentence, word)
    return mwt.token if mwt else sentence.token(word)


def with_surface_token(sentence: Sentence, word: int, token: Token) -> Sentence:
    if old := multiword_token_at(sentence, word):
        ranges = (m._replace(token=token) if m is old else m for m in sentence.multiword_tokens)
        return replace(sentence, multiword_tokens=tuple(ranges))
    return sentence.with_tokens({word: token})


def with_space_after(sentence: Sentence, word: int, space_after: bool) -> Sentence:
    token = with_space(surface_token(sentence, word), space_after)
    return with_surface_token(sentence, word, token)


def is_unspaced(sentence: Sentence) -> bool:
    """Whether it is written as Chinese is, and not with spaces put in between all its words."""
    gaps = [token.space_after for token in sentence.surface_tokens()[:-1]]
    return bool(_has_unspaced_script(sentence.text)) and 2 * sum(gaps) <= len(gaps)


def _is_punctuation(token: Token) -> bool:
    return all(category(character).startswith("P") for character in token.form)


def spaces_around(sentence: Sentence, after: int, new: Token) -> tuple[bool, bool]:
    """Whether a word that is inserted after another has a space before it, and after it."""
    is_first, is_last = after == 0, after == len(sentence.tokens)
    left = surface_token(sentence, max(after, 1))
    had_space = is_first or left.space_after
    if is_unspaced(sentence):
        return (False, had_space) if is_last else (had_space, False)
    if all(token.space_after for token in sentence.surface_tokens()):
        # The file does not record spacing.
        return True, True
    if _is_closing(new.form) and not is_first:
        return False, had_space
    if _is_opening(new.form) and not is_last:
        return had_space, False
    if had_space:
        return True, True
    if _is_punctuation(new):
        return False, False
    if is_last or _is_closing(left.form) or not _is_punctuation(left):
        return True, False
    # What was glued to the next word, as in “(owls”, is now glued to the new one.
    return False, not _is_closing(surface_token(sentence, after + 1).form)


def without_multiword_token(sentence: Sentence, mwt: MultiwordToken) -> Sentence:
    """Its words take over its MISC. They are written together if that is how it was spelt."""
    words = list(sentence.tokens[mwt.first - 1 : mwt.last])
    is_glued = is_spelt_out(sentence, mwt) or is_unspaced(sentence)
    words = [with_space(word, not is_glued) for word in words]
    words[0] = misc.inheriting(words[0], misc.without(mwt.token, misc.TRAILING))
    words[-1] = misc.inheriting(misc.without(words[-1], misc.SPACING), mwt.token, misc.TRAILING)
    others = tuple(other for other in sentence.multiword_tokens if other != mwt)
    return replace(sentence, multiword_tokens=others).with_tokens(dict(enumerate(words, mwt.first)))


def is_spelt_out(sentence: Sentence, mwt: MultiwordToken) -> bool:
    """True of “can't” for *ca* and *n't*, but not of “du” for *de* and *le*."""
    return mwt.token.form == "".join(t.form for t in sentence.tokens[mwt.first - 1 : mwt.last])


def with_multiword_token(sentence: Sentence, mwt: MultiwordToken) -> Sentence:
    """The token takes over the spacing of its last word, and its words have none."""
    token = misc.inheriting(mwt.token, sentence.token(mwt.last), misc.SPACING)
    ranges = sorted([*sentence.multiword_tokens, mwt._replace(token=token)])
    words = range(mwt.first, mwt.last + 1)
    return replace(sentence, multiword_tokens=tuple(ranges)).with_tokens(
        {word: misc.without(sentence.token(word), misc.SPACING) for word in words}
    )
