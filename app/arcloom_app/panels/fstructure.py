"""Our f-structure, beside the gold one if there is one."""

from __future__ import annotations

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSplitter

from arcloom.model.fstructure import FStructure
from arcloom.workbench.events import Event
from arcloom.workbench.messages import counted
from arcloom.workbench.selection import Selection
from arcloom.workbench.workbench import Workbench
from arcloom_app.canvas.look import Look
from arcloom_app.canvas.matrix_scene import MatrixView
from arcloom_app.panels.cards import Cards
from arcloom_app.panels.flow import Flow
from arcloom_app.panels.panel import Panel
from arcloom_app.panels.widgets import choice, plain_label, titled, toggle

_SIDES = _BOTH, _OURS, _GOLD = "Ours and gold", "Only ours", "Only gold"
#: In a narrower panel, gold stands under ours rather than beside it.
_ROOM_FOR_TWO = 640


class FStructurePanel(Panel):
    wanted_share = 0.42

    def __init__(self, bench: Workbench, look: Look) -> None:
        super().__init__(bench)
        self._look, focus = look, bench.focus
        #: Folded f-structures, by side and head word, so that folds outlast an edit.
        self._folded: set[tuple[bool, int, str]] = set()
        self._picked: FStructure | None = None
        self.features = choice(
            "Which features to show", self._choose_features, ("Predicates only", "All features")
        )
        self.equations = toggle("Equations on the tree")
        self.equations.clicked.connect(focus.show_equations)
        self.summary = plain_label("")
        self.ours, self.gold = MatrixView("Our f-structure"), MatrixView("Gold f-structure")
        self._gold_pane = titled("Gold", self.gold)
        self.clashes = Cards("Clashes and other faults", lambda cells: (cells[0], cells[1]))
        self.clashes.setMaximumHeight(3 * self.clashes.verticalHeader().defaultSectionSize())
        self.clashes.chosen.connect(lambda nodes: focus.select(Selection(nodes=nodes)))
        self._our_pane = titled("Ours", self.ours)
        self._panes = QSplitter()
        self._panes.addWidget(self._our_pane)
        self._panes.addWidget(self._gold_pane)
        self._panes.setSizes([1000, 1000])
        self.sides = choice("Whose f-structure", self._show_sentence, _SIDES)
        self.column.addWidget(Flow(self.features, self.equations, self.sides))
        self.column.addWidget(self.summary)
        self.column.addWidget(self._panes, 1)
        self.column.addWidget(self.clashes)
        self.setFocusProxy(self.ours)
        self._place = focus.place
        for is_gold, view in enumerate((self.ours, self.gold)):
            view.picked.connect(self._pick)
            view.fold_toggled.connect(partial(self._toggle_fold, bool(is_gold)))
        self.follow(Event.SENTENCE, self._show_sentence)
        self.follow(Event.SELECTION, self._show_selection)

    def _choose_features(self) -> None:
        self.bench.focus.show_preds_only(self.features.currentIndex() == 0)

    def _toggle_fold(self, is_gold: bool, structure: FStructure) -> None:
        self._folded ^= {(is_gold, structure.head, structure.pred)}
        self._draw()
        self._show_selection()

    def _show_sentence(self) -> None:
        focus, study = self.bench.focus, self.bench.focus.study
        moved, self._place = self._place != focus.place, focus.place
        if moved:
            self._folded.clear()
        self.equations.setChecked(focus.shows_equations)
        self._draw()
        for view in (self.ours, self.gold) if moved or not focus.selection.words else ():
            view.start_over()
        faults = study.analysis.faults() if study and study.analysis else []
        self.clashes.fill(((kind.title(), message), nodes) for kind, message, nodes in faults)
        self.clashes.setVisible(bool(faults))
        match = study and study.match
        if match and match.gold:
            count = len(match.differences)
            found = f"{counted(count, 'difference')}, marked ✗" if count else "No differences"
            self.summary.setText(
                f"{found}. So that the two can be compared, our f-structure is shown with "
                "gold’s names for its features."
            )
        else:
            self.summary.setText("Click a matrix to see its words; double-click to fold it.")

    def _draw(self) -> None:
        focus, study = self.bench.focus, self.bench.focus.study
        for is_gold, view in ((False, self.ours), (True, self.gold)):
            view.magnification = self._look.magnification
            root = study.fstructure(is_gold) if study else None
            if study and root:
                folded = [s for s in root.walk() if (is_gold, s.head, s.pred) in self._folded]
                view.matrix.show(
                    study.matrix(focus.preds_only, True, is_gold, folded), self._look.theme
                )
            else:
                view.matrix.reset(
                    self._look.theme,
                    "An f-structure needs a constituent tree. Choose Parse to get one.",
                )
        has_gold, side = bool(self.gold.matrix.boxes), self.sides.currentText()
        self.sides.setVisible(has_gold)
        self._our_pane.setVisible(not has_gold or side != _GOLD)
        self._gold_pane.setVisible(has_gold and side != _OURS)

    def resizeEvent(self, event: QResizeEvent) -> None:
        is_wide = self.width() >= _ROOM_FOR_TWO
        self._panes.setOrientation(
            Qt.Orientation.Horizontal if is_wide else Qt.Orientation.Vertical
        )

    def _pick(self, structure: FStructure | None) -> None:
        self._picked = structure
        self.bench.focus.select_fstructure(structure)

    def _show_selection(self) -> None:
        selection, study = self.bench.focus.selection, self.bench.focus.study
        picked, self._picked = self._picked, None
        pairs = study.match.pairs if study and study.match else {}
        word = selection.word
        if study and selection.node is not None and study.heads:
            word = study.heads[selection.node]
        for view in (self.ours, self.gold):
            shown = [structure for structure, _ in view.matrix.boxes]
            if picked:
                view.select(
                    [s for s in shown if picked in (s, pairs.get(s)) or pairs.get(picked) is s]
                )
            else:
                heads = [s for s in shown if word and s.head == word]
                view.select(heads or [s for s in shown if word in s.words])
