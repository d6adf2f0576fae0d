"""Random corrections to the sentences of a file, and what its format can keep of a sentence."""

from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from arcloom.formats.brackets.penn import unescape
from arcloom.formats.reading import Input, read_blocks, try_parse
from arcloom.formats.rewriting import rewritten
from arcloom.model import tree_edits, word_edits
from arcloom.model.edits import Attach, Detach, EditError, Relabel, RemovePredicate, SetRole
from arcloom.model.graph import Arc
from arcloom.model.proposition import Argument
from arcloom.model.sentence import Token
from arcloom.model.sentence_edits import SetComments, join_sentences, split_sentence
from arcloom.model.tree import TreeIndex

FORMS = ["tern", "the", ",", "(", "#", "ö", '"', '"a""b"', '"a,b"', "3/4", "{", "_"]


def _word(rng, sentence):
    return rng.randint(1, len(sentence.tokens))


def _token(rng):
    return Token(rng.choice(FORMS), rng.choice(["NN", "DT", ","]))


def _setting(field, values):
    def edit(rng, sentence):
        word = _word(rng, sentence)
        token = sentence.token(word)._replace(**{field: rng.choice(values)})
        return word_edits.SetToken(word, token).apply(sentence)

    return edit


def _arc(rng, sentence):
    return rng.choice(sentence.graph.arcs or [Arc(0, 1, "X")])


def _role(rng, sentence):
    if not sentence.propositions or rng.random() < 0.2:
        word = _word(rng, sentence)
        new = Argument("ARG1", (_word(rng, sentence),))
        return SetRole(word, None, new, sentence.token(word).form.lower() + ".01").apply(sentence)
    proposition = rng.choice(sentence.propositions)
    if rng.random() < 0.2:
        return RemovePredicate(proposition.predicate).apply(sentence)
    old = rng.choice([None, *proposition.arguments])
    unused = sorted(
        {"ARG3", "ARG4", "ARGM-CAU", "ARGM-GOL"} - {a.role for a in proposition.arguments}
    )
    role = rng.choice(unused or ["ARG5"])
    options = [Argument(role, (_word(rng, sentence),))]
    if old:
        options += [None, old._replace(role=role), Argument(old.role, (_word(rng, sentence),))]
    return SetRole(proposition.predicate, old, rng.choice(options)).apply(sentence)


def _in_tree(change):
    def edit(rng, sentence):
        index = TreeIndex(sentence.tree)
        first = index.nodes.index(sentence.tree.body)
        node = rng.randrange(first, len(index.nodes))
        near = min(max(node + rng.randint(-4, 4), first), len(index.nodes) - 1)
        return replace(sentence, tree=change(index, node, near))

    return edit


def _relabel(rng, sentence):
    index = TreeIndex(sentence.tree)
    phrases = [n for n, node in enumerate(index.nodes) if node.children and n]
    if not phrases:
        raise EditError("No phrase")
    return replace(sentence, tree=tree_edits.relabel(index, rng.choice(phrases), "ADJP-PRD-7"))


