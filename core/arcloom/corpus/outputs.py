"""The ways in which `convert` and Export can write a corpus."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from arcloom.formats.blocks import Block
from arcloom.formats.problems import ignore
from arcloom.formats.reading import try_parse
from arcloom.formats.registry import FORMATS, Format, Holds
from arcloom.model.sentence import Sentence

_IN_OUR_COMMENTS = (
    Holds.ROLES | Holds.SPANS | Holds.MARKS | Holds.PROBABILITIES | Holds.BANK | Holds.SOURCE_ROWS
)
_PLAIN = FORMATS["conllu"]._replace(title="Plain CoNLL-U", holds=~_IN_OUR_COMMENTS)


@dataclass
class Output:
    """Writes each sentence in a format, and leaves out whatever is no sentence."""

    format: Format

    @property
    def title(self) -> str:
        return self.format.title

    @property
    def is_sequential(self) -> bool:
        """Whether it must be given all blocks itself, in order."""
        return False

    def write(
        self, block: Block, sentences: Sequence[Sentence] | None, tell: Callable[[str], object]
    ) -> str:
        """`sentences` stand in the place of the block; None if it holds none that can be read."""
        return "".join(map(self.write_sentence, sentences or ()))

    def keeps_unreadable(self, block: Block) -> bool:
        return False

    def write_sentence(self, sentence: Sentence) -> str:
        return self.format.write(sentence)

    def losses(self, block: Block, sentence: Sentence) -> Counter[str]:
        from arcloom.formats.losses import losses

        # CoNLL-U has a place for everything, so looking would only cost time.
        return Counter() if self.format.holds == ~Holds(0) else losses(sentence, self.format)

    def losses_beside(self, block: Block, has_sentence: bool) -> Counter[str]:
        """What a block has that is no part of any sentence."""
        from arcloom.formats.losses import left_out

        return left_out(block, has_sentence)


@dataclass
class PlainConllu(Output):
    """CoNLL-U without any comment of Arcloom's own."""

    format: Format = _PLAIN

    def write_sentence(self, sentence: Sentence) -> str:
        from arcloom.formats.columns.conllu import write_plain

        return write_plain(sentence)


@dataclass
class PennInOwnLayout(Output):
    """Trees as their file lays them out. Markup and malformed trees stay, so pointers still fit."""

    format: Format = FORMATS["mrg"]

    def keeps_unreadable(self, block: Block) -> bool:
        return block.source.format == "mrg"

    def write(
        self, block: Block, sentences: Sequence[Sentence] | None, tell: Callable[[str], object]
    ) -> str:
        from arcloom.formats.rewriting import rewritten

        trees = (block.twin or block).alone
        if trees.source.format != "mrg":
            return super().write(block, sentences, tell)
        return trees.verbatim if sentences is None else rewritten(trees, sentences)

    def losses(self, block: Block, sentence: Sentence) -> Counter[str]:
        """The ids, lemmas and features of a dialect that has them are written back."""
        from arcloom.formats.brackets.dialects import is_plain
        from arcloom.formats.losses import IDS

        trees = (block.twin or block).alone
        is_dialect = trees.source.format == "mrg" and not is_plain(trees)
        if not (is_dialect and (own := try_parse(trees, ignore))):
            return super().losses(block, sentence)
        kept = {c: "_" for c in ("lemma", "feats") if any(getattr(t, c) != "_" for t in own.tokens)}
        tokens = tuple(token._replace(**kept) for token in sentence.tokens)
        lost = super().losses(block, replace(sentence, tokens=tokens))
        if own.id == sentence.id != trees.default_id:
            del lost[IDS]
        return lost


@dataclass
class Pointers(Output):
    """The roles as PropBank pointers, into the trees that `PennInOwnLayout` writes."""

    format: Format = FORMATS["prop"]
    has_written: bool = False
    #: By source file.
    _trees_so_far: Counter[str] = field(default_factory=Counter)

    @property
    def is_sequential(self) -> bool:
        return True

    def write(
        self, block: Block, sentences: Sequence[Sentence] | None, tell: Callable[[str], object]
    ) -> str:
        from arcloom.roles.pointer_writing import pointer_lines

        source = block.source
        is_penn = source.format == "mrg"
        if sentences is None and is_penn and block.number:
            self._trees_so_far[source.name] += 1
        name = "_".join(Path(source.name).name.split()) if is_penn else f"{source.stem}.mrg"
        lines = []
        for sentence in sentences or ():
            if sentence.tree:
                self._trees_so_far[source.name] += 1
            lines.append(pointer_lines(sentence, name, self._trees_so_far[source.name], tell))
        self.has_written |= any(lines)
        return "".join(lines)

    def losses(self, block: Block, sentence: Sentence) -> Counter[str]:
        """Nobody expects more than roles of it, and `tell` hears of any that do not fit."""
        return Counter()

    def losses_beside(self, block: Block, has_sentence: bool) -> Counter[str]:
        return Counter()


@dataclass
class FStructures(Output):
    def write_sentence(self, sentence: Sentence) -> str:
        from arcloom.lfg.analysis import analyse
        from arcloom.lfg.batch import export

        return export(analyse(sentence), self.format.name) if sentence.tree else ""

    def losses(self, block: Block, sentence: Sentence) -> Counter[str]:
        from arcloom.formats.losses import NO_TREE

        all_else = "the trees and arcs of sentences (only their f-structures are written)"
        return Counter([all_else if sentence.tree else NO_TREE])
