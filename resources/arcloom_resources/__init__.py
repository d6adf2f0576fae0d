"""Data that ships with Arcloom: rule tables, glossaries, models, samples and icons."""

from pathlib import Path


def resource(*parts: str) -> Path:
    """The path of a shipped file or folder."""
    return Path(__file__).parent.joinpath(*parts)
