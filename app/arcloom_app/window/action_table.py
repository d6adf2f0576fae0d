"""Every action, a row each. Menus, toolbar, context menus and the list of keys are made from it."""

from __future__ import annotations

from functools import partial

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QApplication

from arcloom.conversion.scheme import BUILT_IN
from arcloom.conversion.secondary import Kind
from arcloom.conversion.switches import SWITCHES, YES_NO
from arcloom.formats.registry import writable_formats
from arcloom.workbench.exporting import FSTRUCTURE_FORMATS
from arcloom.workbench.fields import TITLES
from arcloom.workbench.listing import ListFilter
from arcloom.workbench.opening import name_of
from arcloom.workbench.preferences import GRAPH_ONLY, OPTIONAL_COLUMNS, ROWS, SIDE_BY_SIDE, STACKED
from arcloom.workbench.study import OTHER_KIND
from arcloom.workbench.suggestions import RANKS
from arcloom.workbench.workbench import Workbench
from arcloom_app.panels.widgets import literal
from arcloom_app.window.actions import (
    Action,
    Context,
    Menu,
    Options,
    Tool,
    ToolGroup,
    always,
    with_corpus,
)
from arcloom_app.window.controls import Controls, options, switch
from arcloom_app.window.edit_menu import edit_menu
from arcloom_app.window.figure_actions import LAYERS
from arcloom_app.window.gold_menu import gold_menu

Standard = QKeySequence.StandardKey
Role = QAction.MenuRole
ARC, SENTENCE, COLUMNS = Context.ARC, Context.SENTENCE, Context.COLUMNS
FILES, _, _, LAYOUT, PARSER, GOLD, _, SEARCH, ZOOM = ToolGroup


def action_table(bench: Workbench, ui: Controls) -> list[Menu]:
    return [make(bench, ui) for make in (_file, edit_menu, _view, _analyse, gold_menu, _go, _help)]


def _recent(bench: Workbench) -> list[Action]:
    return [
        Action(
            f"file.recent.{number}",
            literal(f"{name_of(paths)}  —  {paths[0].parent}"),
            partial(bench.opening.open_paths, paths),
            enabled=always,
        )
        for number, paths in enumerate(bench.preferences.recent_corpora(), 1)
    ]


# The formatter would spread each row over many lines, and the table could not be read as one.
# fmt: off
def _file(bench: Workbench, ui: Controls) -> Menu:
    opening, exporting, figures = bench.opening, bench.exporting, ui.figures
    return Menu("&File", [
        Action("file.open", "&Open…", opening.choose_files, Standard.Open, "open",
               always, tool=Tool(FILES, "Open")),
        Action("file.open-folder", "Open Fol&der…", opening.choose_folder, "Ctrl+Shift+O",
               enabled=always),
        Menu("Open &Recent", listing=partial(_recent, bench)),
        Action("file.paste", "Open from Clip&board",
               lambda: opening.paste(QApplication.clipboard().text()), Standard.Paste,
               enabled=always),
        Action("file.sample", "Open Sa&mple", opening.open_sample, enabled=always),
        Action("file.parse-text", "Parse &Text…", opening.enter_text, Standard.New,
               enabled=always),
        None,
        Action("file.save", "&Save", bench.saving.save, Standard.Save, "save",
               tool=Tool(FILES, "Save")),
        Action("file.save-as", "Save &As…", bench.saving.save_as, "Ctrl+Shift+S"),
        Action("file.clean", "Move Arcloom’s &Comments to a Side File", bench.saving.clean,
               enabled=lambda _: bench.saving.can_clean),
        Menu("&Export", enabled=with_corpus, tool=Tool(FILES, "Export"), icon="export", entries=[
            *(Action(f"export.{to.name}", f"{to.title}…", partial(exporting.export, to))
              for to in writable_formats()),
            None,
            Action("export.plain", "CoNLL-U without Arcloom’s Comments…", exporting.export_plain),
            Action("export.layout", "Penn Bracketing in Its Own Layout…",
                   exporting.export_in_own_layout),
            Action("export.prop", "PropBank Pointers…", exporting.export_pointers),
            None,
            *(Action(f"export.{to.name}", f"{to.title}…", partial(exporting.export, to))
              for to in FSTRUCTURE_FORMATS),
            None,
            *(Action(f"figure.{layer}", f"Figure of the {name}…", partial(figures.export, layer))
              for layer, name in LAYERS.items()),
            switch("figure.marks", "Figures Show Disagreements", lambda: figures.shows_marks,
                   figures.show_marks),
        ]),
        None,
        Action("file.quit", "&Quit", ui.window.close, "Ctrl+Q", enabled=always,
               role=Role.QuitRole),
    ])


