"""The part of the table of actions that attaches gold data and settles disagreements with it."""

from __future__ import annotations

from arcloom.roles.boundaries import LEVEL_CAPTIONS
from arcloom.workbench.workbench import Workbench
from arcloom_app.window.actions import Action, Context, Menu, Tool, ToolGroup
from arcloom_app.window.controls import Controls, options

GOLD, DISAGREEMENT = ToolGroup.GOLD, Context.DISAGREEMENT


# fmt: off
def gold_rows(bench: Workbench, ui: Controls) -> list[Action | Menu]:
    gold = bench.gold
    return [
        Action("gold.attach", "Attach &Gold…", gold.choose_files, "Ctrl+G", "gold",
               tool=Tool(GOLD, "Gold…")),
        Action("gold.attach-folder", "Attach Gold &Folder…", gold.choose_folder),
        Action("gold.reading", "Choose a Reading of XLE Gold…", gold.choose_reading),
        Action("gold.detach", "Detach Gold", gold.detach, enabled=lambda _: gold.attached),
        Action("gold.accept", "&Accept Gold", bench.disagreements.accept_gold,
               ("F4", "Ctrl+Return", "Ctrl+Enter"), context=DISAGREEMENT),
        Action("gold.wrong", "Gold Is &Wrong", bench.disagreements.toggle_gold_is_wrong,
               "Ctrl+Shift+G", context=DISAGREEMENT),
        Menu("Ru&les That Find Role Spans",
             [options("level", LEVEL_CAPTIONS, lambda: gold.level, gold.set_level)]),
    ]
# fmt: on
