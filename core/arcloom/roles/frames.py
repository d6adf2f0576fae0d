"""PropBank's lexicon: the rolesets that a word can have, and the roles that each of them has.

For example:

    frames = read_frames(Path("frames.zip"), print)
    frames.roleset("buy.01").roles["ARG0"]  # "buyer"
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from arcloom.english.lemmas import lemma
from arcloom.formats.banks.frames import Roleset
from arcloom.formats.problems import Problem, Report
from arcloom.model.proposition import long_role
from arcloom.model.sentence import Sentence, Token

_BASE_ROLE = re.compile(r"(?:[RC]-)*(ARG\d|ARGM-[A-Z]+)")
#: A light verb has the roles of its noun. The others are annotators' marks for “no sense fits”.
_OPEN_SENSES = ("LV", "XX", "YY", "ER", "DP", "NN", "IE")
#: PropBank's letter for a part of speech, by how its Penn or universal tag begins.
_PARTS_OF_SPEECH = {"V": "v", "AUX": "v", "N": "n", "PROPN": "n", "J": "j", "ADJ": "j"}
#: An alias such as `make_objection`, in which the noun is the predicate.
_WITH_LIGHT_VERB = "l"


def base_role(role: str) -> str:
    """The role as a frame file has it: `ARG1` for `R-A1`, `C-ARG1` and `ARG1-to`."""
    found = _BASE_ROLE.match(long_role(role))
    return found[1] if found else role


def is_numbered(role: str) -> bool:
    return re.fullmatch(r"ARG\d", base_role(role)) is not None


def role_name(roleset: Roleset | None, role: str) -> str:
    """Such as “buyer”; empty if the roleset has no name for it."""
    return roleset.roles.get(base_role(role), "") if roleset else ""


def named_role(roleset: Roleset | None, role: str) -> str:
    """Such as “ARG0: buyer”, or the role alone."""
    name = role_name(roleset, role)
    return f"{role}: {name}" if name else role


def lacks(roleset: Roleset, role: str) -> bool:
    """Whether this is a numbered role that the roleset does not allow."""
    is_open = roleset.id.endswith(".LV")
    return is_numbered(role) and base_role(role) not in roleset.roles and not is_open


def _words_of(name: str) -> list[str]:
    return re.split(r"[_\s-]+", name.strip().lower())


def _key(name: str) -> str:
    """`Re-open`, `re_open` and `reopen` are one word."""
    return "".join(_words_of(name))


def _spellings(token: Token) -> Iterator[set[str]]:
    """As it is tagged; then with any tag; spelt the American way; and from its last hyphen on."""
    yield {_key(each) for each in (token.form, token.lemma, lemma(token.form, token.xpos))} - {""}
    american = re.sub(r"(?<=\w\w[iy])s(?=e|ing|ation)", "z", token.form).replace("our", "or")
    for form in (token.form, american, token.form.rpartition("-")[2]):
        yield {_key(lemma(form, tag)) for tag in ("VB", "VBZ", "VBG", "VBD", "NNS")} - {""}


class Frames:
    def __init__(self, rolesets: Iterable[Roleset], unread: Iterable[str] = ()) -> None:
        """`unread` has the lemmas whose files are faulty."""
        self._by_id = {roleset.id: roleset for roleset in rolesets}
        self._unread = frozenset(unread)
        self._by_word: dict[str, list[Roleset]] = {}
        for roleset in self._by_id.values():
            keys = set()
            for name, part in (*roleset.aliases, (roleset.id.rpartition(".")[0], "")):
                words = _words_of(name)
                keys |= {"".join(words), words[-1 if part == _WITH_LIGHT_VERB else 0]}
            for key in keys:
                self._by_word.setdefault(key, []).append(roleset)

    def __len__(self) -> int:
        return len(self._by_id)

    def roleset(self, name: str) -> Roleset | None:
        """Older corpora leave the particle out, and have `take.07` for `take_off.07`."""
        if name in self._by_id:
            return self._by_id[name]
        verb, _, sense = name.rpartition(".")
        phrasal = [
            each
            for each in self._by_word.get(verb, ())
            if each.id.startswith(f"{verb}_") and each.id.endswith(f".{sense}")
        ]
        return phrasal[0] if len(phrasal) == 1 else None

    def is_unread(self, name: str) -> bool:
        """Whether the roleset would be in a file that is faulty."""
        return _words_of(name.rpartition(".")[0])[0] in self._unread

    def is_unknown(self, name: str) -> bool:
        """Whether it should be here, and is not. FrameNet's frames and bare lemmas should not."""
        verb, _, sense = name.rpartition(".")
        is_sense = bool(verb) and "/" not in name and sense.upper() not in _OPEN_SENSES
        return is_sense and self.roleset(name) is None and not self.is_unread(name)

    def rolesets_for(self, sentence: Sentence, word: int, present: str = "") -> list[Roleset]:
        """Those that a word can have, the likeliest first, with the kin of its `present` one."""
        token = sentence.token(word)
        listed = (each for each in _spellings(token) if any(key in self._by_word for key in each))
        spellings = next(listed, set())
        tag = token.upos if token.xpos == "_" else token.xpos
        part = next((p for start, p in _PARTS_OF_SPEECH.items() if tag.startswith(start)), "")
        near = {*sentence.graph.children(word), word + 1} & set(range(1, len(sentence.tokens) + 1))
        particles = {sentence.token(each).form.lower() for each in near}

        def rank(roleset: Roleset) -> tuple[int, bool, bool, str]:
            ranks = [(3, True)]
            for name, letter in roleset.aliases:
                first, *rest = _words_of(name)
                if "".join((first, *rest)) in spellings:
                    ranks.append((1, letter != part))
                elif first in spellings and letter != _WITH_LIGHT_VERB:
                    ranks.append((0 if particles.issuperset(rest) else 2, letter != part))
            verb, _, sense = roleset.id.rpartition(".")
            return *min(ranks), verb not in spellings, sense.zfill(3) + verb

        keys = {*spellings, _key(present.rpartition(".")[0])} - {""}
        found = {each.id: each for key in keys for each in self._by_word.get(key, ())}
        return sorted(found.values(), key=rank)


def read_frames(
    path: Path, report: Report, progress: Callable[[int, int], object] = lambda done, total: None
) -> Frames:
    """From a folder or a zip. Of two rolesets with one id, that of the earlier file is kept."""
    from arcloom.formats.banks.frame_files import read_frame_files

    rolesets: dict[str, Roleset] = {}
    unread, repeated = [], []
    for file in read_frame_files(path, report, progress):
        if not file.is_whole:
            unread.append(Path(file.name).stem.lower())
        for roleset in file.rolesets:
            if rolesets.setdefault(roleset.id, roleset) is not roleset:
                repeated.append((file.name, roleset.id))
    if repeated:
        name, first = repeated[0]
        others = f" The same goes for {len(repeated) - 1:,} more." if repeated[1:] else ""
        cause = f"{first} is defined again, and its earlier definition is used.{others}"
        report(Problem(name, 0, cause, "Choose one version of the frame files.", is_warning=True))
    if not rolesets:
        remedy = "Choose a folder or a zip with files such as buy.xml."
        report(Problem(str(path), 0, "No PropBank rolesets were found there.", remedy))
    return Frames(rolesets.values(), unread)
