"""Seeded damage to the text of a sentence, and how our checks and UD's validator judge it."""

from arcloom.conversion.glossary import glossaries
from arcloom.formats.columns import conllu
from arcloom.model.edits import EditError
from tests.corpus.validation.samples import checked, errors
from tests.ud_validator import incidents

ID, FORM, LEMMA, UPOS, XPOS, FEATS, HEAD, DEPREL, DEPS, MISC = range(10)
TAGS, RELATIONS = (sorted(glossaries()[name].glosses) for name in ("upos", "ud"))
_ODD_LABELS = "Nsubj dobj obl:In nmod:a:b foo nmod: nsubj:outer flat:foreign obl:á obl:a_b root:x"
_FEATURES = """Number=Sing number=Sing Case=nom Case=Nom,Acc Case=Acc,Acc Case=Acc,Nom Case Typo=Yes
    Number[psor]=Plur Number[Psor]=Plur Polarity=Neg Poss=Yes Foreign=Yes NumType=Card A=B=C _
    ExtPos=ADV ExtPos=ADP ExtPos=PROPN ExtPos=PUNCT ExtPos=Odd VerbForm=Fin Abbr=Yes"""
_MISC = """SpaceAfter=No SpaceAfter=No SpaceAfter=Yes SpaceAfter=no NoSpaceAfter=Yes spaceafter=No
    Lang=en Lang=en|Lang=de Gloss=a|Gloss=a =x Note Note=a|Note=b Subject=Outer gloss=x |A"""
_COMMENTS = [
    *("# sent_id = other", "# sent_id", "# text = other", "# text_en = a", "# newdoc", "# newpar"),
    *("# newpar\n# newpar", "# newdoc id = a", "# parallel_id = owls/1", "# parallel_id = 1"),
    *("# parallel_id = owls/1/alt2", "# parallel_id = owls/1/alt1part1", "# cafe\u0301", "#"),
]


