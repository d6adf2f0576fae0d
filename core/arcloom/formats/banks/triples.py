"""Plain f-structure triples, one a line, and what the dependency banks' formats share."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence

from arcloom.formats.blocks import Block, Source
from arcloom.formats.columns.tabular import comment_value
from arcloom.formats.problems import Report, quoted
from arcloom.formats.tokenizer import tokenize
from arcloom.model.fstructure import BankEntry, Triple, split_node_name
from arcloom.model.graph import Graph
from arcloom.model.sentence import MAX_WORDS, Sentence, Token

#: Features that only the PARC 700's analysis has, by which its triples are told from ours.
_PARC_ONLY = frozenset(
    str.split(
        "stmt_type det_form conj mod proper number_type topic_rel pron_rel focus_int obj_theta"
    )
)
#: A comma in a predicate may come unescaped, since the index marks where the head ends.
_TRIPLE = re.compile(r"([\w:-]+) ?\(\s*(\S.*?~\d{1,9})\s*,\s*(\S.*)\)")


def escape(text: str) -> str:
    return re.sub(r"[\\,()]", r"\\\g<0>", text)


def unescape(text: str) -> str:
    return re.sub(r"\\(.)", r"\1", text)


def read_triple(text: str) -> Triple | None:
    match = _TRIPLE.fullmatch(" ".join(text.split()))
    if match is None:
        return None
    value = match[3].strip()
    # Otherwise two triples on a line would be read as one with a strange value.
    if re.search(r"[()]|~\d+ ?,", re.sub(r"\\.", "x", value)) or value.endswith("~"):
        return None
    return Triple(match[1].lower(), unescape(match[2]), unescape(value))


def write_triple(triple: Triple, separator: str = ",") -> str:
    return f"{triple.relation}({escape(triple.head)}{separator}{escape(triple.value)})"


def check_indices(triples: Sequence[Triple], block: Block, report: Report) -> None:
    names: dict[int, str] = {}
    for name in dict.fromkeys(name for triple in triples for name in triple[1:]):
        index = split_node_name(name)[1]
        if index is not None and names.setdefault(index, name) != name:
            cause = f"{quoted(names[index])} and {quoted(name)} have the same index."
            offset = block.text.count("\n", 0, max(block.text.find(escape(name)), 0))
            remedy = "They are read as two f-structures; correct one if they are the same."
            report(block.problem(offset, cause, remedy, is_warning=True))


def bank_sentence(
    block: Block, sentence_id: str, text: str, bank: BankEntry, comments: Iterable[str] = ()
) -> Sentence:
    """An entry as a sentence that is yet to be parsed."""
    words = tokenize(text)
    if len(words) > MAX_WORDS:
        cause = f"The sentence has more than {MAX_WORDS:,} words."
        raise block.error(0, cause, "Check that its end is marked.")
    tokens = tuple(Token(w.form, misc="_" if w.space_after else "SpaceAfter=No") for w in words)
    name = "_".join(sentence_id.split()) or block.default_id
    return Sentence(name, tokens, Graph(len(tokens)), comments=tuple(comments), bank=bank)


def commented(comments: Iterable[str], key: str) -> str:
    return next((value for c in comments if (value := comment_value(c, key))), "")


def header(sentence: Sentence) -> list[str]:
    return [f"# sent_id = {sentence.id}", f"# text = {sentence.text}"]


def split_before(start: re.Pattern[str], chunks: Iterable[str], source: Source) -> Iterator[Block]:
    """Cut before each line that `start` matches. What precedes the first goes with it."""
    number = line = 1
    pending = ""
    begun = False
    for chunk in chunks:
        searched = pending.rfind("\n") + 1
        pending += chunk
        cut = 0
        whole_lines = pending.rfind("\n") + 1
        for match in start.finditer(pending, searched, whole_lines):
            if begun:
                yield Block(source, number, line, pending[cut : match.start()])
                number += 1
                line += pending.count("\n", cut, match.start())
                cut = match.start()
            begun = True
        pending = pending[cut:]
    if begun and (last := start.search(pending, pending.rfind("\n") + 1)):
        yield Block(source, number, line, pending[: last.start()])
        number, line, pending = number + 1, line + pending.count("\n"), pending[last.start() :]
    if pending:
        yield Block(source, number, line, pending)


def parse(block: Block, report: Report) -> Sentence | None:
    comments, triples = [], []
    for offset, line in enumerate(map(str.strip, block.text.split("\n"))):
        if line.startswith(("#", "%")):
            comments.append("#" + " ".join(line[1:].split("\t")))
        elif triple := read_triple(line):
            triples.append(triple)
        elif line:
            remedy = "Write one a line, like subj(sign~0,U.N.~1), and # before a comment."
            raise block.error(offset, f"{quoted(line)} is not a triple.", remedy)
    text = commented(comments, "text")
    if not (triples or text):
        return None
    check_indices(triples, block, report)
    style = "parc" if any(triple.relation in _PARC_ONLY for triple in triples) else "dcu"
    bank = BankEntry(tuple(triples), (), style)
    return bank_sentence(block, commented(comments, "sent_id"), text, bank, comments)


def write(sentence: Sentence) -> str:
    triples = sentence.bank.triples if sentence.bank else ()
    return "\n".join([*header(sentence), *map(write_triple, triples)]) + "\n\n"
