"""Random work on a corpus, and what a crash at any moment must give back."""

import os
import random
import re
import shutil
from dataclasses import replace
from difflib import unified_diff

from arcloom.formats.columns import conllu
from arcloom.formats.registry import FORMATS
from arcloom.model.edits import Attach, Relabel, SetRole
from arcloom.model.graph import Arc
from arcloom.model.proposition import Argument
from arcloom.model.sentence import Status
from arcloom.model.word_edits import InsertEmptyNode, InsertWord, SetToken, SplitWord
from arcloom.workbench.selection import Selection
from tests.support import ENHANCED, SAMPLE, sample
from tests.workbench.user import ScriptedUser

KINDS = ("mrg", "conllu", "conllx", "conll09", "own", "mixed", "twins", "pointers", "folder")


def make_corpus(folder, kind):
    """A small corpus with repeated sentences, unless the folder has it. Gives its paths and its gold."""
    is_new = not folder.exists()
    folder.mkdir(exist_ok=True)
    sentences = [sample(number) for number in (1, 2, 1, 7, 1, 3)]
    plain = [replace(s, tree=None, scheme=None, comments=()) for s in sentences]
    trees = "".join(f"{s.tree}\n" for s in sentences)
    texts = {
        "a.mrg": f"( (CODE start))\n{trees}( (NP (NN torn)\n".replace("\n", "\r\n"),
        "b.conllu": ENHANCED + "".join(map(conllu.write, plain)) + ENHANCED.replace("ud-1", "ud-2"),
        "c.conllx": "".join(map(FORMATS["conllx"].write, plain)),
        "d.conll09": "".join(map(FORMATS["conll09"].write, plain)),
        "e.own.conllu": "".join(conllu.write(sample(number)) for number in range(1, 7)),
        "f.twins.conllu": "".join(map(conllu.write, plain)),
        "f.twins.ptb": trees,
        "g.mixed.conllu": "".join(map(conllu.write, [sample(3), plain[0], sample(2), sample(4)])),
    }
    if kind == "pointers":
        for path in (SAMPLE, SAMPLE.with_suffix(".prop")) if is_new else ():
            shutil.copy(path, folder)
        return [folder / "sample.mrg"], [folder / "sample.prop"]
    for name, text in texts.items() if is_new else ():
        if kind in ("folder", name.split(".")[1]) and not (kind == "folder" and name[0] in "fg"):
            (folder / name).write_bytes(text.encode())
    return [folder], []


def on_screen(user):
    """A file that gives no ids numbers its sentences as they were last saved, so ids are left out."""

    def text_of(sentence):
        text = conllu.write(replace(sentence, pristine=None))
        text += f"before:\n{text_of(sentence.pristine)}" if sentence.pristine else ""
        return re.sub(r"# sent_id = .*\n", "", text)

    bench = user.bench
    files = [
        bench.document.file_of(p.block).path.name for p, _ in bench.document.snapshot().sentences()
    ]
    return {
        "sentences": [text_of(sentence) for sentence in user.sentences()],
        "files": None if bench.saving.copy_path or files[0].startswith("copy") else files,
        "scheme": bench.converter.id if all(s.scheme for s in user.sentences()) else None,
    }


