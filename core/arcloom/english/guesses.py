"""The lemmas, universal tags and features that a converted tree is given.

Nothing records which values were guessed: a guess is a value that guessing would give again. So
guesses need no place in any file, and a value that differs from the guess is never touched.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import lru_cache

from arcloom.english.lemmas import lemma
from arcloom.english.penn_labels import TAGS, is_in_other_script
from arcloom.english.universal_columns import fitted_to_relations
from arcloom.english.universal_features import universal_features
from arcloom.english.universal_tags import Rule, choice_for, settled_tags
from arcloom.model.enhanced_arcs import is_ud
from arcloom.model.graph import Graph
from arcloom.model.sentence import TAGS_MEMO, Sentence, Token
from arcloom.model.tree import Tree, unescape

COLUMNS = ("lemma", "upos")
#: Features are guessed only for UD. A blank there is a value, so it is never filled in passing.
ALL_COLUMNS = (*COLUMNS, "feats")
_BLANK = "_"
#: Words are remembered up to this number, which keeps memory flat on any corpus.
_MAX_REMEMBERED = 12_000


@lru_cache(_MAX_REMEMBERED)
def _of_word(token: Token) -> tuple[Token, Rule | None, bool]:
    """The token with its lemma and usual tag, any rule for a better tag, and if it is foreign."""
    form, tag = token.form, token.xpos
    if tag == _BLANK:
        return token._replace(lemma=_BLANK, upos=_BLANK), None, False
    base = lemma(form, tag) or form
    choice = choice_for(form, tag, base)
    upos, rule = (choice, None) if isinstance(choice, str) else (_usual(tag, base), choice)
    is_foreign = tag not in TAGS or is_in_other_script(form)
    return Token._make((form, tag, base, upos, *token[4:])), rule, is_foreign


def _usual(tag: str, base: str) -> str:
    return "AUX" if base == "be" else TAGS[tag]


def guessed(sentence: Sentence) -> tuple[Token, ...] | None:
    """The tokens with guesses in both columns; None without an English Penn tree or UD arcs."""
    if sentence.tree is None or not sentence.tokens:
        return None
    tokens, is_english = _by_tree(sentence.tokens, sentence.tree)
    # UD allows no blank tag, so there even a doubtful guess is better than none.
    if _is_ud(sentence):
        return fitted_to_relations(tokens, sentence.graph)
    return tokens if is_english else None


def _is_ud(sentence: Sentence) -> bool:
    return sentence.scheme is not None and is_ud(sentence.graph)


def universal_tokens(tree: Tree, graph: Graph) -> Sequence[Token]:
    """The words of a tree with every column guessed, for the UD arcs that it converts to."""
    plain = [Token(unescape(leaf.word), leaf.label) for leaf in tree.words()]
    tokens = _by_tree(plain, tree)[0] if plain else ()
    return _with_features(fitted_to_relations(tokens, graph), graph)


def with_universal_columns(parsed: Sentence, given: Sequence[Token]) -> Sentence:
    """A UD parse with every column filled, and with the model's tags fitted to its relations.

    `given` has the words as they were before the parse. What they had is kept.
    """
    usual = [t if t.upos != _BLANK else t._replace(upos=_of_word(t)[0].upos) for t in parsed.tokens]
    fitted = fitted_to_relations(usual, parsed.graph, insists=True)
    tokens = [
        new._replace(**{c: getattr(old, c) for c in COLUMNS if getattr(old, c) != _BLANK})
        for old, new in zip(given, fitted, strict=True)
    ]
    for place, guess in enumerate(_with_features(tokens, parsed.graph)):
        # A model's features go with the tag that it chose, and not with the arcs that were chosen.
        own = parsed.tokens[place]
        is_part = "Typo=" in guess.feats or parsed.graph.label(place + 1) == "goeswith"
        is_stale = (
            is_part
            or guess.upos != own.upos
            or ("ExtPos" in guess.feats) != ("ExtPos" in own.feats)
        )
        if is_stale and given[place].feats == _BLANK:
            tokens[place] = guess
    return replace(parsed, tokens=tuple(tokens))


def _with_features(tokens: Sequence[Token], graph: Graph) -> tuple[Token, ...]:
    pairs = zip(tokens, universal_features(tokens, graph), strict=True)
    return tuple(Token(*token[:4], feats, *token[5:]) for token, feats in pairs)


def _by_tree(words: Sequence[Token], tree: Tree) -> tuple[tuple[Token, ...], bool]:
    """The words with their guesses, and whether they look like English with Penn's tags."""
    usual, rules, foreign = zip(*map(_of_word, words), strict=True)
    # Other tag sets share a few tags with this one, and English treebanks have a few slips.
    is_english = sum(foreign) * 4 <= len(usual)
    if not any(rules):
        return usual, is_english
    tokens = list(usual)
    for place, tag in settled_tags(tree, {n: r for n, r in enumerate(rules) if r}):
        if tag != tokens[place].upos:
            tokens[place] = tokens[place]._replace(upos=tag)
    return tuple(tokens), is_english


def filled_tokens(sentence: Sentence) -> tuple[Token, ...]:
    """The tokens with a guess wherever the lemma or the universal tag is blank."""
    tokens, guesses = sentence.tokens, guessed(sentence)
    if guesses is None or all(token.lemma == token.upos == _BLANK for token in tokens):
        return guesses or tokens
    return tuple(
        token._replace(**{c: getattr(guess, c) for c in COLUMNS if getattr(token, c) == _BLANK})
        for token, guess in zip(tokens, guesses, strict=True)
    )


