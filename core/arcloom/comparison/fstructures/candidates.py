"""The single edits that are worth trying on a sentence whose f-structure differs from gold.

Some are the parser's next best arcs. The others are what the differences themselves point to.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from arcloom.comparison.fstructures.differences import Difference
from arcloom.conversion.converter import Converter
from arcloom.english.lemmas import lemma
from arcloom.english.penn_labels import TAGS
from arcloom.lfg.grammar.corrections import function_named
from arcloom.lfg.grammar.rules import english
from arcloom.model.edits import Attach, Detach, Edit, generic_label, put_primary
from arcloom.model.fstructure import PRED, FStructure
from arcloom.model.graph import ROOT, Arc, Graph
from arcloom.model.sentence import Sentence
from arcloom.model.word_edits import SetToken

#: The parser's arcs that are less likely than this are not tried.
_UNLIKELY = 0.002
#: Labels that may give a function, under a verb and under any other word.
_LABELS = {
    name: labels
    for names, labels in {
        "subj ncsubj": ("SBJ nsubj", "SBJ nsubj"),
        "obj dobj obj_theta obj2": ("OBJ obj", "PMOD"),
        "obl iobj": ("CLR ADV obl", "AMOD"),
        "comp ccomp": ("OBJ ccomp", "NMOD"),
        "xcomp": ("OPRD PRD", "AMOD"),
        "adjunct mod ncmod xmod cmod relmod": ("ADV advmod obl", "NMOD nmod amod compound"),
        "number quant aquant det": ("", "NMOD nummod"),
        "app": ("", "APPO appos"),
        "obl_ag": ("LGS", "LGS"),
        "conj coord": ("COORD conj", "COORD conj"),
    }.items()
    for name in names.split()
}
#: A word with one of these labels is part of a clause that its head stands for.
_CHAINS = ("VC", "IM", "SUB")
#: In UD these depend on the word that they govern in an f-structure.
_FUNCTION_WORDS = ("case", "mark", "aux", "aux:pass", "cop")
#: The tags that give a feature its value. An empty value stands for any.
_TAGS = {
    ("NUM", "sg"): "NN",
    ("NUM", "pl"): "NNS",
    ("PROPER", ""): "NNP",
    ("NUMBER-TYPE", "cardinal"): "CD",
    ("ADEGREE", "positive"): "JJ RB",
    ("ADEGREE", "comparative"): "JJR RBR",
    ("ADEGREE", "superlative"): "JJS RBS",
    ("TENSE", "past"): "VBD",
    ("TENSE", "pres"): "VBZ VBP",
    ("TENSE", "present"): "VBZ VBP",
    ("PASSIVE", ""): "VBN",
    ("PROG", ""): "VBG",
    ("SUBJ", ""): "VB",
    ("OBJ", ""): "IN",
}
#: A word in its base form is not offered these, whatever gold says.
_INFLECTED = ("NNS", "JJR", "JJS", "RBR", "RBS", "VBZ", "VBG")
_TAG_NAMES = {
    "NN": "a noun",
    "NNS": "a plural noun",
    "NNP": "a proper noun",
    "CD": "a number",
    "JJ": "an adjective",
    "JJR": "a comparative adjective",
    "JJS": "a superlative adjective",
    "RB": "an adverb",
    "RBR": "a comparative adverb",
    "RBS": "a superlative adverb",
    "VB": "a verb in its base form",
    "VBD": "a verb in the past tense",
    "VBZ": "a verb in the present tense",
    "VBP": "a verb in the present tense",
    "VBN": "a past participle",
    "VBG": "a present participle",
    "IN": "a preposition",
}


class Candidate(NamedTuple):
    edit: Edit
    #: What it does, as a command: Make “row” a noun.
    caption: str


def candidates(
    sentence: Sentence,
    differences: Sequence[Difference],
    likely: Mapping[Arc, float],
    converter: Converter,
) -> list[Candidate]:
    """Each edit once. Of two that do as well, the earlier is the more natural correction."""
    graph, size = sentence.graph, len(sentence.tokens)
    concerned = {word for d in differences for word in d.words if 0 < word <= size}
    concerned |= {top for word in concerned for top in _tops(graph, word)}
    arcs = [
        arc
        for arc in sorted(likely, key=lambda arc: -likely[arc])
        if likely[arc] >= _UNLIKELY and arc.dependent in concerned
    ]
    missing = [link for d in differences if (link := _missing_link(d, size))]
    arcs += [arc for link in missing for arc in _in_scheme(sentence, link, converter)]
    arcs += [arc for link in missing for arc in _by_function(sentence, link)]
    found = [*_retagged(sentence, differences)]
    found += [_drawn(sentence, arc) for arc in dict.fromkeys(arcs) if arc not in graph.arcs]
    for arc in graph.secondary:
        if min(arc.ends) > ROOT and concerned.issuperset(arc.ends):
            head, word = (_quoted(sentence, end) for end in arc.ends)
            caption = f"Delete the secondary {arc.label} arc from {head} to {word}"
            found.append(Candidate(Detach(arc), caption))
    return found


def _quoted(sentence: Sentence, word: int) -> str:
    form = sentence.token(word).form
    is_repeated = sum(token.form == form for token in sentence.tokens) > 1
    return f"“{form}” ({word})" if is_repeated else f"“{form}”"


def _drawn(sentence: Sentence, arc: Arc) -> Candidate:
    word = _quoted(sentence, arc.dependent)
    if arc.head == ROOT:
        return Candidate(put_primary(sentence, arc), f"Make {word} the root")
    head = _quoted(sentence, arc.head)
    if not arc.primary:
        return Candidate(Attach(arc), f"Attach {word} also to {head} as {arc.label}")
    if sentence.graph.head(arc.dependent) == arc.head:
        return Candidate(Attach(arc), f"Relabel {word} as {arc.label}")
    if arc.dependent in sentence.graph.ancestors(arc.head):
        caption = f"Lift {head}, and attach {word} to it as {arc.label}"
        return Candidate(put_primary(sentence, arc), caption)
    return Candidate(Attach(arc), f"Attach {word} to {head} as {arc.label}")


def _missing_link(difference: Difference, size: int) -> Arc | None:
    """The function that gold has and ours lacks, between the words that head its f-structures."""
    ends = difference.words[:2]
    if owner := difference.gold_node:
        ends = (owner.head, difference.gold_value.head if difference.gold_value else 0)
    if difference.gold and len(set(ends)) == 2 and all(0 < word <= size for word in ends):
        return Arc(ends[0], ends[1], difference.relation.lower())
    return None


def _tops(graph: Graph, word: int) -> list[int]:
    """The word, and those above it that stand for it in the arcs: *to* for *row*."""
    found = [word]
    for above in graph.ancestors(word):
        label = graph.label(found[-1])
        if above == ROOT or not (
            label in _CHAINS + _FUNCTION_WORDS or graph.label(word) == label == "COORD"
        ):
            break
        found.append(above)
    return found


def _placed(graph: Graph, link: Arc) -> Iterator[Arc]:
    """Arcs and f-structures have different heads, so these are the arcs that may mean a link."""
    heads, words = _tops(graph, link.head), _tops(graph, link.dependent)
    word = next((w for w in reversed(words) if w not in heads), link.dependent)
    head = link.head
    if graph.label(head) in _FUNCTION_WORDS:
        head = heads[-1]
    elif link.label.endswith("subj"):
        head = next(h for h in heads if h == heads[-1] or graph.label(h) != "VC")
    elif graph.label(head) == "COORD" and link.label not in ("conj", "coord"):
        head = heads[-1]
    if head != word:
        yield Arc(head, word, link.label)
        if link.label.endswith(("subj", "obj")) and graph.head(word) != head:
            yield Arc(head, word, link.label, primary=False)


def _in_scheme(sentence: Sentence, link: Arc, converter: Converter) -> Iterator[Arc]:
    graph = sentence.graph
    for arc in _placed(graph, link):
        tag = sentence.token(arc.head).tag
        labels = _LABELS.get(link.label, ("", ""))[not tag.startswith(("VB", "MD"))].split()
        if tag.startswith(("JJ", "RB")) and "NMOD" in labels:
            labels = ["AMOD", "advmod"]
        if tag == "CC" and "COORD" in labels and arc.head < arc.dependent:
            labels = ["CONJ"]
        elif tag == "CC" and "COORD" in labels:
            arc = arc._replace(head=link.dependent, dependent=arc.head)
        has_head = graph.head(arc.dependent) not in (ROOT, None)
        own = graph.label(arc.dependent) if has_head else generic_label("DEP", graph)
        labels = [*filter(converter.may_write, labels)] or [own]
        yield from (arc._replace(label=label) for label in labels)


def _by_function(sentence: Sentence, link: Arc) -> Iterator[Arc]:
    """A label that names a function gives it directly, where no tree would."""
    if function_named(link, english()):
        for arc in _placed(sentence.graph, link):
            yield arc._replace(head=link.head)


def _retagged(sentence: Sentence, differences: Sequence[Difference]) -> Iterator[Candidate]:
    golds = dict.fromkeys(d.gold_node for d in differences if d.gold_node and not d.gold_value)
    misspelt = {d.gold_node for d in differences if d.attribute == PRED}
    for gold in golds:
        if not 0 < (word := gold.head) <= len(sentence.tokens) or " " in gold.pred:
            continue
        token, name = sentence.token(word), _quoted(sentence, word)
        # A bank may treat *it* like a noun, but that is no reason to tag it as one.
        if token.xpos.startswith(("PRP", "W")):
            continue
        for tag in _tags_for(gold, token.form):
            if tag != token.xpos:
                upos = token.upos if token.upos == "_" else TAGS[tag]
                changed = token._replace(xpos=tag, lemma=lemma(token.form, tag), upos=upos)
                kind = "a singular noun" if (token.xpos, tag) == ("NNS", "NN") else _TAG_NAMES[tag]
                yield Candidate(SetToken(word, changed), f"Make {name} {kind}")
        if gold in misspelt and len(gold.pred) > 2 and token.form.startswith(gold.pred[:-1]):
            changed = token._replace(lemma=gold.pred)
            yield Candidate(SetToken(word, changed), f"Give {name} the lemma “{gold.pred}”")


def _tags_for(gold: FStructure, form: str) -> Iterator[str]:
    """Those that would give gold's features, if the word has gold's predicate under them."""
    for (attribute, value), tags in _TAGS.items():
        if attribute in gold.features and value in ("", gold.atom(attribute)):
            for tag in tags.split():
                base = lemma(form, tag).casefold()
                has_shape = base != form.casefold() or tag not in _INFLECTED
                if has_shape and base == gold.pred.casefold():
                    yield tag