class RandomWork:
    def __init__(self, folder, kind, seed):
        self.folder, self.chance = folder, random.Random(seed)
        self.paths, self.gold = make_corpus(folder, kind)
        # After a kill, a user opens the copy that they last went on in.
        if copies := sorted(folder.parent.glob(f"copy-{folder.name}-*.conllu")):
            self.paths = copies[-1:]
        self.user = self.start()
        self.log = []

    def start(self):
        user = ScriptedUser()
        user.always = ["Restore the edits", "Keep my arcs", "Convert", "Save in place"]
        user.always += ["Update the pointers", "Save a CoNLL-U copy…"]
        user.confirm = lambda *arguments: True
        user.file_to_write = lambda *arguments: self._copy_path()
        user.open(*self.paths, gold=self.gold)
        return user

    def _copy_path(self):
        return self.folder.with_name(f"copy-{self.folder.name}-{len(self.log):04}.conllu")

    def step(self):
        bench, chance = self.user.bench, self.chance
        # Mostly at the start of the corpus, where edits meet one another.
        self.user.go(chance.randint(1, min(len(bench.document), chance.choice([2, 4, 99]))))
        commands = self._commands() if bench.sentence else {"undo": bench.history.undo}
        name = chance.choice([*commands, *["undo", "save"] * 3] if bench.sentence else ["undo"])
        self.log.append((name, bench.focus.place))
        commands[name]()
        self.user.settle()
        if bench.saving.copy_path:
            self.paths = [bench.saving.copy_path]

    def _commands(self):
        bench, chance, sentence = self.user.bench, self.chance, self.user.bench.sentence
        word, other = (chance.randint(1, len(sentence.tokens)) for _ in range(2))
        bench.focus.select(Selection(frozenset({word})))
        token, arc, apply = (
            sentence.token(word),
            sentence.graph.primary.get(word),
            bench.editing.apply,
        )
        mark = f"m{len(self.log)}"
        return {
            "attach": lambda: apply(Attach(Arc(other, word, "DEP"))),
            "secondary": lambda: apply(Attach(Arc(other, word, "SBJ", primary=False))),
            "relabel": lambda: arc and apply(Relabel(arc, "TMP")),
            "root": bench.editing.make_root,
            "detach": bench.editing.delete_selected,
            "lemma": lambda: apply(SetToken(word, token._replace(lemma=mark))),
            "tag": lambda: apply(SetToken(word, token._replace(xpos="FW"))),
            "insert": lambda: apply(InsertWord(word, token._replace(form=mark, misc="_"))),
            "empty": lambda: apply(InsertEmptyNode(word, token._replace(misc="_"))),
            "split word": lambda: apply(SplitWord(word, 1)),
            "merge": bench.words.merge_with_next,
            "delete word": bench.words.delete,
            "move node": bench.trees.move_up,
            "role": lambda: self._add_role(word, other),
            "split": bench.editing.split_sentence,
            "join": bench.editing.join_with_next,
            "delete": bench.editing.delete_sentence,
            "revert": bench.editing.revert,
            "done": lambda: bench.editing.toggle_status(Status.DONE),
            "note": lambda: bench.editing.set_note(mark),
            "comment": lambda: bench.editing.set_comments("\n".join([*sentence.comments, mark])),
            "scheme": lambda: bench.schemes.switch(chance.choice(["lth2007", "conll2008"])),
            "undo": bench.history.undo,
            "redo": bench.history.redo,
            "save": lambda: (
                bench.saving.save_as() if chance.random() < 0.04 else bench.saving.save()
            ),
        }

    def _add_role(self, predicate, head):
        roleset = f"{self.user.bench.sentence.token(predicate).form.lower()}.01"
        self.user.bench.editing.apply(SetRole(predicate, None, Argument("ARG2", (head,)), roleset))

    def restored(self, scratch):
        """What another process finds, if this one dies now."""
        home = os.environ["ARCLOOM_HOME"]
        shutil.rmtree(scratch, ignore_errors=True)
        shutil.copytree(home, scratch)
        os.environ["ARCLOOM_HOME"] = str(scratch)
        try:
            other = self.start()
            found, notices = on_screen(other), other.notices()
            other.bench.close()
        finally:
            os.environ["ARCLOOM_HOME"] = home
        return found, notices

    def run(self, steps, scratch):
        """Check recovery after every step. Now and then, really go on from it."""
        for _ in range(steps):
            self.step()
            expected = on_screen(self.user)
            found, notices = self.restored(scratch)
            assert found == expected, (self.log, _difference(found, expected))
            assert not re.search("damaged|has changed or removed|no longer in", notices), notices
            if self.chance.random() < 0.1:
                self.log.append("crash")
                self.user.crash()
                self.user = self.start()
        self.user.bench.close()


def _difference(found, expected):
    lines = [
        f"{each['files']} {each['scheme']}\n{''.join(each['sentences'])}".split("\n")
        for each in (expected, found)
    ]
    return "\n".join(unified_diff(*lines, lineterm="", n=1))
