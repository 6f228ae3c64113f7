"""Searches for spread factors, to 0.001: the best for one check, the best for the slab, and the least that passes.

A wider spread helps a check along the span until two widths overlap, where its utilisation jumps up. Any width below
the code's maximum is safe, so each check may take its best spread up to the slab's. Its utilisation then falls without
a step as the slab's spread grows, while that of the mesh rises. The two meet once, at a spread that changes smoothly
with the loads.
"""

import bisect
import math
from collections.abc import Callable, Iterable, Sequence

import numpy as np

from calcsheets.calcs.slab_point_loads.fields import Field
from calcsheets.calcs.slab_point_loads.search import worst_case

_LAST = 1000
_SPREADS = np.arange(_LAST + 1) / _LAST
# A narrower spread is not worth a line on the sheet unless it lowers a utilisation by this fraction, or to 1.
_LEAST_GAIN = 0.002


class _Utilisations:
    """What is known of the greatest utilisation of some fields, at each index of the spreads.

    Each worst position that is found is tried at every spread, which rules out most of them without a search.
    """

    def __init__(self, fields: Sequence[Field]) -> None:
        self._fields = list(fields)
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
        if self.at_least[widest] <= limit and self.is_within(limit, widest):
            return widest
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


def best_spread(fields: Sequence[Field], widest: float, preferred: Iterable[float]) -> float:
    """Return the spread factor, up to `widest`, that gives one check its least utilisation.

    The `preferred` factors are tried first, so that checks share one where they can.
    """
    known = _Utilisations(fields)
    for spread in preferred:
        known.is_within(math.inf, round(spread * _LAST))
    return float(_SPREADS[known.best(round(widest * _LAST))])


def least_spread(fields: Sequence[Field]) -> float | None:
    """Return the least spread factor at which no utilisation exceeds 1, or None if there is none."""
    known = _Utilisations(fields)
    while len(possible := np.flatnonzero(known.at_least <= 1)):
        if known.is_within(1, int(possible[0])):
            return float(_SPREADS[possible[0]])
    return None


def balanced_spread(checks: Sequence[Sequence[Field]], across: Callable[[float], float]) -> float:
    """Return the spread factor that gives the slab its least utilisation. The slab passes with it if it does with any.

    Args:
        checks: The fields of each check along the span.
        across: Gives the utilisation of the mesh at a spread factor.
    """
    along = [_Utilisations(fields) for fields in checks]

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
    return float(_SPREADS[index])
