"""Random edits to a UD corpus, given as a user gives them, of the kinds that a user thinks legal."""

from arcloom.formats.columns.conllu import COLUMNS
from arcloom.model.edits import Detach, Relabel
from arcloom.workbench.drags import ArcDrag
from arcloom.workbench.selection import Selection
from arcloom.workbench.token_table import TokenTable

LABELS = (
    "nsubj", "obj", "iobj", "obl", "nmod", "case", "mark", "cc", "conj", "xcomp", "ccomp", "advcl",
    "acl:relcl", "advmod", "fixed", "orphan",
)  # fmt: skip
FORMS = ("the", "in", "and", "which", ",", "42", "zyzzyva", "€", "To")


def type_into(bench, node, column, text):
    return bench.words.set_cell(
        TokenTable(bench.sentence).rows.index(node), COLUMNS.index(column), text
    )


class UdWork:
    def __init__(self, user, chance):
        self.user, self.bench, self.chance = user, user.bench, chance

    def step(self, edits=None):
        """Make one edit to the current sentence. Says which, or nothing if it was refused."""
        sentence, before = self.bench.sentence, self.bench.document.snapshot()
        self.word, self.other = (self.chance.randint(1, len(sentence.tokens)) for _ in range(2))
        self.arc = sentence.graph.primary[self.word]
        self.bench.focus.select(Selection(frozenset({self.word})))
        edit = self.chance.choice(edits or EDITS)
        edit(self)
        self.user.answers.clear()
        self.user.notices()
        return edit.__name__ if self.bench.document.snapshot() is not before else ""

    def _drop(self, target, anchor, arc=None, secondary=False):
        drag = ArcDrag(
            self.bench.sentence, self.bench.labels.defaults(), anchor, False, arc, secondary
        )
        self.bench.editing.drop(drag, target)

    def move(self):
        self._drop(self.other, self.word, self.arc)
        if (notice := self.bench.messages.notice) and "&Reverse the arc" in notice.offers:
            self.bench.messages.answer("&Reverse the arc")

    def relabel(self):
        if self.arc.head:
            self.bench.editing.apply(Relabel(self.arc, self.chance.choice(LABELS)))

    def delete_and_redraw(self):
        if self.arc.head:
            self.bench.editing.apply(Detach(self.arc))
            self._drop(self.bench.sentence.graph.children(0)[0], self.word)

    def make_root(self):
        self.bench.editing.make_root()

    def type_head(self):
        type_into(self.bench, self.word, "HEAD", str(self.chance.choice([0, self.other])))

    def type_lemma(self):
        type_into(self.bench, self.word, "LEMMA", self.chance.choice(FORMS))

    def type_form(self):
        type_into(self.bench, self.word, "FORM", self.chance.choice(FORMS))

    def draw_secondary(self):
        self._drop(self.other, self.chance.choice(self.bench.sentence.nodes()), secondary=True)

    def delete_secondary(self):
        if arcs := self.bench.sentence.graph.secondary:
            self.bench.editing.apply(Detach(self.chance.choice(arcs)))

    def insert_word(self):
        self.user.will(self.chance.choice(FORMS))
        self.bench.words.insert(after=self.chance.random() < 0.5)

    def insert_empty_node(self):
        self.user.will(self.bench.sentence.token(self.other).form)
        self.bench.words.insert_empty_node()

    def delete_node(self):
        node = self.chance.choice(self.bench.sentence.nodes())
        self.bench.focus.select(Selection(frozenset({node})))
        self.bench.words.delete()

    def split_word(self):
        form = self.bench.sentence.token(self.word).form
        self.user.will(f"{form[:-1]} {form[-1]}")
        self.bench.words.split()

    def merge_words(self):
        self.bench.words.merge_with_next()

    def multiword_token(self):
        self.user.will("both")
        self.bench.words.toggle_multiword_token()

    def split_sentence(self):
        self.bench.editing.split_sentence()

    def join_sentences(self):
        if len(self.bench.sentence.tokens) < 60:
            self.bench.editing.join_with_next()

    def regenerate(self):
        self.user.will(True)
        self.bench.enhanced.regenerate()


EDITS = [edit for name, edit in vars(UdWork).items() if name != "step" and name[0] != "_"]