class Damaged:
    """Each method whose name is in KINDS makes one change, which may or may not be a fault."""

    def __init__(self, text, chance):
        lines = text.rstrip("\n").split("\n")
        self.comments = [line for line in lines if line[0] == "#"]
        self.rows = [line.split("\t") for line in lines if line[0] != "#"]
        self.words = [row for row in self.rows if row[ID].isdigit()]
        self.chance, self.pick, self.mangle = chance, chance.choice, str

    def __str__(self):
        return self.mangle("\n".join([*self.comments, *map("\t".join, self.rows)]) + "\n\n")

    def _attach(self, row, head, label):
        """DEPS follows, so that the fault is not always in the enhanced graph."""
        row[HEAD], row[DEPREL] = head, label
        if row[DEPS] != "_":
            row[DEPS] = f"{head}:{label}"

    def _add(self, row, column, item, is_sorted):
        items = [*(old for old in row[column].split("|") if old != "_"), item]
        row[column] = "|".join(sorted(items, key=str.lower) if is_sorted else items)

    def _node(self):
        return self.pick([row for row in self.rows if "-" not in row[ID]])

    def tag(self):
        self.pick(self.rows)[UPOS] = self.pick([*TAGS, "_", "noun", "CONJ", "NN"])

    def feature(self):
        row = self.pick(self.rows)
        if self.chance.random() < 0.2:
            row[FEATS] = self.pick(["_", "|".join(reversed(row[FEATS].split("|")))])
        else:
            self._add(row, FEATS, self.pick(_FEATURES.split()), self.chance.random() < 0.8)

    def label(self):
        row = self.pick(self.words)
        self._attach(row, row[HEAD], self.pick([*RELATIONS, *_ODD_LABELS.split()]))

    def head(self):
        row = self.pick(self.words)
        self._attach(row, self.pick(["0", *(other[ID] for other in self.words)]), row[DEPREL])

    def punctuation(self):
        row = self.pick([row for row in self.words if row[UPOS] == "PUNCT"] or self.words)
        self._attach(row, self.pick(self.words)[ID], row[DEPREL])

    def child(self):
        """A dependent for a function word."""
        labels = ("aux", "cop", "case", "mark", "det", "cc", "fixed", "goeswith", "punct")
        head = self.pick([row for row in self.words if row[DEPREL] in labels] or self.words)
        row = self.pick(self.words)
        self._attach(row, head[ID], self.pick([row[DEPREL], self.pick(RELATIONS)]))

    def expression(self):
        at = self.chance.randrange(len(self.words))
        row, head = self.words[at], self.words[max(at - self.pick([1, 1, 1, 2]), 0)]
        label = self.pick(["goeswith", "goeswith", "fixed", "flat", "flat:foreign"])
        self._attach(row, head[ID], label)
        if label == "goeswith":
            for column, cell in ((LEMMA, "_"), (UPOS, "X"), (FEATS, "_")):
                row[column] = cell if self.chance.random() < 0.9 else row[column]
            if "Typo" not in head[FEATS] and self.chance.random() < 0.9:
                self._add(head, FEATS, "Typo=Yes", True)

    def deps(self):
        row, head = self._node(), self.pick(["0", "99", *(self._node()[ID] for _ in range(9))])
        label = self.pick([*RELATIONS, "orphan", "root", *_ODD_LABELS.split()])
        entries = [old for old in row[DEPS].split("|") if old != "_"] * self.pick([0, 1, 1])
        entries.append(f"{head}:{label}")
        if self.chance.random() < 0.8:
            entries.sort(key=lambda entry: (float(entry.partition(":")[0]), entry))
        row[DEPS] = "|".join(entries) if self.chance.random() < 0.85 else "_"

    def no_deps(self):
        for row in self.rows:
            row[DEPS] = "_"

    def misc(self):
        row = self.pick(self.rows)
        if self.chance.random() < 0.3:
            row[MISC] = "_"
        else:
            self._add(row, MISC, self.pick(_MISC.split()), False)

    def cell(self):
        row, column = self.pick(self.rows), self.pick([FORM, LEMMA, XPOS, FEATS, MISC])
        shapes = ["{} a", "{}  a", " {}", "{} ", "{}\xa0", "{}\xa0a", "{}e\u0301", "", "_", "{}x"]
        old, row[column] = row[column], self.pick(shapes).format(row[column])
        if column == FORM and self.chance.random() < 0.7:
            self._in_text(lambda text: text.replace(old, row[FORM], 1))

    def _in_text(self, change):
        start = "# text = "
        self.comments = [
            start + change(line.removeprefix(start)) if line.startswith(start) else line
            for line in self.comments
        ]

    def text(self):
        def change(text):
            at, new = self.chance.randint(0, len(text)), self.pick(["", "", " ", " ", "x"])
            return text[:at] + new + text[at + self.pick([0, 1]) :]

        self._in_text(change)

    def comment(self):
        at = self.chance.randint(0, len(self.comments))
        if self.chance.random() < 0.3:
            ends = ("", " ", "/a", " b")
            self.comments[at : at + 1] = [
                line + end for line in self.comments[at : at + 1] if (end := self.pick(ends))
            ]
        else:
            self.comments.insert(at, self.pick(_COMMENTS))

    def multiword_token(self):
        at = self.chance.randrange(len(self.words))
        words = self.words[at : at + self.pick([1, 2, 2, 2, 3])]
        spelt = [row[FORM] + " " * ("SpaceAfter=No" not in row[MISC]) for row in words]
        form = "".join(row[FORM] for row in words)
        self._in_text(lambda text: text.replace("".join(spelt).strip(), form, 1))
        new = [f"{words[0][ID]}-{words[-1][ID]}", form, *"_______", words[-1][MISC]]
        for row in words if self.chance.random() < 0.8 else ():
            row[MISC] = "_"
        if self.chance.random() < 0.3:
            new[self.pick([LEMMA, UPOS, XPOS, FEATS, HEAD, DEPREL])] = self.pick(["Typo=Yes", "1"])
        self.rows.insert(self.rows.index(words[0]) + (self.chance.random() < 0.05), new)

    def empty_node(self):
        word = self.pick(self.words)
        deps = self.pick([f"{word[ID]}:conj"] * 5 + ["_", f"{word[ID]}.1:dep", "0:root"])
        new = [f"{word[ID]}.{self.pick('11112')}", "ran", "run", "VERB", *"____", deps, "_"]
        if self.chance.random() < 0.2:
            new[self.pick([HEAD, DEPREL])] = self.pick(["1", "dep"])
        self.rows.insert(self.rows.index(word) + 1, new)

    def line(self):
        old, new = self.pick(
            [
                *(("\n", new) for new in ("\r\n", "\t\n", " \n", "\n ", "\n# a\n", "\n<s>\n")),
                *(("\n\n", new) for new in ("\n", "", "\n\n\n", "\n \n", "\n\n# a\n\n")),
                *(("\t", new) for new in (" ", "\t\t", "\t ")),
                ("\t0\t", "\t-1\t"),
            ]
        )
        skipped = self.chance.random()

        def mangle(text):
            at = text.find(old, int(skipped * len(text)))
            at = text.find(old) if at < 0 else at
            return text[:at] + text[at:].replace(old, new, 1)

        self.mangle = mangle


KINDS = [name for name in vars(Damaged) if name[0] != "_"]


def damaged(text, chance, kinds):
    damage = Damaged(text, chance)
    for kind in kinds:
        getattr(damage, kind)()
    return str(damage)


def verdicts(text):
    """The validator's errors up to level 3, and ours. For some faults it raises instead."""
    try:
        theirs = [each.testid for each in incidents(text, 3) if each.is_error()]
    except (TypeError, ValueError, LookupError, AttributeError) as error:
        theirs = [repr(error)]
    return theirs, errors(text)


def fixes_of(text):
    """For each fix of a sentence, its finding and what is wrong with the fix, if anything."""
    for sentence, finding in checked(text)[0]:
        if not finding.fix:
            continue
        try:
            fixed = conllu.write_plain(finding.fix.edit.apply(sentence))
        except EditError as error:
            yield finding, str(error)
        else:
            remains = finding[:3] in [left[:3] for _, left in checked(fixed)[0]]
            yield finding, "The finding is still there." if remains else ""
