"""Reading time and memory against the number of blank lines. Both should grow in proportion."""

import time
import tracemalloc
from pathlib import Path

from arcloom.formats.problems import ignore
from arcloom.formats.reading import Input, read_sentences

ENTRIES = {
    "mrg": "( (S (NP (NNS Seals))\n  (VP (VBP swim))))\n",
    "historical": "( (IP-MAT (NP-SBJ *con*)\n  (VBD swam)) (ID SEALS,1))\n",
    "markup": "<S ID=1>\n( (S (NP (NNS Seals)) (VP (VBP swim))))\nnsubj(swim-2, Seals-1)\n</S>\n",
    "unclosed": "(\n(S (NP (NNS\nSeals)) (VP (VBP swim))\n",
    "prop": "t.mrg 0 1 gold swim.01 ----- 0:1-ARG0 1:0-rel\n",
    "parc": "sentence(\nid(1)\nsentence_form(Seals swim.)\nstructure(subj(swim~0, seal~1)))\n",
    "xle": "fstructure('Seals swim.',\n[],[],[],[cf(1,eq(attr(var(0),'NUM'),'pl'))],[]).\n",
    "triples": "subj(swim~0,seal~1)\n",
    "gr": "(ncsubj swim seal _)\n",
    "framenet": "<fullTextAnnotation>\n<sentence><text>Seals swim.</text></sentence>\n",
    "prose": "Seals swim.\n",
}


def measure(entry, blank):
    """Blank lines come first, between the entries, inside one, and last."""
    text = blank + entry + blank + entry.replace("\n", "\n" + blank)
    source = Input(Path("t"), text=text)
    start = time.process_time()
    count = len(list(read_sentences([source], ignore)))
    seconds = time.process_time() - start
    tracemalloc.start()
    list(read_sentences([source], ignore))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return f"{count} read, {seconds:.2f} s, {peak / len(text):3.0f} bytes a character"


if __name__ == "__main__":
    for name, entry in ENTRIES.items():
        for line in ("\n", " \r\n"):
            sizes = (f"{n:,}: {measure(entry, line * n)}" for n in (80_000, 320_000))
            print(f"{name:10} {line!r:8}", " | ".join(sizes), flush=True)
