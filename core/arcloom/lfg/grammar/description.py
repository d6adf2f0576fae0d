"""The f-description: all the equations of an annotated tree, in the order of solving."""

from __future__ import annotations

from arcloom.lfg.grammar.annotation import HEAD, Annotation
from arcloom.lfg.grammar.equations import DOWN, UP, Instance, parse_equations
from arcloom.lfg.grammar.phrases import Phrase
from arcloom.lfg.grammar.rules import has_own_structure

#: On a trace, ↑ stands for its antecedent.
_LINK = parse_equations("↓=↑")[0]


class Description:
    """Heads and words come first, so that a clash is laid at the door of a function."""

    def __init__(self, annotation: Annotation) -> None:
        self._annotation = annotation
        #: The nodes that have no f-structure of their own, each with the variable that it marks.
        self.markers: dict[int, int] = {}
        heads: list[Instance] = []
        edited: list[Instance] = []
        functions: list[Instance] = []
        links: list[Instance] = []
        stack = [annotation.phrases[0]]
        while stack:
            phrase = stack.pop()
            down, equations = phrase.address, phrase.equations
            up = phrase.parent.address if phrase.parent else down
            if equations is not HEAD:
                for equation in equations:
                    functions.append(Instance(equation, up, down))
            elif up != down:
                heads.append(Instance(HEAD[0], up, down))
            for equation, other in phrase.extra:
                edited.append(Instance(equation, other.address, down))
            if not phrase.is_overt:
                links += _links(phrase)
            elif phrase.is_punctuation and not equations:
                continue
            elif not (equations is HEAD or _stands_alone(phrase)):
                self.markers.update((part.address, up) for part in phrase.walk())
            elif phrase.children:
                stack.extend(reversed(phrase.children))
            else:
                for equation in annotation.rules.macro(phrase):
                    heads.append(Instance(equation, down, down))
        self._links = set(links)
        self.instances = [*heads, *edited, *functions, *links]

    def text(self, instance: Instance) -> str:
        """The equation as it is shown on its node. Any f-structure but ↑ is named by its word."""
        text = str(instance.equation)
        index = self._annotation.index
        if instance.up == instance.down:
            return text.replace(UP, DOWN)
        if instance.up == index.parents[instance.down] and instance not in self._links:
            return text
        other = self._annotation.phrases[instance.up]
        word = other.lexical.word
        name = index.nodes[index.words[word - 1]].word if word else index.nodes[instance.up].label
        return text.replace(UP, f"f‹{name}›")


def _stands_alone(phrase: Phrase) -> bool:
    if phrase.is_displaced or phrase.parent is None:
        return True
    return has_own_structure(phrase.equations)


def _links(empty: Phrase) -> list[Instance]:
    return [
        Instance(_LINK, part.antecedent.address, part.address)
        for part in empty.walk()
        if part.antecedent
    ]
