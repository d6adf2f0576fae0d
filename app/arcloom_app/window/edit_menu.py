"""The Edit menu’s part of the table of actions."""

from __future__ import annotations

from functools import partial

from PySide6.QtGui import QKeySequence

from arcloom.model.sentence import Status
from arcloom.workbench.fields import TITLES
from arcloom.workbench.workbench import Workbench
from arcloom_app.window.actions import (
    Action,
    Context,
    Menu,
    Tool,
    ToolGroup,
    always,
)
from arcloom_app.window.controls import Controls, switch
from arcloom_app.window.figure_actions import LAYERS

Standard = QKeySequence.StandardKey
WORD, ARC, NODE, SENTENCE, TAG, ROLE, _, _ = Context
HISTORY, REVIEW = ToolGroup.HISTORY, ToolGroup.REVIEW


# fmt: off
def edit_menu(bench: Workbench, ui: Controls) -> Menu:
    history, editing, graph = bench.history, bench.editing, ui.workspace
    return Menu("&Edit", [
        Action("edit.undo", "&Undo", history.undo, Standard.Undo, "undo",
               lambda _: history.undo_name, detail=lambda: history.undo_name,
               tool=Tool(HISTORY)),
        Action("edit.redo", "&Redo", history.redo, (Standard.Redo, "Ctrl+Y"), "redo",
               lambda _: history.redo_name, detail=lambda: history.redo_name,
               tool=Tool(HISTORY)),
        None,
        Action("arc.head", "Choose &Head", graph.choose_by_keys, canvas_key="Space",
               context=WORD | ARC),
        Action("arc.secondary", "Add &Secondary Head",
               partial(graph.choose_by_keys, secondary=True), canvas_key="Shift+Space",
               context=WORD),
        Action("arc.dependent", "Move Arc to Another De&pendent",
               partial(graph.choose_by_keys, head=False), "Ctrl+D", context=ARC),
        Action("arc.root", "Make R&oot", editing.make_root, "Ctrl+R", context=WORD),
        Action("edit.selection", "Ed&it Selection", graph.edit_selection, "F2", on_canvas=True),
        Action("cell.relabel", "Re&label", graph.relabel, context=ARC | NODE | ROLE),
        Action("arc.next-label", "Next Likely Label", bench.labels.take_runner_up, "F3",
               context=ARC),
        Action("arc.same-fix", "Same Fix Elsewhere…", bench.same_fix.offer, "Shift+F3",
               context=ARC),
        Action("edit.delete", "&Delete Arc, Bracket or Role", editing.delete_selected,
               ("Del", "Backspace"), on_canvas=True, context=ARC),
        None,
        Menu("Colu&mn of the Word", [
            Action(f"cell.{column.lower()}", f"Edit {TITLES[column]}",
                   partial(graph.edit_cell, column), context=context)
            for column, context in (("FORM", WORD), ("LEMMA", WORD), ("XPOS", WORD | TAG),
                                    ("UPOS", TAG), ("FEATS", TAG), ("MISC", WORD))
        ]),
        _words(bench),
        _enhanced(bench),
        _tree(bench, ui),
        _roles(bench, ui),
        None,
        Action("sentence.done", "Mark as Do&ne", partial(editing.toggle_status, Status.DONE),
               "Ctrl+K", "done", tool=Tool(REVIEW, "Done"), context=SENTENCE),
        Action("sentence.flag", "&Flag", partial(editing.toggle_status, Status.FLAGGED),
               "Ctrl+L", "flag", tool=Tool(REVIEW, "Flag"), context=SENTENCE),
        Action("sentence.short-note", "Write a Note", ui.sentences.edit_note, context=SENTENCE),
        Action("sentence.note", "Note and Comments",
               lambda: ui.panels.tokens.bring_up().write_note()),
        Action("sentence.split", "Split Sentence &before Word", editing.split_sentence,
               context=WORD),
        Action("sentence.join", "&Join with Next Sentence", editing.join_with_next,
               context=SENTENCE),
        Action("sentence.delete", "Delete Sentence", editing.delete_sentence, context=SENTENCE),
        Action("sentence.revert", "Re&vert Sentence", editing.revert, context=SENTENCE),
        None,
        Menu("&Copy Figure", [
            action for layer, name in LAYERS.items() for action in (
                Action(f"copy.{layer}", f"{name} as Picture", partial(ui.figures.copy, layer),
                       "Ctrl+Shift+C" if layer == "graph" else ()),
                Action(f"copy.{layer}-latex", f"{name} as LaTeX",
                       partial(ui.figures.copy_latex, layer)),
            )
        ]),
        Action("edit.keys", "Change &Keys…", ui.help.change_keys, enabled=always),
    ])


