"""Small column files in the dialects that people have."""

from pathlib import Path

CASES = Path(__file__).with_name("cases")


def tabs(text):
    return text.replace(" ", "\t")


#: Every predicted column differs from its gold twin somewhere.
PREDICTED = tabs("""\
1 Owls owl owls NNS NNP _ n=p 4 3 SBJ NMOD _ _ A0 A0
2 that that that WDT IN _ _ 3 4 SBJ DEP _ _ R-A0 _
3 hunt hunt hunt VBP NN _ _ 1 4 NMOD SBJ Y hunt.01 _ _
4 sleep sleep sleep VBP VB _ _ 0 0 ROOT ROOT Y sleep.01 _ _

1 Mice _ mouse _ NNS _ _ -1 2 _ SBJ _ _ ARG1
2 hide _ hide _ VBP _ _ -1 0 _ ROOT Y hide.01 _
3 well _ well _ RB _ _ -1 2 _ MNR Y _ C-ARG1

""")
BLIND = tabs("""\
1 Owls owl owl NNS NNS _ _ _ _ _ _ _
2 hunt hunt hunt VBP VBP _ _ _ _ _ _ Y
3 mice mouse mouse NNS NNS _ _ _ _ _ _ _

1 Mice mouse mouse NNS NNS _ _ _ _ _ _ _
2 hide hide hide VBP VBP _ _ _ _ _ _ Y

""")
SPLIT_FORMS = tabs("""\
1 Barn-owls barn-owls NNS NNP Barn barn NN 3 HMOD _ _
2 _ _ _ _ - - HYPH 1 HYPH _ _
3 _ _ _ _ owls owl NNS 4 SBJ _ A0
4 hunted hunted VBD _ hunted hunt VBN 0 ROOT hunt.01 _

1 Mice mice NNS _ Mice mouse NNP 2 SBJ _ SU
2 hid hid VBD _ hid hide VBD 0 ROOT hide.01 _

""")
BLIND_2008 = tabs("""\
1 Owls owl _ NNS Owls owl NNS
2 hunt hunt _ VBP hunt hunt VBP

1 Mice mouse _ NNS Mice mouse NNS
2 hide hide _ VBP hide hide VBP

""")
SHARED_TASKS = {
    "predicted.conll09": PREDICTED,
    "blind.conll09": BLIND,
    "flagged.conll09": BLIND.replace("Y\n", "Y\t_\n")
    .replace("_\n", "_\t_\n")
    .replace("Y\t_\t_", "Y\t_"),
    "syntax.conll09": "".join("\t".join(x.split("\t")[:12]) + "\n" for x in PREDICTED.splitlines()),
    "split.conll08": SPLIT_FORMS,
    "blind.conll08": BLIND_2008,
}
#: Spans in pieces, with neither a tree nor arcs.
SPANS = """\
d 0 0 The   DT  - -    -  - - * (ARG0*     -
d 0 1 barn  NN  - -    -  - - * *          -
d 0 2 owls  NNS - -    -  - - * *)         -
d 0 3 that  WDT - -    -  - - * (R-ARG0*)  -
d 0 4 hunt  VBP - hunt 01 - - * (V*)       -
d 0 5 at    IN  - -    -  - - * (ARGM-TMP* -
d 0 6 night NN  - -    -  - - * *)         -
"""
