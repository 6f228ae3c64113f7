"""The effects of a layout all over the slab, for many trials at once. Values are in SI units.

A trial is a shift of the set along the span with a spread. A field gives the effect on every strip at
every station. Loads whose widths overlap add on the strip that they share. Moving loads
may stand anywhere across the slab, so their worst strip is added to that of the fixed loads.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from calcsheets.calcs.slab_point_loads import effects
from calcsheets.calcs.slab_point_loads.build_up import LoadedSlab
from calcsheets.calcs.slab_point_loads.inputs import SLACK
from calcsheets.calcs.slab_point_loads.layouts import Layout, Placed
from calcsheets.formulas.maths import constant
from calcsheets.formulas.term import Term
from calcsheets.mechanics.vectorised import Array, ArrayFunction, vectorised
from calcsheets.methods.transverse_bending import FULL_OVERLAP
from calcsheets.sheet.sheet import Sheet

Mask = NDArray[np.bool_]
_MOST_CAPS = 2
# A reaction is found as the moment at this distance from its support, divided by this distance.
_AT_END = 1e-6


class Trials(NamedTuple):
    """A field's values, with axes named t for trial, k for strip, i for load and s for station."""

    values: Array  # t, k, s
    stations: Array  # t, s
    parts: Array  # t, i, s
    shared: Array  # t, k, i
    on_span: Mask  # t, i
    x: Array  # t, i
    widths: Array  # t, i
    lengths: Array  # t, i
    caps: Array  # t


class Field(ABC):
    """One effect of one layout."""

    def __init__(self, slab: LoadedSlab, layout: Layout) -> None:
        self.slab, self.layout, self.L = slab, layout, slab.span.L.si
        self.y = np.array([load.y for load in layout.loads])
        self.half_lines = np.array([load.a_p.si / 2 * load.runs_along for load in layout.loads])
        self.offsets = np.array([load.x for load in layout.loads])
        self.moves = np.array([load.moves for load in layout.loads])
        alike = {load.load.names: load for load in layout.loads}
        traced = {names: self._traced(load) for names, load in alike.items()}
        self._clauses = [traced[load.load.names] for load in layout.loads]

    @abstractmethod
    def _effect(self, sheet: Sheet, load: effects.LoadOnSpan, station: Term, cap: Term) -> tuple[Term, Term, Term]:
        """Return a load's effect at a station, and the width and length that carry it. `cap` is for shear."""

    @abstractmethod
    def _stations(self, x: Array, fine: bool) -> Array:
        """Return the stations to examine, given the loads' positions. The fine stations include the coarse."""

    def _uniform_and_limit(self, stations: Array) -> Sequence[Array | float]:
        """Return the effect of the uniform load, and the limit on the whole effect."""
        return 0.0, 1.0

    def _rated(self, total: Array, stations: Array) -> Array:
        """Return the value that the search maximises, from the sum of the loads' effects."""
        uniform, limit = self._uniform_and_limit(stations)
        return (total + uniform) / limit

    def _shared(self, x: Array, widths: Array, lengths: Array, on_span: Mask) -> Array:
        """Return the part of each load that acts on each strip. Each fixed strip is paired with each moving one."""
        overlaps = _sharing(self.y, widths) & on_span
        if self.layout.is_mixed:
            moving, fixed = (overlaps[:, group] & group for group in (self.moves, ~self.moves))
            overlaps = np.reshape(moving[:, :, None] | fixed[:, None], (len(overlaps), -1, len(self.moves)))
        return overlaps.astype(float)

    def _totals(self, shared: Array, parts: Array) -> Array:
        return np.asarray(shared @ parts)

    def stations_of_loads(self, trials: Trials, t: int, k: int, s: int) -> list[int]:
        """Return the index of the station of each load's effect, for trial t, strip k and station s."""
        return [s] * len(self.moves)

    def _margin(self) -> float:
        """Return the distance from an end of the span within which a load's centre has no effect."""
        return 0.0

    def _traced(self, placed: Placed) -> ArrayFunction:
        def clause(sheet: Sheet, x: Term, y: Term, spread: Term, station: Term, cap: Term) -> list[Term]:
            load = effects.place_load(sheet, self.slab.span, placed, x, y, spread)
            return [*self._effect(sheet, load, station, cap), load.x]

        return vectorised(clause, (self.L / 2, "m"), (placed.y, "m"), (1, ""), (self.L / 2, "m"), (self.L, "m"))

    def trials(self, shifts: Array, spreads: Array | float, fine: bool = False, at: float | None = None) -> Trials:
        """Return the field's values for each shift and spread factor. `fine` uses more stations, and `at` adds one."""
        return self._capped_trials(shifts, spreads, fine, at, math.inf)

    def _capped_trials(self, shifts: Array, spreads: Array | float, fine: bool, at: float | None, cap: float) -> Trials:
        shifts, spreads, caps = np.broadcast_arrays(shifts, spreads, cap)
        centres = np.round(shifts[:, None] * self.moves + self.offsets, 9)
        reach = np.where(self.half_lines > 0, self.half_lines - SLACK, SLACK - self._margin())
        on_span = (centres > -reach) & (centres < self.L + reach)
        stations = self._stations(centres, fine)
        if at is not None:
            stations = np.insert(stations, 0, at, axis=1)
        # A load that is off the span is calculated at midspan, where every line is defined, and then left out.
        safe = np.where(on_span, centres, self.L / 2)
        results = [
            clause(safe[:, [i]], self.y[i], spreads[:, None], stations, caps[:, None])
            for i, clause in enumerate(self._clauses)
        ]
        parts = np.stack([load[0] for load in results], axis=1)
        widths, lengths, x = (
            np.hstack([np.broadcast_to(load[item], (len(shifts), 1)) for load in results]) for item in (1, 2, 3)
        )
        shared = self._shared(x, widths, lengths, on_span[:, None, :])
        values = self._rated(self._totals(shared, parts), stations[:, None, :])
        return Trials(values, stations, parts, shared, on_span, x, widths, lengths, caps)