def _view(bench: Workbench, ui: Controls) -> Menu:
    preferences, focus, workspace, panels = bench.preferences, bench.focus, ui.workspace, ui.panels
    layouts = {ROWS: ("Rows", 0), SIDE_BY_SIDE: ("Side by Side", 1), STACKED: ("Stacked", 2),
               GRAPH_ONLY: ("Graph Only", 3)}
    kinds = {**{kind.name: kind.value for kind in Kind}, OTHER_KIND: "All others"}
    themes = {"system": "As the System", "light": "Light", "dark": "Dark"}
    sizes = {-1: "Small", 0: "Normal", 2: "Large", 4: "Very Large"}
    return Menu("&View", [
        Options([
            Action(f"view.{icon}", caption, partial(workspace.arrange, name), f"Ctrl+Alt+{key}",
                   icon, checked=partial(lambda name: preferences.arrangement == name, name),
                   tool=Tool(LAYOUT))
            for name, (caption, key) in layouts.items() for icon in [name.replace(" ", "-")]
        ]),
        Menu("&Columns of the Rows", [
            switch(f"view.column.{name.lower()}", f"Show {TITLES[name]}",
                   partial(lambda name: name in preferences.columns, name),
                    partial(focus.show_column, name))._replace(context=COLUMNS)
            for name in OPTIONAL_COLUMNS
        ]),
        switch("view.roles", "PropBank &Roles", lambda: preferences.shows_roles,
               focus.show_roles)._replace(context=COLUMNS),
        switch("view.slanted", "Slanted &Branches (Side by Side)",
               lambda: preferences.slants_branches, workspace.slant_branches),
        None,
        Action("view.zoom-in", "Zoom &In", partial(workspace.zoom_by, 1.2),
               (Standard.ZoomIn, "Ctrl+="), "zoom-in", tool=Tool(ZOOM)),
        Action("view.zoom-out", "Zoom &Out", partial(workspace.zoom_by, 1 / 1.2),
               Standard.ZoomOut, "zoom-out", tool=Tool(ZOOM, rank=-1)),
        Action("view.fit", "&Fit", workspace.fit, "Ctrl+0", "fit",
               tool=Tool(ZOOM)),
        None,
        Menu("Secondary &Arcs", [
            switch(f"view.arcs.{kind.lower()}", title, partial(focus.shows_secondary_arcs, kind),
                   partial(focus.show_secondary_arcs, kind))
            for kind, title in kinds.items()
        ]),
        switch("view.equations", "&Equations on the Tree", lambda: focus.shows_equations,
               focus.show_equations),
        switch("view.hints", "&Hints of the Checks", lambda: preferences.shows_hints,
               bench.checks.show_hints),
        Menu("&List", [
            Action(f"list.{each.name.lower()}", each.value,
                   partial(bench.listing.apply_filter, each))
            for each in ListFilter
        ]),
        Menu("&Panel", [
            *(Action(f"panel.{tab.id}", tab.title, tab.take_focus, f"Ctrl+{number}")
              for number, tab in enumerate(panels.tabs, 1)),
            switch("view.panels", "Show Panels", panels.isVisible,
                   lambda _: panels.toggle_last())._replace(keys="F9"),
        ]),
        None,
        Menu("&Theme", [
            options("theme", themes, lambda: preferences.theme, ui.look.choose_theme, always)]),
        Menu("Text &Size", [
            options("size", sizes, lambda: preferences.font_step, ui.look.choose_font_step,
                     always)]),
    ])


def _scheme_switches(bench: Workbench) -> Menu:
    schemes = bench.schemes
    return Menu("S&witches", [
        *(switch(f"switch.{name}", caption, partial(schemes.is_on, name),
                 partial(schemes.turn, name)) if values == YES_NO else
          Menu(caption, [options(f"switch.{name}", values, partial(schemes.setting, name),
                                  partial(schemes.set, name))])
          for name, (caption, values) in SWITCHES.items()),
        None,
        Action("switch.reset", "Reset the Switches", schemes.reset_switches,
               enabled=lambda bench: bench.schemes.has_settings),
    ])


def _schemes(bench: Workbench, ui: Controls) -> Menu:
    schemes, panel = bench.schemes, ui.panels.conversion.bring_up
    return Menu("&Scheme", [
        *(Action(f"scheme.{name}", name, partial(schemes.switch, name)) for name in BUILT_IN),
        switch("scheme.traces", "Follow Traces", lambda: bench.converter.traces,
               schemes.follow_traces),
        _scheme_switches(bench),
        None,
        Action("scheme.copy", "Copy Scheme to a File…", schemes.copy_to_file),
        Action("scheme.load", "Load Scheme…", schemes.load),
        Action("scheme.why", "Why This Arc?", lambda: panel().show_reasons(), context=ARC),
        Action("scheme.compare", "Compare with Another Scheme",
               lambda: panel().show_other_scheme()),
        Action("scheme.summary", "Corpus Summary", lambda: panel().show_summary()),
        Action("scheme.changes", "Changes across the Corpus", lambda: panel().show_changes()),
    ])


