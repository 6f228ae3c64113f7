"""Searches for spread factors, to 0.001: the best for one check, the best for the slab, and the least that passes.

A wider spread helps a check along the span until two widths overlap, where its utilisation jumps up. Any width below
the code's maximum is safe, so each check may take its best spread up to the slab's. Its utilisation then falls without
a step as the slab's spread grows, while that of the mesh rises. The two meet once, at a spread that changes smoothly
with the loads.

A check may also have to stay within the deck's tests. That never makes the mesh fail, because a slab outside the tests
is incomplete and has not failed.
"""

import bisect
import math
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from calcsheets.calcs.slab_point_loads.fields import Field
from calcsheets.calcs.slab_point_loads.inputs import SLACK
from calcsheets.calcs.slab_point_loads.search import Worst, worst_case

_LAST = 1000
_SPREADS = np.arange(_LAST + 1) / _LAST
# A narrower spread is not worth a line on the sheet unless it lowers a utilisation by this fraction, or to 1.
_LEAST_GAIN = 0.002
# If a check's best spread is outside the deck's tests, one in this many of the others is tried.
_COARSE = 50

# Says whether the worst case at a spread factor is within the deck's tests.
IsTested = Callable[[Worst, float], bool]


class SpanCheck(NamedTuple):
    """A check along the span: its field in each layout, and any limit that the deck's tests put on its worst case."""

    fields: Sequence[Field]
    is_tested: IsTested | None = None