def _sharing(centres: Array, sizes: Array) -> Mask:
    """Return which intervals cover the point just inside the start of each. The greatest overlap is at one of
    these.
    """
    starts, ends = centres - sizes / 2, centres + sizes / 2
    probes = starts[:, :, None] + SLACK
    return (starts[:, None, :] < probes) & (probes < ends[:, None, :])


class SpanField(Field):
    """An effect whose stations are sections along the span."""

    _fine_step = 0.005

    def _stations(self, x: Array, fine: bool) -> Array:
        step = math.ceil(self.L / 5 - SLACK) * (self._fine_step if fine else 0.1)
        special = [_AT_END, self.L - _AT_END, self.L / 2, self.L]
        even = np.append(np.round(np.arange(0, self.L - SLACK, step), 9), special)
        return np.hstack([np.clip(x, 0, self.L), np.tile(even, (len(x), 1))])


class BendingField(SpanField):
    """The utilisation in longitudinal bending. `resistance` calculates the moment resistance at a section."""

    def __init__(self, slab: LoadedSlab, layout: Layout, w: Term, resistance: Callable[[Sheet, Term], Term]) -> None:
        super().__init__(slab, layout)
        self.uniform_and_resistance = vectorised(
            lambda sheet, at: [effects.uniform_moment(sheet, w, slab.span.L, at), resistance(sheet, at)],
            (self.L / 2, "m"),
        )

    def _effect(self, sheet: Sheet, load: effects.LoadOnSpan, station: Term, cap: Term) -> tuple[Term, Term, Term]:
        return effects.moment(sheet, self.slab.span, load, station), load.b_em, load.a_m

    def _uniform_and_limit(self, stations: Array) -> Sequence[Array | float]:
        return self.uniform_and_resistance(stations)


def _end_shears(moments: Array) -> Array:
    return moments[..., -4:-2] / _AT_END


def shear_spans(moments: Array) -> list[float]:
    """Return the maximum moment over each reaction, shorter first, from the moments at a span field's stations."""
    return sorted(float(moments.max() / shear) for shear in _end_shears(moments))


class ShearBondField(BendingField):
    """The utilisation by the m-k method at the worse end, assigned to the section of maximum moment.

    `resistance` calculates the shear resistance from M and V.
    """

    def __init__(
        self, slab: LoadedSlab, layout: Layout, w: Term, resistance: Callable[[Sheet, Term, Term], Term]
    ) -> None:
        super().__init__(slab, layout, w, lambda *_: constant(1))
        self._resistance = vectorised(lambda sheet, M, V: [resistance(sheet, M, V)], (1, "kNm/m"), (1, "kN/m"))

    def _utilisation(self, moments: Array) -> Array:
        M, ends = moments.max(axis=-1, keepdims=True), _end_shears(moments)
        # A negative k can leave no resistance at all.
        rated = ends / np.maximum(self._resistance(M, ends)[0], SLACK * ends)
        return np.asarray(rated.max(axis=-1, keepdims=True))

    def _rated(self, total: Array, stations: Array) -> Array:
        moments = total + self.uniform_and_resistance(stations)[0]
        return np.asarray(self._utilisation(moments) * moments / moments.max(axis=-1, keepdims=True))


class DeflectionField(SpanField):
    """The deflection over its limit."""

    # A deflected shape has no kinks.
    _fine_step = 0.02

    def __init__(self, slab: LoadedSlab, layout: Layout, w: Term, EI: Term, limit: Term) -> None:
        self._EI, self._limit = EI, limit.si
        super().__init__(slab, layout)
        self._uniform = vectorised(
            lambda sheet, at: [effects.uniform_deflection(sheet, w, slab.span.L, at, EI)], (self.L / 2, "m")
        )

    def _effect(self, sheet: Sheet, load: effects.LoadOnSpan, station: Term, cap: Term) -> tuple[Term, Term, Term]:
        return effects.deflection(sheet, self.slab.span, load, station, self._EI), load.b_em, load.a_m

    def _uniform_and_limit(self, stations: Array) -> Sequence[Array | float]:
        return self._uniform(stations)[0], self._limit