def _analyse(bench: Workbench, ui: Controls) -> Menu:
    parsing, panels = bench.parsing, ui.panels
    suggestions, checks = bench.suggestions, bench.checks
    return Menu("&Analyse", [
        _schemes(bench, ui),
        None,
        Action("parse.sentence", "&Parse Sentence", parsing.parse_chosen, "F5", "parse",
               tool=Tool(PARSER, "Parse"), context=SENTENCE),
        Action("parse.corpus", "Parse &Corpus", parsing.parse_corpus),
        Action("parse.around", "Parse around &My Corrections", parsing.parse_around_corrections,
               "Shift+F5"),
        Menu("Parser’s Su&ggestions", [
            *(Action(f"suggest.head{rank}", f"Take the {name} Head",
                     partial(suggestions.take_head, rank), f"Alt+{rank}")
              for rank, name in zip(RANKS, ("Likeliest", "Second", "Third"), strict=True)),
            None,
            Action("suggest.accept", "Accept the Parser’s Changes", suggestions.accept, "F7"),
            Action("suggest.decline", "Decline the Parser’s Changes", suggestions.decline,
                   "Shift+F7"),
            None,
            switch("suggest.on", "Parser Suggests", lambda: bench.preferences.suggests,
                   suggestions.switch),
        ]),
        Action("parse.roles", "Find Ro&les in Sentence", parsing.roles.find_in_chosen, "Ctrl+F5",
               context=SENTENCE),
        Action("parse.all-roles", "Find Roles in Corpus", parsing.roles.find_in_corpus),
        Action("parse.trees", "Fit Trees to Arcs", bench.trees.fit_all),
        Action("parse.model", "Choose Mo&del…", bench.models.choose, enabled=always),
        Action("parse.train", "&Train a Model on This Corpus…", bench.models.train),
        Action("parse.retrain", "Train a Model on the Sentences Marked Done…",
               bench.models.train_on_done),
        None,
        Action("search.find", "Find…", panels.search.take_focus, Standard.Find, "search",
               tool=Tool(SEARCH, "Search")),
        Action("search.count", "Count Matches…", lambda: panels.search.bring_up().show_counts()),
        Action("search.change", "Change All Matches…",
               lambda: panels.search.bring_up().show_change()),
        Action("check.corpus", "Chec&k the Corpus", checks.check_corpus, panel=panels.checks),
        Action("check.fix", "Fi&x", checks.live.fix, ("F12", "Ctrl+."),
               detail=lambda: literal(checks.live.fix_caption)),
        Action("check.language", "Language of the Corpus…", checks.live.choose_language),
    ])


def _go(bench: Workbench, ui: Controls) -> Menu:
    step, panel = bench.disagreements.step, ui.panels.disagreements
    return Menu("&Go", [
        Action("go.next", "&Next Sentence", partial(bench.listing.step, 1),
               ("PgDown", "Alt+Down")),
        Action("go.previous", "&Previous Sentence", partial(bench.listing.step, -1),
               ("PgUp", "Alt+Up")),
        Action("go.number", "&Sentence Number…", bench.focus.go_to_number, "Ctrl+T"),
        None,
        Action("go.next-disagreement", "Next &Disagreement", partial(step, 1), "F8", "next",
               tool=Tool(GOLD, "Next disagreement", rank=1), panel=panel),
        Action("go.previous-disagreement", "Pre&vious Disagreement", partial(step, -1),
               "Shift+F8", "previous", tool=Tool(GOLD), panel=panel),
        None,
        Action("go.finding", "Next &Finding", bench.checks.go_to_next, "Shift+F12"),
        Action("go.doubt", "To the Most Doubtful &Arc", bench.suggestions.go_to_doubt,
               canvas_key="Tab"),
        Action("go.head", "To the Word’s &Head", bench.focus.select_head, "Ctrl+U", context=ARC),
        Action("go.canvas", "To the &Graph or Tree", ui.workspace.take_focus, "F6"),
        Action("go.list", "To the &List", ui.sentences.table.setFocus, "Shift+F6"),
    ])


def _help(bench: Workbench, ui: Controls) -> Menu:
    return Menu("&Help", [
        Action("help.commands", "Find a &Command…", ui.help.find_command,
               ("Ctrl+Shift+P", "Ctrl+P"), "commands", always, tool=Tool(SEARCH)),
        Action("help.manual", "&Manual", ui.help.show_manual, "F1", enabled=always),
        Action("help.keys", "&Keys and Marks", ui.help.show_keys, enabled=always),
        Action("help.glossary", "&Label Glossary", ui.help.show_glossary, enabled=always),
        Action("help.guide", "&Guide", ui.guide.begin),
        Action("help.about", "&About Arcloom", ui.help.show_about, enabled=always,
               role=Role.AboutRole),
    ])
# fmt: on
