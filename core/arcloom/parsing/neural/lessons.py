"""What each sentence of the training data teaches, whichever layers it has."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from arcloom.conversion.converter import Converter
from arcloom.conversion.following import converter_for
from arcloom.formats.brackets.penn import unescape
from arcloom.interruption import checkpoint
from arcloom.model.enhanced_arcs import is_ud
from arcloom.model.graph import Graph
from arcloom.model.proposition import Proposition
from arcloom.model.sentence import Sentence, Token
from arcloom.model.tree import Tree, TreeIndex, parse_label
from arcloom.parsing.neural.habits import Thoroughness, thoroughness
from arcloom.parsing.neural.pieces import WINDOW
from arcloom.parsing.neural.spans import Span, labelled_spans
from arcloom.parsing.neural.treebank import in_classic_style, standardized, with_whole_hyphens
from arcloom.roles.head_words import with_heads


class Lesson(NamedTuple):
    """A layer that is `None` is unknown, which is not the same as empty."""

    tokens: Sequence[Token]
    #: The conversion of the tree, or the file's own arcs where no tree is to be converted.
    graph: Graph | None = None
    #: The file's own arcs, beside a conversion.
    second: Graph | None = None
    spans: dict[Span, str] | None = None
    #: A tree without function tags and traces teaches only categories, and the heads of `graph`.
    has_functions: bool = True
    has_labels: bool = True
    propositions: Sequence[Proposition] | None = None
    file: Thoroughness | None = None
    #: Whether it is in the classic style; `None` if the styles do not differ here.
    is_flat: bool | None = None
    is_converted: bool = False


#: The styles in which one sentence may be shown.
Variants = list[Lesson]


def lessons(corpora: Sequence[Iterable[Sentence]], converter: Converter) -> list[list[Variants]]:
    """Longer sentences than the encoder's window are mostly lists and tables, and are left out."""
    filed = [_by_file(s for s in corpus if 0 < len(s.tokens) <= WINDOW) for corpus in corpora]
    files = [file for corpus in filed for file in corpus]
    has_whole = any(map(_has_functions, files))
    converts = has_whole or not any(_own_arcs(s) for file in files for s in file)
    taught: list[list[Variants]] = []
    for corpus in filed:
        taught.append([])
        for file in corpus:
            has_functions = _has_functions(file)
            habit = thoroughness(s.tree for s in file if s.tree) if has_functions else None
            teacher = _Teacher(converter, converts, has_functions or not has_whole, habit)
            has_roles = any(sentence.propositions for sentence in file)
            taught[-1] += filter(None, (teacher.variants(s, has_roles) for s in file))
    return taught


def _by_file(sentences: Iterable[Sentence]) -> list[list[Sentence]]:
    """Trees are numbered within their file, so their ids tell which belong together."""
    files = defaultdict(list)
    for sentence in sentences:
        files[sentence.id.rpartition("-")[0]].append(sentence)
    return list(files.values())


def _has_functions(file: Sequence[Sentence]) -> bool:
    nodes = (node for s in file if s.tree for node in TreeIndex(s.tree).nodes if node.children)
    return any(parse_label(node.label).functions for node in nodes)


def _own_arcs(sentence: Sentence) -> Graph | None:
    """Arcs that no scheme gives a tree, such as those of Universal Dependencies."""
    is_converted = sentence.scheme or (converter_for(sentence) and not is_ud(sentence.graph))
    is_own = sentence.graph.arcs and not is_converted
    return sentence.graph if is_own or (sentence.graph.arcs and not sentence.tree) else None


def _needs_no_traces(tree: Tree) -> bool:
    """Whether the heads are the same without traces and tags: no *wh*-phrase, no small clause."""
    index = TreeIndex(tree)
    for node, parent in zip(index.nodes, index.parents, strict=True):
        if node.children and node.label.startswith(("WH", "SINV", "SQ", "PRN")):
            return False
        is_complement = node.label == "S" and index.nodes[parent].label == "VP"
        if is_complement and node.children[0].label == "NP":
            return False
    return True


class _Teacher(NamedTuple):
    """What holds for all the sentences of one file."""

    converter: Converter
    converts: bool
    is_whole: bool
    habit: Thoroughness | None

    def variants(self, sentence: Sentence, has_roles: bool) -> Variants:
        """A tree is shown as it is, with whole hyphenated words, and in the classic style."""
        checkpoint()
        own, tree = _own_arcs(sentence), sentence.tree and standardized(sentence.tree)
        lesson = self._of_tree(tree) if tree else Lesson(sentence.tokens)
        if own and tree:
            pairs = zip(sentence.tokens, lesson.tokens, strict=True)
            lesson = lesson._replace(tokens=[a._replace(xpos=b.xpos) for a, b in pairs])
        if self.converts:
            lesson = lesson._replace(second=own)
        else:
            lesson = lesson._replace(graph=own, has_labels=True, is_converted=False)
        # Where a file has roles, a verb without any was passed over by its annotators.
        is_verbless = not any(token.tag.startswith("V") for token in sentence.tokens)
        if sentence.propositions or (has_roles and is_verbless):
            graph = self.converter.graph(tree) if tree else sentence.graph
            lesson = lesson._replace(propositions=with_heads(graph, sentence.propositions))
        if not tree or own or not self.is_whole:
            return [lesson] if tree or own else []
        joined = with_whole_hyphens(tree) or tree
        classic = in_classic_style(joined)
        if classic == tree:
            return [lesson]
        between = lesson if joined == tree else self._of_tree(joined)
        last = between if classic == joined else self._of_tree(classic)
        return [each._replace(is_flat=n == 2) for n, each in enumerate((lesson, between, last))]

    def _of_tree(self, tree: Tree) -> Lesson:
        tokens = [Token(unescape(word.word), word.label) for word in tree.words()]
        graph = self.converter.graph(tree) if self.is_whole or _needs_no_traces(tree) else None
        spans, is_whole = labelled_spans(tree), self.is_whole
        return Lesson(
            tokens, graph, None, spans, is_whole, is_whole, file=self.habit, is_converted=True
        )
