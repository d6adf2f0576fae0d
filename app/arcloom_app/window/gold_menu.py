"""The part of the table of actions that attaches gold data and settles disagreements with it."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from arcloom.roles.boundaries import LEVEL_CAPTIONS
from arcloom.workbench.workbench import Workbench
from arcloom_app.panels.widgets import literal
from arcloom_app.window.actions import Action, Context, Menu, Tool, ToolGroup
from arcloom_app.window.controls import Controls, options

GOLD, DISAGREEMENT, ROLE = ToolGroup.GOLD, Context.DISAGREEMENT, Context.ROLE


# fmt: off
def gold_menu(bench: Workbench, ui: Controls) -> Menu:
    gold, found, exits = bench.gold, bench.disagreements, bench.gold.exits

    def move_edge(is_start: bool) -> None:
        ui.workspace.graph_view.move_edge(is_start)

    adjudicating, reports, panels = gold.adjudicating, bench.reports, ui.panels

    def has_annotators(_: Workbench) -> bool:
        return bool(adjudicating.annotators)

    def readings() -> list[Action]:
        return [Action("", literal(name), partial(adjudicating.take, number),
                       canvas_key=str(number))
                for number, name in enumerate(adjudicating.annotators, 1)]

    def files(accept: Callable[[str], None]) -> list[Action]:
        return [Action("", literal(name) or "The Gold Data", partial(accept, name))
                for name in adjudicating.annotators or [""]]

    return Menu("&Compare", [
        Action("gold.attach", "Attach &Gold…", gold.choose_files, "Ctrl+G", "gold",
               tool=Tool(GOLD, "Gold…")),
        Action("gold.attach-folder", "Attach Gold &Folder…", gold.choose_folder),
        Action("gold.reading", "Choose a Reading of XLE Gold…", gold.choose_reading),
        Action("gold.detach", "Detach Gold", gold.detach, enabled=lambda _: gold.attached),
        None,
        Action("gold.accept", "&Accept Gold", found.accept_gold,
               ("F4", "Ctrl+Return", "Ctrl+Enter"), context=DISAGREEMENT),
        Action("gold.take-span", "Take Gold Span", exits.take_span, "Shift+F4",
               context=DISAGREEMENT),
        Action("gold.wrong", "Gold Is &Wrong", found.toggle_gold_is_wrong,
               "Ctrl+Shift+G", context=DISAGREEMENT),
        Action("gold.right", "Gold Is Right; Leave It", found.toggle_gold_is_right,
               "Ctrl+Shift+R", context=DISAGREEMENT),
        Action("gold.note", "Note on Disagreement…", exits.write_note, context=DISAGREEMENT),
        Action("gold.decisions", "Export Decisions…", reports.export_decisions,
               enabled=lambda _: gold.attached),
        None,
        Menu("Adjudicate", [
            Action("adjudicate.attach", "Attach Annotators’ Files…", adjudicating.choose_files),
            Action("adjudicate.agreed", "Take What All Agree On", adjudicating.take_agreed,
                   enabled=has_annotators),
            Action("adjudicate.agreement", "Measure Agreement", reports.measure_agreement,
                   enabled=has_annotators, panel=panels.report),
            Menu("Take the Reading Of", listing=readings, enabled=has_annotators),
            Menu("Accept This Sentence From", listing=partial(files, adjudicating.accept_sentence),
                 enabled=lambda _: gold.attached),
            Menu("Accept Every Sentence From", listing=partial(files, adjudicating.accept_corpus),
                 enabled=lambda _: gold.attached),
        ]),
        Menu("Span of the Role", [
            Action("span.start", "Move Start of Span", partial(move_edge, True), context=ROLE,
                   canvas_key="["),
            Action("span.end", "Move End of Span", partial(move_edge, False), context=ROLE,
                   canvas_key="]"),
            Action("span.release", "Let the Rules Find the Span", gold.spans.release,
                   context=ROLE),
        ]),
        Menu("Ru&les That Find Role Spans",
             [options("level", LEVEL_CAPTIONS, lambda: gold.level, gold.set_level)]),
        None,
        Action("report.score", "Sco&re against Gold", reports.score, panel=panels.report),
        Action("report.test", "Test against Another System…", reports.test_against_another,
               panel=panels.report),
        Action("report.export", "Export Report…", reports.export, panel=panels.report,
               enabled=lambda _: reports.tables),
        Action("report.framenet", "FrameNet Experiment…", reports.run_framenet,
               panel=panels.report),
    ])
# fmt: on