def _words(bench: Workbench) -> Menu:
    words = bench.words
    return Menu("&Words", [
        Action("word.split", "Split Word…", words.split, context=WORD),
        Action("word.merge", "Merge with Next Word", words.merge_with_next, "Ctrl+J", context=WORD),
        Action("word.insert-before", "Insert Word Before…", partial(words.insert, after=False),
               context=WORD),
        Action("word.insert-after", "Insert Word After…", partial(words.insert, after=True),
               "Ctrl+I", context=WORD),
        Action("word.empty-node", "Insert Empty Node…", words.insert_empty_node),
        Action("word.multiword", "Add or Remove Multiword Token…", words.toggle_multiword_token),
        Action("word.delete", "Delete Word", words.delete, context=WORD),
    ])


def _enhanced(bench: Workbench) -> Menu:
    enhanced = bench.enhanced
    return Menu("Enhanced &Arcs", [
        Action("enhanced.sentence", "Regenerate Enhanced Arcs…", enhanced.regenerate,
               enabled=lambda _: enhanced.can_regenerate, context=SENTENCE),
        Action("enhanced.corpus", "Regenerate in All Sentences…", enhanced.regenerate_corpus,
               enabled=lambda _: enhanced.can_regenerate),
    ])


def _tree(bench: Workbench, ui: Controls) -> Menu:
    trees, view = bench.trees, ui.workspace
    return Menu("&Tree", [
        Action("tree.add-bracket", "Add Bracket", view.add_bracket, "Ctrl+B", context=NODE | WORD),
        Action("tree.remove-bracket", "Remove Bracket", trees.remove_bracket, context=NODE),
        Action("tree.up", "Move Node Up", trees.move_up, "Ctrl+Up", on_canvas=True, context=NODE),
        Action("tree.left", "Move Node into Previous Phrase", partial(trees.move_sideways, -1),
               "Ctrl+Left", on_canvas=True, context=NODE),
        Action("tree.right", "Move Node into Next Phrase", partial(trees.move_sideways, 1),
               "Ctrl+Right", on_canvas=True, context=NODE),
        Action("tree.empty-before", "Insert Empty Element Before…",
               partial(view.insert_element, after=False), context=NODE),
        Action("tree.empty-after", "Insert Empty Element After…",
               partial(view.insert_element, after=True), "Ctrl+E", context=NODE),
        Action("tree.delete", "Delete Empty Element", trees.delete, context=NODE,
               enabled=lambda _: bench.focus.selection.node is not None
               and not bench.focus.selection.words),
        switch("tree.follows", "Tree Follows Arcs", lambda: bench.preferences.trees_follow,
                trees.follow_arcs),
        Action("tree.fold", "Fold or Unfold", trees.toggle_fold, canvas_key="Space", context=NODE),
    ])


def _roles(bench: Workbench, ui: Controls) -> Menu:
    roles, panel = bench.roles, ui.panels.propositions
    return Menu("Rol&es", [
        Action("role.predicate", "New Predicate…", roles.add_predicate, panel=panel,
               context=WORD),
        Action("role.roleset", "Choose Roleset…", roles.rolesets.choose, panel=panel),
        Action("role.add", "Add Role…", roles.add, panel=panel, context=WORD),
        Action("role.relabel", "Relabel Role…", roles.relabel, panel=panel),
        Action("role.move", "Move Role to Selected Word", roles.move_to_selection, panel=panel),
        Action("role.remove", "Remove Role", roles.remove, context=ROLE),
        None,
        Action("role.frames", "Choose Frame Files…", roles.frames.choose, enabled=always),
        Action("role.no-frames", "Forget Frame Files", roles.frames.forget,
               enabled=lambda _: roles.frames.is_chosen),
    ])
# fmt: on
