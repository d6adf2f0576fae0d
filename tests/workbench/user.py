"""A person with prepared answers, so that the workbench can be tested without Qt."""

from arcloom.workbench.selection import Selection
from arcloom.workbench.workbench import Workbench
from tests.support import arcs, word


class ScriptedUser:
    def __init__(self):
        #: The answers to the coming questions, in order. One that is callable is called then.
        self.answers = []
        #: The texts of the questions and messages so far.
        self.questions = []
        self.looked_at = []
        #: Answers that are given whenever they are offered.
        self.always = []
        self.bench = Workbench(self)

    def will(self, *answers):
        self.answers += answers
        return self

    def open(self, *paths, gold=()):
        self.bench.opening.open_paths(paths, gold)
        return self.settle()

    def settle(self):
        self.bench.jobs.settle()
        return self.bench

    def save(self):
        self.always += ["Save in place", "Update the pointers"]
        is_saved = self.bench.saving.save()
        self.settle()
        return is_saved

    def crash(self):
        """End as a killed process does, with the journal left behind."""
        self.bench.close(keep_journal=True)

    def notices(self):
        """The texts of all notices, which are dismissed."""
        texts = []
        while notice := self.bench.messages.notice:
            texts.append(notice.text)
            self.bench.messages.answer("Dismiss")
        return " ".join(texts)

    def go(self, number):
        self.bench.focus.go_to(self.bench.document.place(number - 1))

    def select(self, *forms):
        words = frozenset(word(self.bench.sentence, form) for form in forms)
        self.bench.focus.select(Selection(words))

    def make_root(self, form):
        self.select(form)
        self.bench.editing.make_root()

    def offer(self, text):
        """Press a button of the notice."""
        messages = self.bench.messages
        messages.answer(next(a for a in messages.notice.answers if text in a.replace("&", "")))
        self.settle()

    def arcs(self, primary=True):
        return arcs(self.bench.sentence, primary)

    def sentences(self):
        return [sentence for _, sentence in self.bench.document.snapshot().sentences()]

    def _answer(self, question):
        self.questions.append(question)
        assert self.answers, f"unexpected question: {question}"
        answer = self.answers.pop(0)
        return answer() if callable(answer) else answer

    def tell(self, text):
        self.questions.append(text)

    def ask(self, text, *answers):
        if standing := next((answer for answer in self.always if answer in answers), None):
            self.questions.append(text)
            return standing
        answer = self._answer(text)
        assert answer in answers, (text, answers)
        return answer

    def ask_text(self, title, prompt, text=""):
        return self._answer(prompt)

    def ask_number(self, title, prompt, number, highest):
        return self._answer(prompt)

    def ask_label(self, title, prompt, glosses, label):
        return self._answer(prompt)

    def ask_choices(self, title, text, choices, action):
        return self._answer(text)

    def ask_prose(self, prompt, layouts):
        return self._answer("prose")

    def confirm(self, title, text, preview, action):
        self.preview = preview
        return self._answer(text)

    def choose_rows(self, title, text, preview, action):
        self.preview = preview
        return self._answer(text)

    def files_to_open(self, title, near, kind=None):
        return [self._answer(title)]

    def folder_to_open(self, title, near):
        return [self._answer(title)]

    def file_to_write(self, title, suggestion, kinds):
        return self._answer(title)

    def open_in_editor(self, path):
        self.looked_at.append(path)

    def commit_typing(self):
        pass

    def look_at(self, subject):
        self.looked_at.append(subject)

    def wait_for(self, job):
        job.has_finished(None)
