"""`arcloom fstructure`: the work that each process does on its share of the sentences."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path

from arcloom.formats.banks import xle
from arcloom.formats.blocks import Block
from arcloom.formats.problems import FormatError, Problem, Report
from arcloom.formats.reading import try_parse
from arcloom.formats.registry import FORMATS
from arcloom.formats.written import Written
from arcloom.lfg.analysis import LfgAnalysis, analyse
from arcloom.lfg.banks.grammatical_relations import to_relations
from arcloom.lfg.banks.parc_mapping import to_parc
from arcloom.lfg.banks.triples import from_triples, preds_only, to_triples, without_spec
from arcloom.lfg.banks.xle_mapping import from_xle
from arcloom.lfg.grammar.resolution import Resolver, load_resolver
from arcloom.model.fstructure import BankEntry
from arcloom.model.sentence import Sentence
from arcloom.parsing.parser import Parser, load_parser

TARGETS = ("triples", "parc", "gr")


def export(analysis: LfgAnalysis, target: str, only_preds: bool = False) -> str:
    """An analysis as an entry of a file of triples, of a PARC bank, or of grammatical relations."""
    if target == "gr":
        bank = BankEntry(relations=to_relations(analysis))
    else:
        root = to_parc(analysis) if target == "parc" else without_spec(analysis.root)
        bank = BankEntry(to_triples(preds_only(root) if only_preds else root))
    return FORMATS[target].write(replace(analysis.sentence, bank=bank))


@lru_cache(maxsize=1)
def _parser(job: Annotating) -> Parser:
    parser = load_parser(job.model)
    if not parser.makes_trees:
        cause = f"A {parser.kind} model makes no constituent trees, which f-structures need."
        raise FormatError(Problem(str(job.model), 0, cause, "Choose a neural model or a PCFG."))
    return parser


@lru_cache(maxsize=1)
def _resolver(job: Annotating) -> Resolver:
    return load_resolver(job.resolver)


@dataclass(frozen=True)
class Annotating:
    target: str
    #: None for the shipped models.
    model: Path | None = None
    resolver: Path | None = None
    only_preds: bool = False
    #: Whether to write a gold bank's own analyses, in place of ours.
    as_given: bool = False
    #: The alternatives to take in a packed XLE file.
    reading: tuple[str, ...] = ()
    #: Whether to warn of f-structures that are incomplete or incoherent.
    checks: bool = False

    def check(self) -> None:
        """Raises FormatError for a faulty model, before anything is written."""
        if self.model:
            _parser(self)
        if self.resolver:
            _resolver(self)

    def __call__(self, items: list[Block | Sentence]) -> Written:
        written = Written()
        report = written.report
        read = [(item, self._read(item, report)) for item in items]
        found = [(item, sentence) for item, sentence in read if sentence]
        bare = [s for _, s in found if s.tree is None and s.tokens and not self.as_given]
        parsed = iter(_parser(self).parse(bare, trees=True) if bare else ())
        for item, sentence in found:
            place = (item.source.name, item.line) if isinstance(item, Block) else (sentence.id, 0)
            if self.as_given or not sentence.tokens:
                text = self._given(sentence, place, report)
            else:
                analysis = analyse(sentence if sentence.tree else next(parsed), _resolver(self))
                text = export(analysis, self.target, self.only_preds)
                if not analysis.is_sound:
                    written.unsound += 1
                    cause = " ".join(map(str, analysis.clashes[:3])) or "It is not connected."
                    remedy = "The partial f-structure is written."
                    report(Problem(*place, f"{sentence.id}: {cause}", remedy, is_warning=True))
                for structure in analysis.root.walk() if self.checks else ():
                    for kind, _, message in structure.violations():
                        cause = f"{sentence.id} is {kind}: {message}"
                        report(Problem(*place, cause, "Check its analysis.", is_warning=True))
            if text:
                written.write(text)
        return written

    def _read(self, item: Block | Sentence, report: Report) -> Sentence | None:
        if isinstance(item, Sentence):
            return item
        if not (self.reading and item.source.format == "xle"):
            return try_parse(item, report)
        try:
            return xle.parse(item, report, self.reading)
        except FormatError as error:
            report(error.problem)
            return None

    def _given(self, sentence: Sentence, place: tuple[str, int], report: Report) -> str:
        bank = sentence.bank or BankEntry()
        if not self.as_given:
            remedy = "Give its text, or use --as-given to write the bank's own analysis."
            report(Problem(*place, f"{sentence.id} has no words to analyse.", remedy))
            return ""
        if not (bank.relations if self.target == "gr" else bank.triples):
            kind = "grammatical relations" if self.target == "gr" else "f-structure"
            remedy = "Leave out --as-given to analyse it."
            report(Problem(*place, f"{sentence.id} comes with no {kind}.", remedy))
            return ""
        if bank.style == "xle":
            bank = bank._replace(triples=to_triples(from_xle(from_triples(bank.triples))))
        if self.only_preds:
            bank = bank._replace(triples=to_triples(preds_only(from_triples(bank.triples))))
        return FORMATS[self.target].write(replace(sentence, bank=bank))