class ShearField(Field):
    """The utilisation in shear at one support, which is the only station."""

    def __init__(self, slab: LoadedSlab, layout: Layout, w: Term, limit: Term, at_right: bool, reduced: bool) -> None:
        self.at_right, self.reduced = at_right, reduced
        super().__init__(slab, layout)
        self._uniform, self._limit = effects.uniform_shear(Sheet(draft=True), w, slab.span.L).si, limit.si
        spacings = np.unique(np.round(np.abs(self.y[:, None] - self.y)[self.moves[:, None] == self.moves], 9))
        bearings = [load.b_m.si for load in layout.loads]
        useful = (spacings > min(bearings) - SLACK) & (spacings < max(bearings) + self.L / 4 - SLACK)
        self._caps = np.array([math.inf, *spacings[useful][:_MOST_CAPS]])

    def trials(self, shifts: Array, spreads: Array | float, fine: bool = False, at: float | None = None) -> Trials:
        """Return the values for each trial, with the widths limited to the load spacing if an overlap is worse.

        Any width between the bearing's and the code's maximum is safe.
        """
        options = [self._capped_trials(shifts, spreads, fine, at, cap) for cap in self._caps]
        if len(options) == 1:
            return options[0]
        peaks = np.array([option.values.max(axis=(1, 2)) for option in options])
        best = np.argmax(peaks <= peaks.min(axis=0) * (1 + 1e-9), axis=0)
        each = np.arange(len(best))
        return Trials(*(np.stack(arrays)[best, each] for arrays in zip(*options, strict=True)))

    def _effect(self, sheet: Sheet, load: effects.LoadOnSpan, station: Term, cap: Term) -> tuple[Term, Term, Term]:
        return *effects.shear(sheet, self.slab, load, self.at_right, self.reduced, cap), load.a_m

    def _stations(self, x: Array, fine: bool) -> Array:
        return np.full((len(x), 1), self.L * self.at_right)

    def _uniform_and_limit(self, stations: Array) -> Sequence[Array | float]:
        return self._uniform, self._limit

    def _margin(self) -> float:
        return self.slab.face.si


class TransverseField(Field):
    """The moment across the ribs. Strips run across the slab, and stations are values of y."""

    def __init__(self, slab: LoadedSlab, layout: Layout) -> None:
        super().__init__(slab, layout)
        self._across = {fine: self._under_bearings(24 if fine else 2) for fine in (False, True)}

    def _under_bearings(self, steps: int) -> Array:
        """Return stations under the bearings, where the peak must be: each diagram is convex elsewhere."""
        shares = np.arange(-steps, steps + 1) / (2 * steps)
        points = np.concatenate([load.y + np.round(load.b_m.si * shares, 3) for load in self.layout.loads])
        return np.unique(np.round(np.clip(points, 0, self.slab.span.B.si), 9))

    def _effect(self, sheet: Sheet, load: effects.LoadOnSpan, station: Term, cap: Term) -> tuple[Term, Term, Term]:
        assert load.y
        moment, a_em = effects.transverse_moment(sheet, self.slab.span, load, abs(station - load.y))
        return moment, load.b_em, a_em

    def _stations(self, x: Array, fine: bool) -> Array:
        return np.tile(self._across[fine], (len(x), 1))

    def _shared(self, x: Array, widths: Array, lengths: Array, on_span: Mask) -> Array:
        """Return the part of each load that acts on the strips at both ends of each effective length."""
        strips = []
        for centres in (x, -x):
            starts, ends = centres - lengths / 2, centres + lengths / 2
            overlaps = (ends[:, None, :] - starts[:, :, None]) / lengths[:, None, :]
            strips.append(_sharing(centres, lengths) * np.minimum(overlaps / FULL_OVERLAP, 1))
        return np.asarray(np.concatenate(strips, axis=1) * on_span)

    def _totals(self, shared: Array, parts: Array) -> Array:
        """Return the summed effects. Moving loads can go anywhere, so they add to the peak of the fixed loads."""
        if not self.layout.is_mixed:
            return super()._totals(shared, parts)
        moving, fixed = ((shared * group) @ parts for group in (self.moves, ~self.moves))
        return np.asarray(moving + fixed.max(axis=2, keepdims=True))

    def stations_of_loads(self, trials: Trials, t: int, k: int, s: int) -> list[int]:
        fixed = np.round((trials.shared[t, k] * ~self.moves) @ trials.parts[t], 6)
        return [int(np.argmax(fixed)) if self.layout.is_mixed and not moves else s for moves in self.moves]
