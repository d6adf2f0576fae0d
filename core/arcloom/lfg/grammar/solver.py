"""A graph-unification solver for paths, sets, re-entrancy, disjunctions and constraints.

nltk's feature structures are not used: they recurse, copy at every unification, and cannot say
which two equations clashed.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from arcloom.interruption import checkpoint
from arcloom.lfg.grammar.equations import UP, Designator, Equation, Instance, Kind

#: How many options may be tried again before disjunctions are settled one by one.
_BACKTRACKING = 200


class Cell:
    """An f-structure under construction. Each value is kept with the equation that gave it."""

    __slots__ = ("features", "merged")

    def __init__(self) -> None:
        self.features: dict[str, Entry] = {}
        self.merged: Cell | None = None

    def find(self) -> Cell:
        cell = self
        while cell.merged is not None:
            cell = cell.merged
        return cell


Value = str | Cell | tuple[Cell, ...]
#: A value and its source. It is a plain tuple, because the solver makes so many.
Entry = tuple[Value, Instance]


class Conflict(NamedTuple):
    """`second` could not be satisfied after `first`. An unmet constraint may be both."""

    attribute: str
    first: Instance
    second: Instance


class _ClashError(Exception):
    def __init__(self, attribute: str, earlier: Instance) -> None:
        self.attribute = attribute
        self.earlier = earlier


class Solver:
    """An equation that clashes is left out whole, so that there is always a partial result."""

    def __init__(self) -> None:
        self.cells: dict[int, Cell] = {}
        self.conflicts: list[Conflict] = []
        #: What to restore in order to undo: an attribute's old entry, or for "" a merge.
        self._trail: list[tuple[Cell, str, Entry | None]] = []

    def cell(self, variable: int) -> Cell:
        cell = self.cells.get(variable)
        if cell is None:
            cell = self.cells[variable] = Cell()
        return cell if cell.merged is None else cell.find()

    def solve(self, instances: Iterable[Instance]) -> None:
        """Defining equations in their order, then disjunctions, then constraints."""
        choices, constraints = [], []
        for instance in instances:
            kind = instance.equation.kind
            if kind is Kind.EQUAL or kind is Kind.MEMBER:
                mark = len(self._trail)
                try:
                    self._define(instance.equation, instance)
                except _ClashError as clash:
                    self._undo(mark)
                    self.conflicts.append(Conflict(clash.attribute, clash.earlier, instance))
            elif kind is Kind.CHOICE:
                choices.append(instance)
            else:
                constraints.append(instance)
        if not self._search(choices):
            for choice in choices:
                self._settle(choice)
        for instance in constraints:
            if not self.holds(instance.equation, instance):
                self.conflicts.append(self._unmet(instance.equation, instance))

    def holds(self, equation: Equation, instance: Instance) -> bool:
        """Whether a constraint, or an equation read as one, is true of the solution so far."""
        value = self._value(equation.left, instance)
        if equation.kind is Kind.EXISTS or equation.kind is Kind.ABSENT:
            return (value is not None) == (equation.kind is Kind.EXISTS)
        if value is None or isinstance(equation.right, str):
            return value == equation.right
        other = self._value(equation.right, instance)
        if not isinstance(value, Cell):
            return other == value
        cells = other if isinstance(other, tuple) else (other,)
        return any(isinstance(cell, Cell) and cell.find() is value.find() for cell in cells)

    def _unmet(self, equation: Equation, instance: Instance) -> Conflict:
        _, source = self._look_up(equation.left, instance) or (None, instance)
        return Conflict(" ".join(equation.left.path), source, instance)

    def _search(self, choices: Sequence[Instance]) -> bool:
        """Take the first option of each disjunction that leaves the later ones one too."""
        start = len(self._trail)
        taken: list[tuple[int, int]] = []
        first = failures = 0
        while len(taken) < len(choices):
            choice, mark = choices[len(taken)], len(self._trail)
            for number in range(first, len(choice.equation.options)):
                if self._attempt(choice.equation.options[number], choice) is None:
                    taken.append((number, mark))
                    first = 0
                    break
            else:
                failures += 1
                if not taken or failures > _BACKTRACKING:
                    self._undo(start)
                    return False
                number, mark = taken.pop()
                self._undo(mark)
                first = number + 1
        return True

    def _settle(self, choice: Instance) -> None:
        conflicts = []
        for option in choice.equation.options:
            if (conflict := self._attempt(option, choice)) is None:
                return
            conflicts.append(conflict)
        self.conflicts.append(conflicts[0])

    def _attempt(self, option: Sequence[Equation], instance: Instance) -> Conflict | None:
        """A constraint in an option is a guard: it tests what is known when it is reached."""
        mark = len(self._trail)
        checkpoint()
        try:
            for equation in option:
                if not equation.is_constraint:
                    self._define(equation, instance)
                elif not self.holds(equation, instance):
                    unmet = self._unmet(equation, instance)
                    raise _ClashError(unmet.attribute, unmet.first)
        except _ClashError as clash:
            self._undo(mark)
            return Conflict(clash.attribute, clash.earlier, instance)
        return None

    def _undo(self, mark: int) -> None:
        while len(self._trail) > mark:
            cell, attribute, entry = self._trail.pop()
            if not attribute:
                cell.merged = None
            elif entry is None:
                del cell.features[attribute]
            else:
                cell.features[attribute] = entry

    def _set(self, cell: Cell, attribute: str, entry: Entry) -> None:
        self._trail.append((cell, attribute, cell.features.get(attribute)))
        cell.features[attribute] = entry

    def _look_up(self, designator: Designator, instance: Instance) -> Entry | None:
        value: Value = self.cell(instance.up if designator.base == UP else instance.down)
        source = instance
        for attribute in designator.path:
            entry = value.find().features.get(attribute) if isinstance(value, Cell) else None
            if entry is None:
                return None
            value, source = entry
        return value, source

    def _value(self, designator: Designator, instance: Instance) -> Value | None:
        value, _ = self._look_up(designator, instance) or (None, instance)
        return value

    def _reach(self, base: str, path: Sequence[str], instance: Instance) -> Cell:
        """The f-structure at the end of a path, which is made if need be."""
        cell = self.cell(instance.up if base == UP else instance.down)
        for attribute in path:
            entry = cell.features.get(attribute)
            if entry is None:
                entry = (Cell(), instance)
                self._set(cell, attribute, entry)
            value, source = entry
            if not isinstance(value, Cell):
                raise _ClashError(attribute, source)
            cell = value.find()
        return cell

    def _define(self, equation: Equation, instance: Instance) -> None:
        left, right = equation.left, equation.right
        value: Value
        if isinstance(right, str):
            value = right
        elif equation.kind is Kind.MEMBER:
            left, value = right, (self._reach(*left, instance),)
        else:
            if right.path and (not left.path or self._look_up(right, instance) is None):
                left, right = right, left
            known = self._value(right, instance) if right.path else None
            value = self._reach(*right, instance) if known is None else known
        base, path = left
        owner = self._reach(base, path[:-1], instance)
        if not path:
            assert isinstance(value, Cell)
            self._unify(owner, value)
        elif (old := owner.features.get(path[-1])) is None:
            self._set(owner, path[-1], (value, instance))
        elif pair := self._combine(owner, path[-1], old, (value, instance)):
            try:
                self._unify(*pair)
            except _ClashError:
                # Two subjects clash in their PREDs, but it is the SUBJ equations that are at odds.
                _, source = old
                raise _ClashError(path[-1], source) from None

    def _combine(
        self, owner: Cell, attribute: str, old: Entry, new: Entry
    ) -> tuple[Cell, Cell] | None:
        """Give an attribute a second value. Two f-structures are handed back to be unified."""
        (first, old_source), (second, new_source) = old, new
        if isinstance(first, Cell) and isinstance(second, Cell):
            return first, second
        if isinstance(first, tuple) and isinstance(second, tuple):
            self._set(owner, attribute, (first + second, old_source))
        elif first != second or (str(first).startswith("'") and old_source != new_source):
            raise _ClashError(attribute, old_source)
        return None

    def _unify(self, first: Cell, second: Cell) -> None:
        pending = [(first, second)]
        while pending:
            kept, gone = pending.pop()
            kept, gone = kept.find(), gone.find()
            if kept is gone:
                continue
            gone.merged = kept
            self._trail.append((gone, "", None))
            for attribute, entry in gone.features.items():
                if (old := kept.features.get(attribute)) is None:
                    self._set(kept, attribute, entry)
                elif pair := self._combine(kept, attribute, old, entry):
                    pending.append(pair)
