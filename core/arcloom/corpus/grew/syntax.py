"""Reading a request into its clauses, with one method for each part of the grammar."""

from __future__ import annotations

from arcloom.corpus.expressions import PatternError
from arcloom.corpus.grew.clauses import (
    ANY,
    META,
    Clause,
    Comparison,
    Distance,
    Edge,
    Feature,
    FeatureTest,
    Item,
    Node,
    Reference,
    Relation,
    Shape,
    Structure,
    Wanted,
)
from arcloom.corpus.grew.graphs import SHAPES
from arcloom.corpus.grew.scanner import Scanner

#: Different names stand for different words, unless a name ends in `$`.
_NAME = r"[^\W\d][\w']*\$?"
_END = rf"{_NAME}|\*"
_FEATURE = r"\w+(?:(?:-|::)\w+)*(?:\[\w+\])?"
_REFERENCE = rf"{_NAME}\.{_FEATURE}"
_NUMBER = r"-?\d+(?:\.\d+)?"
_ORDERS = r"<=|>=|≤|≥|<(?!>)|>"
_ITEMS = r"(?:pattern|without|with|global)\b"
_REWRITING = r"(?:commands|rule|strat|package|include|import)\b(?!\s*[-\[.:<>])|#BEGIN"


class Reader:
    def __init__(self, text: str) -> None:
        self.scanner = Scanner(text)

    def request(self) -> list[Item]:
        """`pattern { … } without { … }`, or the clauses of a pattern without its braces."""
        scanner = self.scanner
        if not scanner.sees(rf"\w+(?:\s|%[^\n]*\n)*\{{|{_REWRITING}"):
            items = [Item("pattern", self._clauses("pattern"))]
        else:
            items = []
        while not scanner.is_at_end:
            if word := scanner.take(_REWRITING):
                raise PatternError(
                    f"“{word}” belongs to Grew’s rewriting rules, which Arcloom does not run. "
                    "Search with the request alone, then use Change All in the window."
                )
            kind = scanner.expect(
                _ITEMS, "pattern { … }, with { … }, without { … } or global { … }"
            )
            scanner.expect(r"\{", f"“{{” after “{kind}”")
            items.append(Item(kind, self._clauses(kind)))
            scanner.expect(r"\}", f"“}}” to close “{kind} {{”")
        return items

    def _clauses(self, kind: str) -> list[Clause]:
        scanner, clauses = self.scanner, []
        last = rf"\}}|\Z|(?:{_ITEMS}|commands)\s*\{{"
        while not scanner.sees(last):
            if not scanner.take(";"):
                clauses.append(self._global() if kind == "global" else self._clause())
                if not (scanner.is_at_new_line or scanner.sees(f";|{last}")):
                    raise scanner.mistake("“;” between two clauses")
        return clauses

    def _global(self) -> Clause:
        """`is_not_tree`, or `sent_id = "a" | "b"`."""
        scanner = self.scanner
        if word := scanner.take(r"is_\w+\b(?!\s*(?:=|<>))"):
            shape = word.removeprefix("is_").removeprefix("not_")
            if shape not in SHAPES:
                known = ", ".join(f"is_{name}" for name in SHAPES)
                raise PatternError(f"“{word}” is not one of {known}, nor one such as is_not_tree.")
            return Shape(shape, not word.startswith("is_not_"))
        is_absent = bool(scanner.take("!"))
        scanner.take(rf"{META}\.")
        name = scanner.expect(_FEATURE, 'a condition such as is_tree or sent_id = "a"')
        return Feature(META, self._test(name, is_absent))

    def _clause(self) -> Clause:
        scanner = self.scanner
        if scanner.sees(r"(?:length|delta)\s*\("):
            return self._distance()
        if scanner.sees(rf"!|{_REFERENCE}"):
            return self._about_a_feature()
        first = scanner.expect(_END, "a node such as V [upos=VERB], an edge or a constraint")
        if first != ANY and scanner.take(":"):
            return self._edge(first, scanner.expect(_END, "the name of the edge’s head"))
        if first == ANY or scanner.sees(r"-\[|->(?!>)"):
            return self._edge("", first)
        if scanner.sees(r"\["):
            return self._node(first)
        sign = scanner.expect(
            r"->>|<<|>>|><|<>|<|>", f"features, an edge or an order, as in {first} [upos=VERB]"
        )
        return Relation(first, sign, scanner.expect(_NAME, f"a name after “{sign}”"))

    def _node(self, name: str) -> Node:
        """`X [upos=VERB] | [upos=AUX]`."""
        alternatives: list[Structure] = []
        while not alternatives or self.scanner.take(r"\|"):
            self.scanner.expect(r"\[", "another list of features in “[ ]” after “|”")
            alternatives.append(self._structure())
            self.scanner.expect(r"\]", "“,” or “]” after a feature")
        return Node(name, tuple(alternatives))

    def _structure(self) -> Structure:
        """`upos=VERB, !Tense`."""
        scanner, tests = self.scanner, []
        while not scanner.sees(r"\]"):
            is_absent = bool(scanner.take("!"))
            name = scanner.expect(_FEATURE, "a feature such as upos=VERB")
            tests.append(self._test(name, is_absent))
            if not scanner.take(","):
                break
        return tuple(tests)

    def _test(self, name: str, is_absent: bool) -> FeatureTest:
        """What follows the name of a feature: nothing, `=*`, `=a|b` or `<>a|b`."""
        scanner = self.scanner
        sign = scanner.take("=|<>")
        if not sign:
            return FeatureTest(name, Wanted.ABSENT if is_absent else Wanted.PRESENT)
        if is_absent:
            raise PatternError(
                f"“!{name}” says that there is no {name}, and takes no value. For any other value "
                f"than one, write {name}<>…"
            )
        if scanner.take(r"\*(?=[\s\],;}%]|\Z)"):
            if sign == "<>":
                raise PatternError(f"To say that there is no {name}, write !{name}.")
            return FeatureTest(name, Wanted.PRESENT)
        return FeatureTest(name, Wanted.ONE_OF if sign == "=" else Wanted.NONE_OF, scanner.values())

    def _edge(self, name: str, head: str) -> Edge:
        """What follows the head: `-> Y`, `-[^obj|iobj]-> Y` or `-[1=obl, !2]-> Y`."""
        scanner = self.scanner
        tests: Structure = ()
        if scanner.take(r"-\["):
            if scanner.sees(rf"!\w|{_FEATURE}\s*(?:=|<>|,)"):
                tests = self._structure()
            else:
                wanted = Wanted.NONE_OF if scanner.take(r"\^") else Wanted.ONE_OF
                tests = (FeatureTest("label", wanted, scanner.values(are_labels=True)),)
            scanner.expect(r"\](?=->)", "“]->” after the label")
        if scanner.sees("->>"):
            raise PatternError("->> stands between two named nodes, and has no label and no name.")
        scanner.expect("->", "an arrow such as -> or -[obj]->")
        return Edge(name, head, scanner.expect(_END, "the name of the edge’s dependent"), tests)

    def _reference(self) -> Reference:
        owner, _, name = self.scanner.expect(_REFERENCE, "a feature such as X.lemma").partition(".")
        return Reference(owner, name)

    def _about_a_feature(self) -> Clause:
        """`X.lemma = be`, `!X.Tense`, `X.lemma = Y.lemma` or `e.length > 5`."""
        scanner = self.scanner
        is_absent = bool(scanner.take("!"))
        left = self._reference()
        if not is_absent and scanner.sees(rf"(?:=|<>|{_ORDERS})\s*{_REFERENCE}(?![\w.])"):
            return Comparison(left, self._sign(), self._reference())
        if not is_absent and scanner.sees(_ORDERS):
            return Comparison(left, self._sign(), self._number())
        return Feature(left.owner, self._test(left.name, is_absent))

    def _distance(self) -> Distance:
        """`length(X, Y) > 5`."""
        scanner = self.scanner
        measure = scanner.take(r"\w+")
        form = f"the form {measure}(X, Y)"
        _, first, _, second, _ = [
            scanner.expect(part, form) for part in (r"\(", _NAME, ",", _NAME, r"\)")
        ]
        return Distance(measure, first, second, self._sign(), self._number())

    def _sign(self) -> str:
        sign = self.scanner.expect(f"=|<>|{_ORDERS}", "a sign such as =, < or >=")
        return {"≤": "<=", "≥": ">="}.get(sign, sign)

    def _number(self) -> float:
        return float(self.scanner.expect(_NUMBER, "a number"))
