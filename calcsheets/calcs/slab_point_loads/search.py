"""Finds the worst position of the loads for an effect."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from calcsheets.calcs.slab_point_loads.fields import BendingField, Field
from calcsheets.calcs.slab_point_loads.inputs import SLACK
from calcsheets.calcs.slab_point_loads.layouts import Placed
from calcsheets.mechanics.vectorised import Array

_PEAKS_REFINED = 4
# A first scan can miss the top of a peak by a little, so any peak this near to the highest is refined.
_NEARLY = 0.95


@dataclass(frozen=True)
class Footprint:
    """A load on the span in the worst case, with the patch of slab that carries it, before any edge cuts it.

    `x` is the centre of the whole load, and `middle` that of its part on the span. `station` is where its
    effect is taken, and `part` is the fraction of that effect that acts on the critical strip.
    """

    placed: Placed
    x: float
    middle: float
    width: float
    length: float
    station: float
    counts: bool
    part: float


@dataclass(frozen=True)
class Worst:
    """The worst case of an effect. `cap` is the limit that was put on the widths for shear, or infinity."""

    field: Field
    value: float
    shift: float
    station: float
    cap: float
    loads: tuple[Footprint, ...]

    @property
    def counted(self) -> list[Footprint]:
        """Return the loads that act on the critical strip."""
        return [load for load in self.loads if load.counts]


def first_greatest(values: Array | Sequence[float]) -> int:
    """Return the index of the first value that is greatest, ignoring rounding, so that all machines agree."""
    flat = np.ravel(values)
    return int(np.argmax(flat >= flat.max() - 1e-9 * abs(flat.max())))


def _scan(field: Field) -> tuple[Array, int]:
    """Return the shifts that carry the moving loads across the whole span, and their step in mm."""
    if not field.layout.is_moving:
        return np.zeros(1), 0
    offsets, half_lines = field.offsets[field.moves], field.half_lines[field.moves]
    first, last = -max(offsets + half_lines), field.L - min(offsets - half_lines)
    step = 10 * math.ceil((last - first) / 6 - SLACK)
    even = np.arange(math.floor(first * 1000 / step + SLACK), math.ceil(last * 1000 / step - SLACK) + 1) * step
    # Widths are greatest at midspan, so an overlap may happen there and nowhere else.
    at_midspan = np.floor((field.L / 2 - offsets) * 1000 + 0.5 + SLACK)
    return np.unique(np.concatenate([even, at_midspan])) / 1000, step


def worst_case(fields: Sequence[Field], spread: float) -> Worst:
    """Return the worst case over all the fields and all positions of the loads, at one spread factor."""
    cases = [_worst_of(field, spread) for field in fields]
    return cases[first_greatest([case.value for case in cases])]


@lru_cache(maxsize=1024)
def _worst_of(field: Field, spread: float) -> Worst:
    shifts, step = _scan(field)
    if step:
        peaks = np.round(field.trials(shifts, spread).values.max(axis=(1, 2)), 9)
        padded = np.pad(peaks, 1)
        candidates = np.flatnonzero((peaks >= padded[:-2]) & (peaks >= padded[2:]) & (peaks >= _NEARLY * peaks.max()))
        highest = candidates[np.argsort(-peaks[candidates], kind="stable")][:_PEAKS_REFINED]
        shifts = np.unique(np.round(shifts[highest, None] * 1000) + np.arange(-step, step + 1)) / 1000
    trials = field.trials(shifts, spread, fine=True)
    # Of equal cases, prefer one with a load on the span: with no spread, no position bends the slab across.
    ranked = np.where(trials.shared.any(axis=2, keepdims=True), trials.values, -1)
    t, k, s = map(int, np.unravel_index(first_greatest(ranked), ranked.shape))
    stations = field.stations_of_loads(trials, t, k, s)
    loads = tuple(
        Footprint(
            placed,
            x=round(float(shifts[t]) * placed.moves + placed.x, 9),
            middle=float(trials.x[t, i]),
            width=float(trials.widths[t, i]),
            length=float(trials.lengths[t, i]),
            station=float(trials.stations[t, stations[i]]),
            counts=bool(trials.shared[t, k, i] and trials.parts[t, i, stations[i]] > SLACK),
            part=round(float(trials.shared[t, k, i]), 9),
        )
        for i, placed in enumerate(field.layout.loads)
        if trials.on_span[t, i]
    )
    value, station = float(trials.values[t, k, s]), float(trials.stations[t, s])
    return Worst(field, value, shift=float(shifts[t]), station=station, cap=float(trials.caps[t]), loads=loads)


def moment_diagrams(worst: Worst, spread: float) -> tuple[Array, Array, Array, Array]:
    """Return the stations, moments, moments from uniform load, and resistances along the worst strip."""
    field = worst.field
    assert isinstance(field, BendingField)
    trials = field.trials(np.array([worst.shift]), spread, fine=True)
    counted = {load.placed.name for load in worst.counted}
    loads = [index for index, load in enumerate(field.layout.loads) if load.name in counted]
    stations = trials.stations[0]
    uniform, resistance = field.uniform_and_resistance(stations)
    return stations, uniform + trials.parts[0, loads].sum(axis=0), uniform, np.broadcast_to(resistance, stations.shape)
