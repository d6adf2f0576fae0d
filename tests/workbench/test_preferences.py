import json

import pytest

from arcloom.workbench.preferences import Preferences
from tests.support import stored_by_release


def test_the_settings_of_the_first_release_open_whole(state_folder):
    text = stored_by_release("settings.json").read_text("utf-8")
    (path := state_folder / "settings.json").write_text(text, "utf-8")
    preferences = Preferences.load()
    assert (preferences.theme, preferences.recent[0].row) == ("dark", 8)
    preferences.store()
    assert json.loads(path.read_text("utf-8")).items() >= json.loads(text).items()


@pytest.mark.parametrize("text", ["", "[]", "7", '"theme"', "null", "{", "[" * 100_000, "\0"])
def test_a_file_that_holds_no_settings_gives_the_defaults(state_folder, text):
    (state_folder / "settings.json").write_text(text)
    assert Preferences.load() == Preferences()


def test_one_damaged_value_does_not_cost_the_others(state_folder):
    recent = [{"paths": [7], "gold": [], "row": 0}, {"paths": ["a"], "gold": [None, "g"], "row": 3}]
    stored = {"theme": "dark", "font_step": True, "models": [["x"], "m"], "recent": recent}
    (state_folder / "settings.json").write_text(json.dumps(stored))
    assert Preferences.load() == Preferences("dark", models=["m"], recent=[(["a"], ["g"], 3)])
