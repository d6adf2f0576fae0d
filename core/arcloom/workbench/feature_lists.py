"""The features and values to choose from for a word, by its part of speech."""

from __future__ import annotations

from arcloom.workbench.vocabulary import Vocabulary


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
