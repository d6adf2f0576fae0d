"""Carrying the PropBank lines of some trees over to the trees and roles that replace them."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from arcloom.formats.banks.propbank import Pointer
from arcloom.formats.brackets.penn_rewriting import tree_to_write
from arcloom.formats.brackets.tree_matching import Node, TreeMatch
from arcloom.model.proposition import Argument, Proposition, long_role
from arcloom.model.sentence import Sentence
from arcloom.model.tree import TreeIndex
from arcloom.roles import pointer_making as making
from arcloom.roles.pointer_making import Tell, pointer_to
from arcloom.roles.pointer_text import Entry, PointerLine
from arcloom.roles.pointers import node_at


class Word(NamedTuple):
    #: Which of the old or of the new sentences it is in, counted from 0.
    sentence: int
    word: int


class _Meant(NamedTuple):
    """An argument's entry, and the words that it must give together with its links."""

    entry: Entry
    words: frozenset[int]


def index_of(sentence: Sentence, old: Sentence | None = None) -> TreeIndex:
    """The tree that the file has, or will have in the place of `old`, for a sentence."""
    return TreeIndex(tree_to_write(sentence, old))


class Replacement:
    """One sentence or several that were joined, and those that now stand in their place."""

    def __init__(
        self, old: Sequence[Sentence], new: Sequence[Sentence], first_number: int, report: Tell
    ) -> None:
        self.old, self.new = old, new
        self.first_number = first_number
        self.report = report
        self.match = TreeMatch(list(map(index_of, old)), [index_of(s, old[0]) for s in new])
        #: For each new tree, where the old nodes are in it.
        self.nodes = [
            {before: after for after, before in self.match.origins(tree).items()}
            for tree in range(len(new))
        ]
        self._successors = self._pair_predicates()
        #: The positions of the lines that were reported because they no longer fit.
        self._refused: set[tuple[int, int]] = set()

    def word_after(self, sentence: int, word: int) -> Word | None:
        leaf = self.match.leaves.get(Node(sentence, self.match.old[sentence].words[word - 1]))
        return leaf and Word(leaf.tree, self.match.new[leaf.tree].spans[leaf.address].start)

    def _pair_predicates(self) -> dict[Word, Word]:
        free = {
            Word(number, proposition.predicate): proposition.roleset
            for number, sentence in enumerate(self.new)
            for proposition in sentence.propositions
        }
        old = {
            Word(number, proposition.predicate): proposition.roleset
            for number, sentence in enumerate(self.old)
            for proposition in sentence.propositions
        }
        pairs = {}
        # The same roleset on the same word; then on the other half of a word that was split; then
        # a corrected roleset.
        for shift, needs_roleset in ((0, True), (-1, True), (1, True), (0, False)):
            for before, roleset in old.items():
                if before in pairs or (word := self.word_after(*before)) is None:
                    continue
                after = word._replace(word=word.word + shift)
                if after in free and (free[after] == roleset or not needs_roleset):
                    pairs[before] = after
                    del free[after]
        return pairs

    def moved(self, line: PointerLine, sentence: int, is_repeat: bool) -> PointerLine | None:
        """What becomes of a line about an old sentence; None if its predicate is gone."""
        index = self.match.old[sentence]
        _, terminal = line.position
        before = Word(sentence, index.spans[index.leaves[terminal]].start)
        known = self.old[sentence].proposition(before.word)
        after = self._successors.get(before) if known else self.word_after(*before)
        if after is None:
            return None
        mover = _LineMover(self, line, sentence, after)
        wanted = self.new[after.sentence].proposition(after.word)
        # A line that gave the sentence no roles cannot have been corrected.
        line = mover.corrected(known, wanted) if known and wanted and not is_repeat else mover.line
        if self._fits(line, after.sentence):
            return line
        self._refused.add(line.position)
        return None

    def added(
        self, model: PointerLine, taken: Collection[tuple[int, int]]
    ) -> Iterator[PointerLine]:
        """Lines for the predicates that have none. `taken` has the positions of those that do."""
        for part, (sentence, index) in enumerate(zip(self.new, self.match.new, strict=True)):
            number = self.first_number + part
            for proposition in sentence.propositions:
                terminal = index.leaves.index(index.words[proposition.predicate - 1])
                if (number, terminal) not in {*taken, *self._refused}:
                    line = making.new_line(model, sentence, index, number, proposition, self.report)
                    if self._fits(line, part):
                        yield line

    def _fits(self, line: PointerLine, part: int) -> bool:
        return making.fits(line, self.new[part], self.match.new[part], self.report)


