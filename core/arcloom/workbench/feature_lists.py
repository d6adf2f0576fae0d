"""The features and values to choose from for a word, by its part of speech."""

from __future__ import annotations

from typing import TYPE_CHECKING

from arcloom.corpus.validation.feature_order import in_order
from arcloom.model.word_edits import SetToken
from arcloom.workbench.vocabulary import Vocabulary

if TYPE_CHECKING:
    from arcloom.model.sentence import Token
    from arcloom.workbench.workbench import Workbench


def _fits(feature: str, typed: str) -> bool:
    """`Number=Plur` is found by `num` and by `plur`."""
    lowered = feature.casefold()
    return lowered.startswith(typed) or lowered.partition("=")[2].startswith(typed)


def feature_offers(vocabulary: Vocabulary, upos: str, typed: str) -> dict[str, str]:
    """The features that complete what is typed, each with its line in the list.

    Those that the corpus has only on other parts of speech come last, and only when asked for.
    """
    own = {
        f"{name}={value}": f"{name}={value}  —  {_percent(share)} of {upos}"
        for name, values in vocabulary.features_of(upos).items()
        for value, share in values.items()
    }
    remark = f"  —  not seen on {upos}" if own else ""
    others = vocabulary.of("FEATS") if typed or not own else []
    lines = own | {feature: feature + remark for feature in others if feature not in own}
    lowered = typed.casefold()
    fitting = [feature for feature in lines if _fits(feature, lowered)]
    fitting.sort(key=lambda feature: feature.casefold() != lowered)
    return {feature: lines[feature] for feature in fitting}


def _percent(share: float) -> str:
    return f"{share:.0%}" if share >= 0.01 else "under 1%"


def _selected(bench: Workbench) -> tuple[int, Token] | None:
    selection, sentence = bench.focus.selection, bench.sentence
    word = selection.word if len(selection.words) == 1 else None
    return (word, sentence.token(word)) if sentence and word else None


def _items(token: Token) -> list[str]:
    return [] if token.feats == "_" else token.feats.split("|")


def feature_choices(bench: Workbench) -> dict[str, dict[str, bool]]:
    """For the selected word: the values of each feature, and whether the word has them."""
    if (selected := _selected(bench)) is None:
        return {}
    token = selected[1]
    known = bench.labels.vocabulary.features_of(token.upos)
    choices = {name: dict.fromkeys(values, False) for name, values in known.items()}
    for name, _, value in (item.partition("=") for item in _items(token)):
        if name and value:
            choices.setdefault(name, {})[value] = True
    return choices


def toggle_feature(bench: Workbench, name: str, value: str) -> None:
    """Give the selected word this value in place of any other; if it has it, take it away."""
    if selected := _selected(bench):
        word, token = selected
        items, feature = _items(token), f"{name}={value}"
        others = [item for item in items if item.partition("=")[0] != name]
        new = others if feature in items else [*others, feature]
        bench.editing.apply(SetToken(word, token._replace(feats="|".join(in_order(new)))))
