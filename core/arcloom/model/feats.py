"""The FEATS column: items such as `PronType=Int,Rel`, joined by `|`."""

from __future__ import annotations

from arcloom.model.sentence import Token


def feature(token: Token, name: str) -> str:
    """Its value; empty if the token lacks it."""
    items = (item.partition("=") for item in token.feats.split("|")) if name in token.feats else ()
    return next((value for key, _, value in items if key == name), "")


def feature_values(token: Token, name: str) -> list[str]:
    value = feature(token, name)
    return value.split(",") if value else []
