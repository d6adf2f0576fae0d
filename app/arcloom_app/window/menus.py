"""Every action, with its menu entry and key, and the toolbar."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import partial
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QInputDialog, QMenu, QToolButton

from arcloom.conversion.scheme import BUILT_IN
from arcloom.conversion.secondary import Kind
from arcloom.formats.registry import FORMATS, writable_formats
from arcloom.model.sentence import Status
from arcloom.roles.boundaries import LEVELS
from arcloom_app.panels.sentences import VIEWS
from arcloom_app.panels.widgets import literal
from arcloom_app.window import dialogs, help, workspace
from arcloom_app.window.figures import LAYERS
from arcloom_app.window.opening import name_of
from arcloom_app.window.preferences import recent_corpora
from arcloom_app.window.readings import choose_reading

if TYPE_CHECKING:
    from arcloom_app.window.main_window import MainWindow

Standard = QKeySequence.StandardKey
Keys = str | Standard


class Menus:
    def __init__(self, window: MainWindow) -> None:
        self._window = window
        #: By menu text, without `&` and `…`.
        self.actions: dict[str, QAction] = {}
        self._needing_a_corpus: list[QAction] = []
        bar = window.menuBar()
        self._file(bar.addMenu("&File"))
        self._edit(bar.addMenu("&Edit"))
        self._view(bar.addMenu("&View"))
        self._analyse(bar.addMenu("&Analyse"))
        self._go(bar.addMenu("&Go"))
        self._help(bar.addMenu("&Help"))
        self._toolbar()
        self._enable()
        window.session.opened.connect(self._enable)

    def _enable(self) -> None:
        for action in self._needing_a_corpus:
            action.setEnabled(bool(len(self._window.session.document)))

    def _add(
        self, menu: QMenu, text: str, do: Callable[[], object], *keys: Keys, always: bool = False
    ) -> QAction:
        action = menu.addAction(text)
        bound = [
            QKeySequence.keyBindings(k) if isinstance(k, Standard) else [QKeySequence(k)]
            for k in keys
        ]
        action.setShortcuts(
            list({key.toString(): key for found in bound for key in found}.values())
        )
        action.triggered.connect(lambda: self._run(do))
        self.actions[text.partition("\t")[0].replace("&", "").rstrip("…")] = action
        if not always:
            self._needing_a_corpus.append(action)
        return action

    def _run(self, do: Callable[[], object]) -> None:
        # Text that is half typed must be in the sentence before anything else happens to it.
        self._window.session.settling.emit()
        do()

    def _on_canvas(self, action: QAction) -> None:
        """Keep a plain key, such as Delete, from acting while a list or table has the focus."""
        action.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
        self._window.workspace.addAction(action)

    def _switch(
        self,
        menu: QMenu,
        text: str,
        get: Callable[[], bool],
        put: Callable[[bool], object],
        *keys: Keys,
        always: bool = False,
    ) -> QAction:
        action = self._add(menu, text, lambda: put(not get()), *keys, always=always)
        action.setCheckable(True)
        menu.aboutToShow.connect(lambda: action.setChecked(get()))
        return action

    def _options(
        self,
        menu: QMenu,
        names: Mapping[Any, str],
        get: Callable[[], object],
        put: Callable[[Any], object],
        always: bool = False,
    ) -> None:
        group = QActionGroup(menu)
        for value, name in names.items():
            chosen = partial(lambda value: get() == value, value)
            group.addAction(
                self._switch(
                    menu, name, chosen, partial(lambda value, _: put(value), value), always=always
                )
            )

    def _file(self, menu: QMenu) -> None:
        window, add = self._window, partial(self._add, menu)
        opening, saving, figures = window.opening, window.saving, window.figures
        add("&Open…", opening.choose_files, Standard.Open, always=True)
        add("Open Fol&der…", opening.choose_folder, "Ctrl+Shift+O", always=True)
        recent = menu.addMenu("Open &Recent")
        recent.aboutToShow.connect(lambda: self._list_recent(recent))
        add("Open from Clip&board", opening.paste, Standard.Paste, always=True)
        add("Open Sa&mple", opening.open_sample, always=True)
        add("Parse &Text…", window.parsing.enter_text, Standard.New, always=True)
        menu.addSeparator()
        add("&Save", saving.save, Standard.Save)
        add("Save &As…", saving.save_as, "Ctrl+Shift+S")
        self._export = menu.addMenu("&Export")
        self._needing_a_corpus.append(self._export.menuAction())
        for target in writable_formats():
            self._add(self._export, f"{target.title}…", partial(saving.export, target))
        self._export.addSeparator()
        for target in (FORMATS[name] for name in ("triples", "parc", "gr")):
            self._add(self._export, f"{target.title}…", partial(saving.export_fstructures, target))
        self._export.addSeparator()
        for layer, name in LAYERS.items():
            export = partial(lambda layer: figures.export(layer, opening.folder), layer)
            self._add(self._export, f"Figure of the {name}…", export)
        self._switch(
            self._export,
            "Figures Show Disagreements",
            lambda: figures.marks,
            partial(setattr, figures, "marks"),
        )
        menu.addSeparator()
        add("&Quit", window.close, "Ctrl+Q", always=True).setMenuRole(QAction.MenuRole.QuitRole)

    def _list_recent(self, menu: QMenu) -> None:
        menu.clear()
        for paths in recent_corpora(self._window.preferences):
            action = menu.addAction(literal(f"{name_of(paths)}  —  {paths[0].parent}"))
            action.triggered.connect(
                partial(self._run, partial(self._window.opening.open_paths, paths))
            )
        if menu.isEmpty():
            menu.addAction("Nothing yet").setEnabled(False)

    def _edit(self, menu: QMenu) -> None:
        window, add = self._window, partial(self._add, menu)
        editing, graph, stack = (
            window.editing,
            window.workspace.graph_view,
            window.session.undo_stack,
        )
        undo = add("&Undo", stack.undo, Standard.Undo, always=True)
        redo = add("&Redo", stack.redo, Standard.Redo, "Ctrl+Y", always=True)
        for action, name, can, renamed in (
            (undo, "Undo", stack.canUndoChanged, stack.undoTextChanged),
            (redo, "Redo", stack.canRedoChanged, stack.redoTextChanged),
        ):
            action.setEnabled(False)
            action.setIconText(name)
            can.connect(action.setEnabled)
            renamed.connect(
                partial(lambda action, name, edit: action.setText(f"&{name} {edit}"), action, name)
            )
        menu.addSeparator()
        add("Choose &Head\tSpace", graph.choose_by_keys)
        add("Add &Secondary Head\tShift+Space", partial(graph.choose_by_keys, secondary=True))
        add("Move Arc to Another De&pendent", partial(graph.choose_by_keys, head=False), "Ctrl+D")
        add("Make R&oot", editing.make_root, "Ctrl+R")
        self._on_canvas(add("Re&label", editing.relabel, "F2"))
        self._on_canvas(add("&Delete Arc or Bracket", editing.delete, "Del", "Backspace"))
        menu.addSeparator()
        self._words(menu.addMenu("&Words"))
        self._tree(menu.addMenu("&Tree"))
        roles = menu.addMenu("Rol&es")
        for text, method in (
            ("New Predicate…", "add_predicate"),
            ("Add Role…", "add_role"),
            ("Relabel Role…", "relabel_role"),
            ("Move Role to Selected Word", "move_role"),
            ("Remove Role", "remove_role"),
        ):
            self._add(roles, text, self._in_panel("PropBank", method))
        menu.addSeparator()
        add("Mark as Do&ne", partial(editing.set_status, Status.DONE), "Ctrl+K")
        add("&Flag", partial(editing.set_status, Status.FLAGGED), "Ctrl+L")
        add("Note and Co&mments", self._in_panel("Tokens", "write_note"))
        add("Split Sentence &before Word", editing.split_sentence)
        add("&Join with Next Sentence", editing.join_sentences)
        add("Delete Sentence", editing.delete_sentence)
        add("Re&vert Sentence", editing.revert)
        menu.addSeparator()
        copy = menu.addMenu("&Copy Figure")
        for layer, name in LAYERS.items():
            self._add(copy, f"{name} as Picture", partial(window.figures.copy, layer))
            self._add(copy, f"{name} as LaTeX", partial(window.figures.copy_latex, layer))
        self.actions["Dependency Graph as Picture"].setShortcut("Ctrl+Shift+C")

    def _in_panel(self, name: str, method: str, *arguments: object) -> Callable[[], object]:
        return lambda: getattr(self._window.panels.bring_up(name), method)(*arguments)

    def _words(self, menu: QMenu) -> None:
        editing, add = self._window.editing, partial(self._add, menu)
        add("Split Word…", editing.split_word)
        add("Merge with Next Word", editing.merge_words, "Ctrl+J")
        add("Insert Word Before…", partial(editing.insert_word, after=False))
        add("Insert Word After…", partial(editing.insert_word, after=True), "Ctrl+I")
        add("Insert Empty Node…", editing.insert_empty_node)
        add("Add or Remove Multiword Token…", editing.toggle_multiword_token)
        add("Delete Word", editing.delete_word)

    def _tree(self, menu: QMenu) -> None:
        tree, add = self._window.workspace.tree_view, partial(self._add, menu)
        add("Add Bracket", tree.add_bracket, "Ctrl+B")
        add("Remove Bracket", tree.remove_bracket)
        for text, key in (
            ("Move Node Up", Qt.Key.Key_Up),
            ("Move Node into Previous Phrase", Qt.Key.Key_Left),
            ("Move Node into Next Phrase", Qt.Key.Key_Right),
        ):
            self._on_canvas(add(text, partial(tree.move_by_keys, key), f"Ctrl+{key.name[4:]}"))
        add("Fold or Unfold\tSpace", tree.toggle_fold)

    def _view(self, menu: QMenu) -> None:
        window, add = self._window, partial(self._add, menu)
        preferences, canvas = window.preferences, window.workspace
        arrangements = {
            workspace.SIDE_BY_SIDE: "Side by Side",
            workspace.STACKED: "Stacked",
            workspace.GRAPH_ONLY: "Graph Only",
        }
        self._options(menu, arrangements, lambda: preferences.arrangement, canvas.arrange)
        for number, name in enumerate(arrangements.values(), 1):
            self.actions[name].setShortcut(f"Ctrl+Alt+{number}")
        menu.addSeparator()
        add("Zoom &In", partial(canvas.zoom_by, 1.2), Standard.ZoomIn, "Ctrl+=")
        add("Zoom &Out", partial(canvas.zoom_by, 1 / 1.2), Standard.ZoomOut)
        add("&Fit", canvas.fit, "Ctrl+0")
        menu.addSeparator()
        arcs = menu.addMenu("Secondary &Arcs")
        for name, title in {
            **{kind.name: kind.value for kind in Kind},
            "OTHER": "All others",
        }.items():
            shown = partial(lambda name: name not in preferences.hidden_arcs, name)
            self._switch(arcs, title, shown, partial(canvas.show_secondary_arcs, name))
        self._switch(
            menu,
            "&Equations on the Tree",
            lambda: window.session.shows_equations,
            window.session.show_equations,
        )
        listed = menu.addMenu("&List")
        for name in VIEWS:
            self._add(listed, name, partial(window.sentences.show_view, name))
        panels = menu.addMenu("&Panel")
        for number in range(window.panels.count()):
            name = window.panels.tabText(number)
            self._add(panels, name, self._in_panel(name, "setFocus"), f"Ctrl+{number + 1}")
        self._switch(panels, "Show Panels", window.panels.isVisible, window.panels.setVisible, "F9")
        menu.addSeparator()
        themes = {"system": "As the System", "light": "Light", "dark": "Dark"}
        self._options(
            menu.addMenu("&Theme"),
            themes,
            lambda: preferences.theme,
            partial(self._restyle, "theme"),
            always=True,
        )
        sizes = {-1: "Small", 0: "Normal", 2: "Large", 4: "Very Large"}
        self._options(
            menu.addMenu("Text &Size"),
            sizes,
            lambda: preferences.font_step,
            partial(self._restyle, "font_step"),
            always=True,
        )

    def _restyle(self, preference: str, value: object) -> None:
        setattr(self._window.preferences, preference, value)
        self._window.restyle()

    def _analyse(self, menu: QMenu) -> None:
        window, add = self._window, partial(self._add, menu)
        session, schemes, parsing, comparing = (
            window.session,
            window.schemes,
            window.parsing,
            window.comparing,
        )
        scheme = menu.addMenu("&Scheme")
        for name in BUILT_IN:
            self._add(scheme, name, partial(schemes.switch, name))
        self._switch(scheme, "Follow Traces", lambda: session.converter.traces, schemes.set_traces)
        scheme.addSeparator()
        self._add(scheme, "Copy Scheme to a File…", lambda: schemes.copy(window.opening.folder))
        self._add(scheme, "Load Scheme…", lambda: schemes.load(window.opening.folder))
        for view, text in enumerate(
            (
                "Why This Arc?",
                "Compare with Another Scheme",
                "Corpus Summary",
                "Changes across the Corpus",
            )
        ):
            self._add(scheme, text, self._in_panel("Conversion", "show_view", view))
        menu.addSeparator()
        add(
            "&Parse Sentence",
            lambda: parsing.parse(window.sentences.selected_places() or [session.place]),
            "F5",
        )
        add("Parse &Corpus", partial(parsing.parse, None))
        add("Parse around &My Corrections", parsing.parse_around, "Shift+F5")
        add("Choose Mo&del…", parsing.choose_model, always=True)
        add("&Train a Model on This Corpus…", parsing.train)
        menu.addSeparator()
        add(
            "Attach &Gold…",
            lambda: comparing.attach(
                dialogs.files_to_open(window, "Attach Gold", window.opening.folder)
            ),
            "Ctrl+G",
        )
        add(
            "Attach Gold &Folder…",
            lambda: comparing.attach(
                dialogs.folder_to_open(window, "Attach Gold", window.opening.folder)
            ),
        )
        add("Reading of Packed XLE Gold…", partial(choose_reading, session, comparing))
        add("Detach Gold", comparing.detach)
        add("&Accept Gold", comparing.accept, "F4", "Ctrl+Return", "Ctrl+Enter")
        add("Gold Is &Wrong", comparing.toggle_gold_is_wrong, "Ctrl+Shift+G")
        levels = {number: f"{level.numeral}: {level.title}" for number, level in LEVELS.items()}
        self._options(
            menu.addMenu("Boundary &Level"), levels, lambda: session.level, comparing.set_level
        )
        menu.addSeparator()
        add("Find…", self._in_panel("Search", "setFocus"), Standard.Find)
        add("Chec&k the Corpus", self._in_panel("Checks", "check_corpus"))
        add("Sco&re against Gold", self._in_panel("Report", "score"))
        add("Test against Another System…", self._in_panel("Report", "test_against"))
        add("Export Report…", self._in_panel("Report", "export"))
        add("FrameNet Experiment…", self._in_panel("Report", "run_framenet"))

    def _go(self, menu: QMenu) -> None:
        window, add = self._window, partial(self._add, menu)
        add("&Next Sentence", partial(window.sentences.step, 1), "PgDown", "Alt+Down")
        add("&Previous Sentence", partial(window.sentences.step, -1), "PgUp", "Alt+Up")
        add("&Sentence Number…", self._go_to_number, "Ctrl+T")
        menu.addSeparator()
        add("Next &Disagreement", partial(window.comparing.step, 1), "F8")
        add("Pre&vious Disagreement", partial(window.comparing.step, -1), "Shift+F8")
        menu.addSeparator()
        add("To the &Graph or Tree", window.workspace.take_focus, "F6")
        add("To the &List", window.sentences.table.setFocus, "Shift+F6")

    def _go_to_number(self) -> None:
        session = self._window.session
        document = session.document
        now = document.row(session.place) + 1
        number, accepted = QInputDialog.getInt(
            self._window, "Go to Sentence", "Number:", now, 1, len(document)
        )
        if accepted:
            session.go_to(document.place(number - 1))

    def _help(self, menu: QMenu) -> None:
        window, add = self._window, partial(self._add, menu, always=True)
        add("&Manual", lambda: help.show(window, help.MANUAL), "F1")
        add("&Keys and Marks", lambda: help.show(window, help.KEYS))
        add("&Label Glossary", lambda: help.show(window, help.GLOSSARY))
        self._add(menu, "&Guide", window.guide.begin)
        add("&About Arcloom", lambda: help.about(window)).setMenuRole(QAction.MenuRole.AboutRole)

    def _toolbar(self) -> None:
        bar = self._window.addToolBar("Toolbar")
        bar.setMovable(False)
        bar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextOnly)
        bar.toggleViewAction().setVisible(False)

        def put(captions: Mapping[str, str]) -> None:
            for name, caption in captions.items():
                action = self.actions[name]
                action.setIconText(caption)
                action.setToolTip(
                    f"{name} ({action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)})"
                )
                bar.addAction(action)
                if made := bar.widgetForAction(action):
                    made.setAccessibleName(name)

        put({"Open": "Open", "Save": "Save"})
        bar.addAction(self._export.menuAction())
        if isinstance(export := bar.widgetForAction(self._export.menuAction()), QToolButton):
            export.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        bar.addSeparator()
        put({"Undo": "Undo", "Redo": "Redo"})
        bar.addSeparator()
        bar.addWidget(self._window.schemes.box)
        for group in (
            {"Parse Sentence": "Parse"},
            {
                "Attach Gold": "Gold…",
                "Previous Disagreement": "◀",
                "Next Disagreement": "Disagreement ▶",
            },
            {"Mark as Done": "Done", "Flag": "Flag"},
            {"Find": "Search"},
            {"Zoom Out": "−", "Zoom In": "+", "Fit": "Fit"},
        ):
            bar.addSeparator()
            put(group)