def with_guesses_for_scheme(before: Sentence, after: Sentence) -> Sentence:
    """`after`, just converted, with blanks filled and without the guesses of another scheme."""
    if before.scheme and _is_ud(before) != _is_ud(after):
        tokens = _own_tokens(before)
        if has_guessed_features(before):
            tokens = tuple(token._replace(feats=_BLANK) for token in tokens)
        after = replace(after, tokens=tokens)
    tokens = filled_tokens(after)
    is_new = not (_is_ud(before) and before.is_edited)
    if is_new and _is_ud(after) and all(token.feats == _BLANK for token in tokens):
        tokens = _with_features(tokens, after.graph)
    return replace(after, tokens=tokens)


def _own_tokens(sentence: Sentence) -> tuple[Token, ...]:
    """Without the guesses, but with the tags that only look like guesses."""
    noted = sentence.memo(TAGS_MEMO).split()
    bare = without_guesses(replace(sentence, pristine=None)).tokens
    return tuple(
        own._replace(upos=token.upos) if f"{word}:{token.upos}" in noted else own
        for word, (token, own) in enumerate(zip(sentence.tokens, bare, strict=True), 1)
    )


def with_own_tags_noted(before: Sentence, after: Sentence) -> Sentence:
    """A corrected tag that the new scheme would guess must still be the user's on the way back."""
    if before.scheme is None:
        return after
    pairs = zip(_own_tokens(before), guessed(after) or (), strict=False)
    same = (f"{w}:{own.upos}" for w, (own, guess) in enumerate(pairs, 1) if own.upos == guess.upos)
    return after.with_memo(TAGS_MEMO, " ".join(same))


def has_guessed_features(sentence: Sentence) -> bool:
    return _is_ud(sentence) and sentence.tokens == _with_features(sentence.tokens, sentence.graph)


def with_guesses(sentence: Sentence) -> Sentence:
    """A converted sentence with its blanks filled, and so too what Revert would give."""
    if sentence.scheme is None:
        return sentence
    pristine = sentence.pristine and with_guesses(sentence.pristine)
    return replace(sentence, tokens=filled_tokens(sentence), pristine=pristine)


def without_guesses(sentence: Sentence) -> Sentence:
    """A converted sentence without what `with_guesses` would give it again."""
    if sentence.scheme is None:
        return sentence
    tokens = sentence.tokens
    if guesses := guessed(sentence):
        tokens = tuple(map(_unguessed, tokens, guesses))
    pristine = sentence.pristine and without_guesses(sentence.pristine)
    return replace(sentence, tokens=tokens, pristine=pristine)


def _unguessed(token: Token, guess: Token) -> Token:
    base = _BLANK if token.lemma == guess.lemma else token.lemma
    upos = _BLANK if token.upos == guess.upos else token.upos
    return Token._make((token.form, token.xpos, base, upos, *token[4:]))


def renewed_tokens(
    before: Sentence, after: Sentence, columns: Collection[str] = ALL_COLUMNS
) -> tuple[Token, ...]:
    """The tokens after an edit, with new guesses for the old ones and for new blanks."""
    old_guesses, new_guesses = guessed(before), guessed(after)
    tokens = list(after.tokens)
    sources = _sources(before.tokens, after.tokens)
    for column in set(COLUMNS).intersection(columns):
        values = [getattr(token, column) for token in before.tokens]
        guesses = [getattr(token, column) for token in old_guesses or before.tokens]
        if old_guesses and any(v == _BLANK != g for v, g in zip(values, guesses, strict=True)):
            # Its file left this column blank, and one correction should not change every line.
            continue
        for place, token in enumerate(tokens):
            stale = [values[n] for n in sources[place] if old_guesses and values[n] == guesses[n]]
            if getattr(token, column) in (_BLANK, *stale):
                fresh = getattr(new_guesses[place], column) if new_guesses else _BLANK
                # UD allows no blank tag, so a word that has no Penn tag keeps the one it has.
                if fresh != _BLANK or not _is_ud(after):
                    tokens[place] = token._replace(**{column: fresh})
    if _is_ud(after) and "feats" in columns:
        return _with_features_renewed(before, tokens, after.graph, sources)
    return tuple(tokens)


def _with_features_renewed(
    before: Sentence, tokens: Sequence[Token], graph: Graph, sources: Sequence[range]
) -> tuple[Token, ...]:
    """Most words have no features, so a blank is renewed only if it was a guess or a new word's."""
    old = _with_features(before.tokens, before.graph)
    renewed = []
    for token, fresh, places in zip(tokens, _with_features(tokens, graph), sources, strict=True):
        stale = [old[n].feats for n in places if old[n] == before.tokens[n]]
        is_new = token.feats == _BLANK and all(old[n].form != token.form for n in places)
        renewed.append(fresh if is_new or token.feats in stale else token)
    return tuple(renewed)


def _sources(old: Sequence[Token], new: Sequence[Token]) -> list[range]:
    """For each new token, the places of the old ones that it may have come from."""
    if len(old) == len(new):
        return [range(place, place + 1) for place in range(len(new))]
    shorter, growth = min(len(old), len(new)), len(new) - len(old)
    start = next((n for n in range(shorter) if old[n].form != new[n].form), shorter)
    rest = shorter - start
    end = next((n for n in range(rest) if old[-1 - n].form != new[-1 - n].form), rest)
    return [
        *(range(place, place + 1) for place in range(start)),
        *[range(start, len(old) - end)] * (len(new) - start - end),
        *(range(place - growth, place - growth + 1) for place in range(len(new) - end, len(new))),
    ]