class _Utilisations:
    """What is known of the greatest utilisation of some fields, at each index of the spreads.

    Each worst position that is found is tried at every spread, which rules out most of them without a search. The
    `preferred` indices are tried before the rest.
    """

    def __init__(self, check: SpanCheck, preferred: Sequence[int] = ()) -> None:
        self._check, self._fields, self._preferred = check, list(check.fields), preferred
        self._if_tested: dict[int, float] = {}
        self.at_least = np.zeros_like(_SPREADS)
        self._exact = np.full_like(_SPREADS, math.inf)

    def is_within(self, limit: float, index: int) -> bool:
        """Return whether the utilisation at one spread is at most `limit`."""
        for field in self._fields:
            worst = worst_case([field], float(_SPREADS[index]))
            if worst.value > limit:
                there = field.trials(np.array([worst.shift]), _SPREADS, at=worst.station).values.max(axis=(1, 2))
                self.at_least = np.maximum(self.at_least, there)
                self.at_least[index] = max(self.at_least[index], worst.value)
                # This field is the most likely to rule out the next spread too.
                self._fields.insert(0, self._fields.pop(self._fields.index(field)))
                return False
        self._exact[index] = self.at(index)
        return True

    def at(self, index: int) -> float:
        """Return the utilisation at one spread."""
        return worst_case(self._fields, float(_SPREADS[index])).value

    def find(self, limit: float, widest: int) -> int | None:
        """Return an index, up to `widest`, at which the utilisation is at most `limit`, or None if there is none."""
        if self._exact[known := int(np.argmin(self._exact[: widest + 1]))] <= limit:
            return known
        for index in (widest, *self._preferred):
            if self.at_least[index] <= limit and self.is_within(limit, index):
                return index
        while len(possible := np.flatnonzero(self.at_least[: widest + 1] <= limit)):
            if self.is_within(limit, index := int(possible[len(possible) // 2])):
                return index
        return None

    def best(self, widest: int) -> int:
        """Return the index, up to `widest`, of the least utilisation."""
        index = widest
        while (value := self.at(index)) > 0:
            limit = value * (1 - _LEAST_GAIN)
            if (better := self.find(max(limit, 1) if value > 1 else limit, widest)) is None:
                break
            index = better
        return index

    def _at_if_tested(self, index: int) -> float:
        """Return the utilisation at one spread, or infinity if its worst case is outside the deck's tests."""
        if index not in self._if_tested:
            (fields, is_tested), spread = self._check, float(_SPREADS[index])
            worst = worst_case(fields, spread)
            self._if_tested[index] = worst.value if not is_tested or is_tested(worst, spread) else math.inf
        return self._if_tested[index]

    def best_tested(self, widest: int) -> int | None:
        """Return the best index if it is within the deck's tests, else the best that is and that passes, else None."""
        if math.isfinite(self._at_if_tested(best := self.best(widest))):
            return best
        others = [index for index in (widest, *range(0, widest, _COARSE)) if self.at_least[index] <= 1]
        index = min(others, key=self._at_if_tested, default=best)
        if (value := self._at_if_tested(index)) > 1:
            return None
        wider = range(index + 1, min(index + _COARSE, widest))
        return index + bisect.bisect_left(wider, True, key=lambda other: self._at_if_tested(other) > value)

    def first_tested(self, start: int, widest: int) -> int | None:
        """Return the first index from `start` to `widest` up to which a spread is within the deck's tests, or None."""

        def is_enough(index: int) -> bool:
            return self.best_tested(index) is not None

        if is_enough(start):
            return start
        if (enough := self.best_tested(widest)) is None:
            return None
        return start + bisect.bisect_left(range(start, enough), True, key=is_enough)


def best_spread(check: SpanCheck, widest: float, preferred: Iterable[float]) -> tuple[float, bool]:
    """Return the best spread factor for one check, up to `widest`, and whether the deck's tests decided it.

    The `preferred` factors are tried first, so that checks share one where they can.
    """
    last = round(widest * _LAST)
    known = _Utilisations(check, [round(spread * _LAST) for spread in preferred if spread < widest])
    best = known.best(last)
    if check.is_tested and (tested := known.best_tested(last)) is not None:
        return float(_SPREADS[tested]), tested != best
    return float(_SPREADS[best]), False


def least_spread(fields: Sequence[Field]) -> float | None:
    """Return the least spread factor at which no utilisation exceeds 1, or None if there is none."""
    known = _Utilisations(SpanCheck(fields))
    while len(possible := np.flatnonzero(known.at_least <= 1)):
        if known.is_within(1, int(possible[0])):
            return float(_SPREADS[possible[0]])
    return None


def tested_spread(checks: Sequence[SpanCheck], least: float) -> float | None:
    """Return the first spread factor from `least` that lets every check keep within the deck's tests, or None."""
    needed = round(least * _LAST)
    for check in checks:
        if check.is_tested:
            if (first := _Utilisations(check).first_tested(needed, _LAST)) is None:
                return None
            needed = first
    return float(_SPREADS[needed])


def slab_spread(checks: Sequence[SpanCheck], across: Callable[[float], float]) -> float:
    """Return the spread factor for the slab. It is the balanced one, or wider if the deck's tests need that.

    Args:
        checks: The checks along the span.
        across: Gives the utilisation of the mesh at a spread factor.
    """
    along = [_Utilisations(check) for check in checks]
    index = _balanced(list(along), across)

    def widest_within(limit: float) -> int:
        return index + bisect.bisect_left(_SPREADS[index + 1 :].tolist(), True, key=lambda r: across(r) > limit)

    # While a load with a width of its own governs the mesh, the others can spread further at no cost.
    if index < _LAST and across(float(_SPREADS[index])) <= (least := across(0) * (1 + SLACK)):
        index = widest_within(least)
    limited = [known for check, known in zip(checks, along, strict=True) if check.is_tested]
    if index < _LAST and (outside := [known for known in limited if known.best_tested(index) is None]):
        widest = widest_within(1)
        for known in outside:
            first = known.first_tested(index, widest)
            # If no spread is enough, the check goes as near as it can, so that the ratios do not jump at this point.
            index = max(index, known.best(widest)) if first is None else first
    return float(_SPREADS[index])


def _balanced(along: list[_Utilisations], across: Callable[[float], float]) -> int:
    """Return the index of the spread that gives the slab its least utilisation."""

    def is_within(limit: float, widest: int) -> bool:
        # The check that has been the highest is the most likely to exceed the limit.
        along.sort(key=lambda check: -check.at_least[: widest + 1].min())
        return all(check.find(limit, widest) is not None for check in along)

    def meeting(excess: float) -> int:
        """Return the last index at which `excess` times the mesh's utilisation is below that along the span."""

        def has_met(index: int) -> bool:
            return is_within(excess * across(float(_SPREADS[index])), index)

        if not has_met(_LAST):
            return _LAST
        return max(bisect.bisect_left(range(_LAST), True, key=has_met) - 1, 0)

    index = meeting(1)
    if not is_within(1, index):
        if index < _LAST and across(float(_SPREADS[index + 1])) <= 1:
            index += 1
        elif not is_within(1, _LAST):
            # No mesh would make this slab pass. The mesh is made to fail only as far as a wider spread would help.
            index = meeting(max(check.at(check.best(_LAST)) for check in along))
    return index
