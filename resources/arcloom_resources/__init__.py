"""Data that ships with Arcloom: rule tables, glossaries, models, samples and icons."""

from pathlib import Path

#: Folders that a built Arcloom carries, and that a checkout keeps outside this package.
_IN_A_CHECKOUT = {"manual": "docs", "desktop": "packaging/desktop"}


def resource(*parts: str) -> Path:
    """The path of a shipped file or folder."""
    package = Path(__file__).parent
    if parts[0] in _IN_A_CHECKOUT:
        checkout = package.parents[1]
        if (checkout / "pyproject.toml").is_file() and not (package / parts[0]).is_dir():
            return checkout.joinpath(_IN_A_CHECKOUT[parts[0]], *parts[1:])
    return package.joinpath(*parts)
