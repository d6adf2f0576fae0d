"""Our f-structure, beside the gold one if there is one."""

from __future__ import annotations

from functools import partial

from PySide6.QtWidgets import QSplitter

from arcloom.model.fstructure import FStructure
from arcloom_app.canvas.matrix_scene import MatrixView
from arcloom_app.canvas.scene import Selection
from arcloom_app.panels.panel import Panel
from arcloom_app.panels.widgets import ElidedLabel, Table, choice, row_of, titled, toggle
from arcloom_app.window.session import Session


class FStructurePanel(Panel):
    wanted_share = 0.5

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        #: Folded f-structures, by side and head word, so that folds outlast an edit.
        self._folded: set[tuple[bool, int, str]] = set()
        self._picked: FStructure | None = None
        self.features = choice(
            "Which features to show", self._choose_features, ("Preds only", "All features")
        )
        self.equations = toggle("Equations on the tree")
        self.equations.clicked.connect(session.show_equations)
        self.summary = ElidedLabel()
        self.ours, self.gold = MatrixView("Our f-structure"), MatrixView("Gold f-structure")
        self._gold_pane = titled("Gold", self.gold)
        self.clashes = Table("Clashes", ("Clash",))
        self.clashes.horizontalHeader().hide()
        self.clashes.setMaximumHeight(3 * self.clashes.verticalHeader().defaultSectionSize())
        self.clashes.chosen.connect(lambda nodes: session.select(Selection(nodes=nodes)))
        sides = QSplitter()
        sides.addWidget(titled("Ours", self.ours))
        sides.addWidget(self._gold_pane)
        sides.setSizes([1000, 1000])
        top = row_of(self.features, self.equations, self.summary)
        top.setStretch(2, 1)
        self.column.addLayout(top)
        self.column.addWidget(sides, 1)
        self.column.addWidget(self.clashes)
        self.setFocusProxy(self.ours)
        self._place = session.place
        for is_gold, view in enumerate((self.ours, self.gold)):
            view.picked.connect(self._pick)
            view.fold_toggled.connect(partial(self._toggle_fold, bool(is_gold)))

    def _choose_features(self) -> None:
        self.session.preds_only = self.features.currentIndex() == 0
        self.refresh()

    def _toggle_fold(self, is_gold: bool, structure: FStructure) -> None:
        self._folded ^= {(is_gold, structure.head, structure.pred)}
        self._draw()
        self.follow_selection()

    def refresh(self) -> None:
        session, study = self.session, self.session.study
        moved, self._place = self._place != session.place, session.place
        if moved:
            self._folded.clear()
        self.equations.setChecked(session.shows_equations)
        self._draw()
        for view in (self.ours, self.gold) if moved or not session.selection.words else ():
            view.start_over()
        clashes = study.analysis.clashes if study and study.analysis else []
        self.clashes.fill(((str(c),), frozenset({c.first.node, c.second.node})) for c in clashes)
        self.clashes.setVisible(bool(clashes))
        match = study and study.match
        if match and match.gold:
            self.summary.set_text(
                f"Differences (✗): {len(match.differences)}. Ours is in the gold data’s terms."
            )
        else:
            self.summary.set_text("Click a matrix to see its words; double-click to fold it.")

    def _draw(self) -> None:
        session, study = self.session, self.session.study
        for is_gold, view in ((False, self.ours), (True, self.gold)):
            view.magnification = session.magnification
            root = study.fstructure(is_gold) if study else None
            if study and root:
                folded = [s for s in root.walk() if (is_gold, s.head, s.pred) in self._folded]
                view.matrix.show(
                    study.matrix(session.preds_only, True, is_gold, folded), session.theme
                )
            else:
                view.matrix.reset(
                    session.theme,
                    "An f-structure needs a constituent tree. Parse the sentence (F5) to get one.",
                )
        self._gold_pane.setVisible(bool(self.gold.matrix.boxes))

    def _pick(self, structure: FStructure | None) -> None:
        sentence, self._picked = self.session.sentence, structure
        if structure is None or sentence is None:
            self.session.select(Selection())
            return
        # A subject that is shared from outside the phrase is part of it here, as in the matrix.
        words = frozenset(word for part in structure.walk() for word in part.words)
        arcs = frozenset(arc for arc in sentence.graph.arcs if words.issuperset(arc[:2]))
        self.session.select(Selection(words, nodes=frozenset(structure.nodes), arcs=arcs))

    def follow_selection(self) -> None:
        selection, study = self.session.selection, self.session.study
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
