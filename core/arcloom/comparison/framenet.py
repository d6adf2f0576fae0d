"""Does a richer scheme help role labelling? The FrameNet experiment, as tables."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable

from arcloom.comparison.tables import Cell, Table, percent
from arcloom.conversion.converter import Converter
from arcloom.conversion.scheme import load_scheme
from arcloom.interruption import checkpoint
from arcloom.model.sentence import Sentence
from arcloom.parsing.parser import Parser
from arcloom.roles.framenet import Baseline, Example, cross_validate, examples

_SETTINGS = (("penn2malt", False), ("lth2007", False), ("conll2008", False), ("conll2008", True))
_BATCH = 32


def run_experiment(
    sentences: Iterable[Sentence],
    parser: Parser,
    folds: int = 10,
    verb: str = "",
    progress: Callable[[int, int], object] = lambda done, total: None,
) -> list[Table]:
    """Tables 5 and 6, the latter for `verb` or else the commonest. ValueError if there is none."""
    annotated = []
    for sentence in sentences:
        checkpoint()
        if any(".v/" in proposition.roleset for proposition in sentence.propositions):
            annotated.append(sentence)
    parsed: list[Sentence] = []
    for start in range(0, len(annotated), _BATCH):
        progress(start, len(annotated))
        parsed += parser.parse_trees(annotated[start : start + _BATCH])
    data = {}
    for name, secondary in _SETTINGS:
        converter = Converter(load_scheme(name), secondary=secondary)
        title = f"{name} with secondary arcs" if secondary else name
        data[title] = list(examples(map(converter.convert, parsed)))
    verbs = Counter(example.verb for example in data["penn2malt"])
    if not verbs:
        raise ValueError("No verb has frame elements here. Give FrameNet full-text XML.")
    if verb and verb not in verbs:
        common = ", ".join(name for name, _ in verbs.most_common(8))
        raise ValueError(f"“{verb}” is not annotated as a verb here. The commonest are: {common}.")
    return [_accuracies(data, folds), _functions(data, verb or max(verbs, key=verbs.__getitem__))]


def _accuracies(data: dict[str, list[Example]], folds: int) -> Table:
    rows: list[list[Cell]] = []
    for name, found in data.items():
        results = cross_validate(found, folds)
        right, unseen = results.count(True), results.count(None)
        rows.append(
            [name, len(found), percent(right, len(found)), percent(right, len(found) - unseen)]
        )
    return Table(
        "Role classification",
        ("Scheme", "Frame elements", "Accuracy", "Accuracy where the frame was seen"),
        rows,
        f"The sentences are cut into {folds} parts, and the roles of each are guessed from the "
        "others. The guess is the commonest role for the same verb, frame and function; failing "
        "that, for the frame and function, the verb and frame, or the frame alone. A frame that "
        "was never seen counts as an error.",
    )


def _functions(data: dict[str, list[Example]], verb: str) -> Table:
    mappings: dict[tuple[str, str], dict[str, set[str]]] = {}
    for name, found in data.items():
        own = [example for example in found if example.verb == verb]
        model = Baseline(own)
        for example in own:
            mappings.setdefault((example.frame, example.role), {})
            role = (example.frame, model.classify(example) or "")
            mappings.setdefault(role, {}).setdefault(name, set()).add(example.function)
    rows: list[list[Cell]] = [
        [frame, role, *(", ".join(sorted(functions.get(name, ()))) or "∅" for name in data)]
        for (frame, role), functions in sorted(mappings.items())
    ]
    note = "The grammatical functions that the classifier maps to each role."
    return Table(f"Roles of “{verb}”", ("Frame", "Role", *data), rows, note)
