"""Feeds each reader damaged files for some seconds, and prints any that raises or stalls.

Arguments: the seconds for each reader (120), then the formats (all).
"""

import random
import sys
import time
import traceback

from arcloom.conversion.converter import Converter
from arcloom.conversion.reconverting import with_graph
from arcloom.conversion.scheme import load_scheme
from arcloom.corpus.checks import check_sentence
from arcloom.formats.registry import FORMATS, writable_formats
from arcloom.roles.boundaries import retrieve
from tests.corpora import corpus
from tests.formats.columns.test_conllu import SAVED
from tests.formats.test_reading import TEXTS
from tests.support import ENHANCED, SAMPLE, read_text

_SEEDS = {
    "conll08": "formats/conll2008/110CYL067.conll",
    "conll09": "formats/conll2009/CoNLL2009-ST-English-trial.txt",
    "conll05": "formats/conll2005/full-columns.conll",
    "conll12": "formats/conll2012/example.gold_conll",
    "dp": "wsj-sample/dev/wsj_0001.dp",
    "sdp": "formats/sdp/dm.sdp",
    "dtag": "danish/dev/0037-da.tag",
    "framenet": "masc/framenet/110CYL068.xml",
    "parc": "parc700/dev/gold140.rasp",
    "gr": "formats/rasp/sents-hld.gr",
    "xle": "formats/xle/john_cries_webXLE.pl",
}
_JUNK = [
    *"()\t\n _-.*:|#\"'[]{}=<>~,²\0é",
    "0",
    "9",
    "1.1",
    "1-2",
    "99999999999",
    "-1",
    "null",
    "\n\n",
]


def damaged(text, chance):
    for _ in range(chance.randint(1, 5)):
        start, other = chance.randrange(len(text) + 1), chance.randrange(len(text) + 1)
        patch = chance.choice(
            [chance.choice(_JUNK), chance.choice(_JUNK), "", text[other : other + 30]]
        )
        text = text[:start] + patch + text[start + chance.choice((0, 1, 1, 3, 40)) :]
    return text


def use(text, name, converter):
    for sentence in read_text(text, format=name)[0]:
        sentence = with_graph(sentence, converter)
        check_sentence(sentence, None)
        for proposition in sentence.propositions:
            retrieve(sentence, proposition)
        for target in writable_formats():
            target.write(sentence)
        if sentence.tokens:
            (again,), _ = read_text(FORMATS["conllu"].write(sentence), format="conllu")
            assert set(again.graph.arcs) == set(sentence.graph.arcs)


if __name__ == "__main__":
    seeds = {
        name: corpus(path).read_text("utf-8", "replace")[:9000] for name, path in _SEEDS.items()
    }
    seeds |= {
        "mrg": SAMPLE.read_text("utf-8")[2500:4500],
        "conllu": ENHANCED + SAVED,
        "conllx": TEXTS["conllx"],
    }
    converter, chance = Converter(load_scheme()), random.Random(0)
    for name in sys.argv[2:] or seeds:
        seed = seeds[name]
        stop, runs, seen = time.process_time() + float((sys.argv[1:] or [120])[0]), 0, set()
        while (began := time.process_time()) < stop:
            text, runs = damaged(seed, chance), runs + 1
            try:
                use(text, name if runs % 4 else None, converter)
                assert time.process_time() - began < 2, "a stall"
            except Exception as error:
                if (place := traceback.extract_tb(error.__traceback__)[-1][:2]) not in seen:
                    seen.add(place)
                    print(f"{name}, run {runs}: {place}: {error!r:.200}", flush=True)
        print(f"{name}: {runs:,} files, {len(seen)} kinds of failure", flush=True)