WORD_EDITS = {
    "form": _setting("form", FORMS),
    "tag": _setting("xpos", ["NNX", "VBX"]),
    "insert": lambda r, s: word_edits.InsertWord(_word(r, s) - r.randint(0, 1), _token(r)).apply(s),
    "delete": lambda r, s: word_edits.DeleteNode(_word(r, s)).apply(s),
    "split word": lambda r, s: word_edits.SplitWord(_word(r, s), r.randint(1, 3)).apply(s),
    "merge": lambda r, s: word_edits.MergeWords(_word(r, s)).apply(s),
}
TREE_EDITS = {
    "relabel phrase": _relabel,
    "add bracket": _in_tree(lambda index, a, b: tree_edits.add_bracket(index, a, b, "NML")),
    "remove bracket": _in_tree(lambda index, a, b: tree_edits.remove_bracket(index, a)),
    "move": _in_tree(tree_edits.move),
}
COLUMN_EDITS = {
    "lemma": _setting("lemma", ["tern", "_", '"a""b"']),
    "attach": lambda r, s: Attach(Arc(_word(r, s), _word(r, s), "NEW")).apply(s),
    "relabel arc": lambda r, s: Relabel(_arc(r, s), "NEW").apply(s),
    "detach": lambda r, s: Detach(_arc(r, s)).apply(s),
    "secondary arc": lambda r, s: Attach(Arc(_word(r, s), _word(r, s), "x", False)).apply(s),
    "multiword token": lambda r, s: word_edits.SetMultiwordToken(
        word := _word(r, s), word + 1, r.choice([None, Token("both")])
    ).apply(s),
    "empty node": lambda r, s: word_edits.InsertEmptyNode(_word(r, s), _token(r)).apply(s),
    "comment": lambda r, s: SetComments((*s.comments, "seen = twice")).apply(s),
}
ROLE_EDITS = {"role": _role}


def edits_for(format_name):
    if format_name == "mrg":
        return WORD_EDITS | TREE_EDITS
    return WORD_EDITS | COLUMN_EDITS | ROLE_EDITS


def blocks_of(text, name, format_name=None):
    return list(read_blocks([Input(Path(name), format_name, text=text)], lambda problem: None))


def sentences_by_block(blocks):
    parsed = {n: try_parse(block, lambda problem: None) for n, block in enumerate(blocks)}
    return {n: sentence for n, sentence in parsed.items() if sentence}


def edited(rng, sentences, edits, steps):
    """What stands in each block after some edits, and the blocks that each has absorbed."""
    now = {n: [sentence] for n, sentence in sentences.items()}
    absorbed = {n: [] for n in now}
    for _ in range(steps):
        filled = [n for n in now if now[n]]
        n = rng.choice(filled)
        later = [other for other in filled if other > n]
        chance = rng.random()
        with suppress(EditError):
            if chance < 0.05:
                now[n][-1:] = split_sentence(now[n][-1], _word(rng, now[n][-1]))
            elif chance < 0.1 and later and len(now[later[0]]) == 1:
                now[n][-1] = join_sentences(now[n][-1], now[later[0]][0])
                now[later[0]] = []
                absorbed[n] += [later[0], *absorbed[later[0]]]
            elif chance < 0.13 and len(filled) > 1:
                now[n].pop()
            else:
                part = rng.randrange(len(now[n]))
                now[n][part] = rng.choice(list(edits.values()))(rng, now[n][part])
    return now, absorbed


def rewritten_file(blocks, now, absorbed=None):
    return "".join(
        rewritten(block, now[n], [blocks[other] for other in absorbed[n]] if absorbed else ())
        if n in now
        else block.verbatim
        for n, block in enumerate(blocks)
    )


def held(sentence, format_name):
    """The layers of a sentence that a format has a place for."""
    tokens = sentence.tokens
    if format_name == "mrg":
        nodes = [(n.label, unescape(n.word), len(n.children)) for n in sentence.tree.body.walk()]
        return nodes, [(token.form, token.tag) for token in tokens]
    arcs = sentence.graph.primary
    if format_name == "conllu":
        # The further columns of CoNLL-U Plus come back at the end of MISC.
        def unordered(token):
            return token._replace(misc=sorted(token.misc.split("|")))

        others = (*sentence.multiword_tokens, *sentence.empty_nodes)
        others = [other._replace(token=unordered(other.token)) for other in others]
        return list(map(unordered, tokens)), arcs, set(sentence.graph.secondary), others
    if format_name == "conllx":
        return [token._replace(misc="_") for token in tokens], arcs
    roles = [
        (p.predicate, p.roleset, sorted((a.role, head) for a in p.arguments for head in a.heads))
        for p in sorted(sentence.propositions)
    ]
    words = [(token.form, token.tag, token.lemma) for token in tokens]
    return words, arcs, roles, [token.feats for token in tokens if format_name == "conll09"]