class _LineMover:
    """One line in its new tree. `line` has its pointers moved, and its roles as they were."""

    def __init__(
        self, replacement: Replacement, line: PointerLine, sentence: int, predicate: Word
    ) -> None:
        self._replacement = replacement
        self._old_number, self._new_number = sentence, predicate.sentence
        self._old = replacement.match.old[sentence]
        self._index = replacement.match.new[predicate.sentence]
        self._leaf = self._index.words[predicate.word - 1]
        entries = (self._moved_entry(entry) for entry in line.entries)
        number = replacement.first_number + predicate.sentence
        self.line = replace(
            line.at(number, self._index.leaves.index(self._leaf)),
            entries=tuple(entry for entry in entries if entry.pointers),
        )

    def _moved_entry(self, entry: Entry) -> Entry:
        pointers: list[tuple[str, Pointer]] = []
        for sign, pointer in entry.pointers:
            for piece, address in enumerate(self._moved_node(node_at(self._old, pointer))):
                pointers.append(("," if piece else sign, pointer_to(self._index, address)))
        moved = replace(entry, pointers=tuple(pointers))
        if entry.is_link and len(pointers) < min(len(entry.pointers), 2):
            return replace(entry, pointers=())
        word = self._index.spans[self._leaf].start
        if entry.is_predicate and word not in self._words(moved) and not self._is_same_tree():
            return replace(entry, pointers=(("", pointer_to(self._index, self._leaf)),))
        return moved

    def _is_same_tree(self) -> bool:
        return self._old.nodes[0] == self._index.nodes[0]

    def _moved_node(self, address: int) -> list[int]:
        replacement, number = self._replacement, self._old_number
        if (same := replacement.nodes[self._new_number].get(Node(number, address))) is not None:
            return [same]
        size = sum(1 for _ in self._old.nodes[address].walk())
        below = (Node(number, node) for node in range(address, address + size))
        went = filter(None, map(replacement.match.leaves.get, below))
        leaves = {leaf.address for leaf in went if leaf.tree == self._new_number}
        return making.covering(self._index, leaves)

    def _nodes(self, entry: Entry) -> set[int]:
        return {node_at(self._index, pointer) for _, pointer in entry.pointers}

    def _words(self, entry: Entry, links: Sequence[Entry] = ()) -> frozenset[int]:
        nodes = self._nodes(entry)
        nodes = nodes.union(*(self._nodes(link) for link in self._touching(entry, links)))
        return frozenset(word for node in nodes for word in self._index.spans[node])

    def _touching(self, entry: Entry, others: Sequence[Entry]) -> list[Entry]:
        nodes = self._nodes(entry)
        return [other for other in others if not nodes.isdisjoint(self._nodes(other))]

    def _inserted_words(self) -> set[int]:
        kept = set(self._replacement.match.leaves.values())
        words = enumerate(self._index.words, 1)
        return {word for word, leaf in words if Node(self._new_number, leaf) not in kept}

    def _is_as_it_was(self, argument: Argument, known: Proposition) -> bool:
        """Whether an argument has the role and the head words of one that the line gave."""
        for old in known.arguments:
            heads = [self._replacement.word_after(self._old_number, head) for head in old.heads]
            now = [Word(self._new_number, head) for head in argument.heads]
            if old.role == argument.role and now and heads == now:
                return True
        return False

    def corrected(self, known: Proposition, wanted: Proposition) -> PointerLine:
        """The line with the roles that the sentence now has."""
        line, replacement = self.line, self._replacement
        if wanted.roleset != known.roleset:
            line = line.with_roleset(wanted.roleset, self._index.nodes[self._leaf].label)
        sentence = replacement.new[self._new_number]
        arguments = making.writable_arguments(sentence, wanted, replacement.report)
        links = [entry for entry in line.entries if entry.is_link]
        # An entry without words, such as a lone trace, is no argument of the sentence, and stays.
        old = {
            place: words
            for place, entry in enumerate(line.entries)
            if not (entry.is_link or entry.is_predicate) and (words := self._words(entry, links))
        }
        places = _pair_arguments(line.entries, old, arguments)
        meant = []
        for number, (argument, words) in enumerate(arguments):
            if (place := places.get(number)) is None:
                pointers = making.pointers_to_words(self._index, words)
                meant.append(_Meant(line.entry(argument.role, pointers), words))
            else:
                meant.append(
                    self._corrected(line.entries[place], old[place], argument, words, known)
                )
        links, meant = self._without_stale_links(links, [line.entries[p] for p in old], meant)
        rewritten = {place: meant[number].entry for number, place in places.items()}
        entries = [
            rewritten.get(place, entry)
            for place, entry in enumerate(line.entries)
            if place in rewritten or (entry in links if entry.is_link else place not in old)
        ]
        for number, (entry, _) in enumerate(meant):
            if number not in places:
                entries = making.with_entry(entries, entry)
        return replace(line, entries=tuple(entries))

    def _corrected(
        self,
        entry: Entry,
        had: frozenset[int],
        argument: Argument,
        words: frozenset[int],
        known: Proposition,
    ) -> _Meant:
        """An entry that `had` some words, for the argument that it has become."""
        has_span = making.has_own_span(argument)
        if has_span:
            # A word that was inserted into the phrase belongs to the argument too.
            words |= had & self._inserted_words()
        elif self._is_as_it_was(argument, known) and had.issuperset(argument.heads):
            words = had
        if long_role(entry.role) != argument.role:
            entry = replace(entry, role=self.line.entry(argument.role, []).role)
        return _Meant(entry if words == had else self._over_words(entry, words, has_span), words)

    def _without_stale_links(
        self, links: list[Entry], old: Sequence[Entry], meant: list[_Meant]
    ) -> tuple[list[Entry], list[_Meant]]:
        """The links that still hold. An argument takes over the words that a lost one gave it."""
        while stale := [link for link in links if self._is_stale(link, old, meant)]:
            links = [link for link in links if link not in stale]
            meant = [
                _Meant(entry, words)
                if self._words(entry, links) == words
                else _Meant(self._over_words(entry, words, keeps_chain=True), words)
                for entry, words in meant
            ]
        return links, meant

    def _over_words(self, entry: Entry, words: frozenset[int], keeps_chain: bool) -> Entry:
        """The entry over other words. With `keeps_chain`, pointers that still hold stay."""

        def span(pointer: Pointer) -> frozenset[int]:
            return frozenset(self._index.spans[node_at(self._index, pointer)])

        phrases = [span(pointer) for pointer in making.pointers_to_words(self._index, words)]

        def holds(own: frozenset[int]) -> bool:
            """A part gives way to its whole phrase. A trace has no words, and stays."""
            return own <= words and not (own and any(own < phrase for phrase in phrases))

        kept = [each for each in entry.pointers if keeps_chain and holds(span(each[1]))]
        missing = words - self._words(replace(entry, pointers=tuple(kept)))
        pieces = [(",", pointer) for pointer in making.pointers_to_words(self._index, missing)]
        # What was first is a piece or a link of the chain, whichever the next one was.
        first_sign = entry.pointers[1][0] if len(entry.pointers) > 1 else ","
        signed = [(sign or first_sign, pointer) for sign, pointer in kept] + pieces
        return replace(entry, pointers=tuple(sorted(signed, key=lambda pair: pair[1])))

    def _is_stale(self, link: Entry, old: Sequence[Entry], meant: Sequence[_Meant]) -> bool:
        """Whether a link has lost its argument, or would add words that one must not have."""
        touched = [words for entry, words in meant if self._touching(link, [entry])]
        if not touched:
            return bool(self._touching(link, old))
        return not all(words.issuperset(self._words(link)) for words in touched)


def _pair_arguments(
    entries: Sequence[Entry],
    old: dict[int, frozenset[int]],
    arguments: Sequence[tuple[Argument, frozenset[int]]],
) -> dict[int, int]:
    """For each argument that has one, the place of its entry: the likeliest pairs go first."""
    candidates = []
    for number, (argument, words) in enumerate(arguments):
        for place, had in old.items():
            same_role = long_role(entries[place].role) == argument.role
            overlap = len(had & words) / len(had | words)
            if same_role or overlap > 0.5:
                candidates.append((-(overlap + 0.6) if same_role else -overlap, number, place))
    places: dict[int, int] = {}
    for _, number, place in sorted(candidates):
        if number not in places and place not in places.values():
            places[number] = place
    return places
