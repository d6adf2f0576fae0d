"""Random corrections to the public corpora: do they read back, and how large are the diffs?

python -m tests.benchmarks.rewriting [EDITS OF EACH KIND]
"""

import difflib
import random
import statistics
import sys
from collections import Counter
from contextlib import suppress

from arcloom.formats.rewriting import rewritten
from arcloom.model.edits import EditError
from arcloom.roles.pointer_writing import pointer_lines
from tests.corpora import corpus
from tests.formats import random_edits
from tests.formats.random_edits import blocks_of, edited, held, rewritten_file, sentences_by_block
from tests.roles.pointer_checks import saved, spans, with_roles

FILES = {
    "masc/dev": "*.mrg",
    "wsj-sample/dev": "wsj_00[0-4]*.mrg",
    "craft/dev": "171*.tree",
    "ewt/dev": "*.mrg",
    "ud-ewt/dev": "*.conllu",
    "formats/conll2008": "*",
    "formats/conll2009": "*",
}


def changed_lines(old, new):
    """The larger of the numbers of lines removed and added."""
    matcher = difflib.SequenceMatcher(None, old.split("\n"), new.split("\n"), autojunk=False)
    same = sum(size for _, _, size in matcher.get_matching_blocks())
    return max(len(matcher.a), len(matcher.b)) - same


def readable(now):
    """The sentences, but for any that edits have left with markup for their only words."""
    sentences = (sentence for new in now.values() for sentence in new)
    return [s for s in sentences if any(token.tag != "CODE" for token in s.tokens)]


def files(folder, pattern, count, rng):
    tally, pool = Counter(), []
    for path in sorted(corpus(folder).glob(pattern)):
        text = path.read_bytes().decode()
        blocks = blocks_of(text, path.name)
        name, sentences = blocks[0].source.format, sentences_by_block(blocks)
        assert rewritten_file(blocks, {n: [s] for n, s in sentences.items()}) == text
        pool += [(blocks[n], sentence) for n, sentence in sentences.items()]
        steps = min(2 * len(sentences), 1500)
        now, absorbed = edited(rng, sentences, random_edits.edits_for(name), steps)
        again = sentences_by_block(blocks_of(rewritten_file(blocks, now, absorbed), path.name))
        meant = readable(now)
        tally.update(edits=steps, sentences=len(meant))
        for ours, theirs in zip(meant, again.values(), strict=True):
            tally["misread"] += held(ours, name) != held(theirs, name)
    print(folder, dict(tally))
    for kind, edit in random_edits.edits_for(name).items():
        sizes = []
        for block, sentence in rng.choices(pool, k=count):
            with suppress(EditError):
                new = rewritten(block, [edit(rng, sentence)])
                sizes.append(changed_lines(block.verbatim, new))
        print(f"  {kind}: median {statistics.median(sizes):g} lines, at most {max(sizes)}")


def pointers(rng):
    tally = Counter()
    edits = random_edits.edits_for("mrg") | random_edits.ROLE_EDITS
    # An inserted word joins the argument around it, which the sentence does not say.
    without_insertions = {kind: edit for kind, edit in edits.items() if kind != "insert"}
    for path in sorted(corpus("masc/dev").glob("*.prop")):
        trees, text = path.with_suffix(".mrg").read_text("utf-8"), path.read_text("utf-8")
        blocks, sentences = with_roles(trees, text, path.stem)
        exported = "".join(
            pointer_lines(s, path.name, blocks[n].number, print) for n, s in sentences.items()
        )
        assert with_roles(trees, exported, path.stem)[1] == sentences
        tally["exported"] += exported.count("\n")
        for kinds in (edits, without_insertions, without_insertions):
            now, _ = edited(rng, sentences, kinds, len(sentences))
            new_trees, updated, told = saved(blocks, sentences, now, text, path.stem)
            again = with_roles(new_trees, updated, path.stem)[1].values()
            tally.update(edits=len(sentences), lines=updated.count("\n"), reported=len(told))
            for ours, theirs in zip(readable(now), again, strict=True):
                meant, found = spans(ours), spans(theirs)
                tally["predicates lost"] += len(meant.keys() - found.keys())
                if kinds is without_insertions:
                    tally["other spans"] += sum(meant.get(word) != found[word] for word in found)
    print("pointers of masc/dev", dict(tally))


if __name__ == "__main__":
    generator = random.Random(1)
    for folder, pattern in FILES.items():
        files(folder, pattern, int(sys.argv[1]) if sys.argv[1:] else 100, generator)
    pointers(generator)
