"""Edits and saves a file without end, printing each edit once it is in the journal."""

import itertools
import sys
from pathlib import Path

from arcloom.conversion.converter import Converter
from arcloom.conversion.scheme import load_scheme
from arcloom.corpus.document import Document
from arcloom.corpus.journal import Journal
from arcloom.corpus.saving import save
from arcloom.formats.reading import Input
from arcloom.model.sentence_edits import SetNote

path, folder = map(Path, sys.argv[1:])
document = Document([Input(path)], Converter(load_scheme())).read_all()
journal = Journal(folder, document)
for number in itertools.count():
    place = document.place(number % len(document))
    change = document.replacing({place: [SetNote(str(number)).apply(document.sentence(place))]})
    document.apply(change)
    journal.record(change)
    print(number, flush=True)
    if number % 3 == 2:
        save(document, path)
        journal = journal.after_saving()
