"""The models that come with Arcloom. Nothing here loads one, so the window may import it early."""

from __future__ import annotations

from pathlib import Path

from arcloom_resources import resource

DEFAULT_MODEL = "english"
#: By the name that `--model` takes, what the window calls each.
TITLES = {
    DEFAULT_MODEL: "English",
    "fast": "English, fast",
    "shift-reduce": "English, Sagae and Tsujii",
}


def shipped_model(name: str) -> Path:
    return resource("models", f"{name}.model")
