"""The concentrated imposed load of a floor, which may act anywhere on a beam.

It acts with the permanent load, but not with the distributed imposed load. `search` finds where it is worse than the
beam's other load cases. A kind of beam then makes its own checks on the loadings that are returned.
"""

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from calcsheets.codes import en1991
from calcsheets.formulas.maths import constant
from calcsheets.formulas.numbers import utilisation_text
from calcsheets.formulas.term import Term
from calcsheets.mechanics.beam import Beam, End, Force
from calcsheets.mechanics.diagram import Floats
from calcsheets.members.span.effects import Case
from calcsheets.members.span.floor import Block, CarriedLoads, part_of
from calcsheets.members.span.loading import Concentrated, Loading
from calcsheets.sheet.citation import OWN_RULE, Reference
from calcsheets.sheet.sheet import Sheet

_STEPS_PER_SPAN = 20
# A load "at" a support is placed this far from it, in metres, so that the beam carries it in shear.
_BESIDE = 0.002
# Near a point of contraflexure, a moment below this share of the peak between two restraints decides no check.
_NEGLIGIBLE = 0.2
_ROUNDING = 1 + 1e-6


class Arrangement(NamedTuple):
    """One characteristic `force`, or two of that size which are `track` metres apart along the beam."""

    force: Term
    track: float | None = None


class Background(NamedTuple):
    """The design permanent load of one combination, and the `factor` on imposed load in that combination."""

    case: Case
    factor: Term


class Search(NamedTuple):
    """What a concentrated load does to a beam.

    Attributes:
        cases: The load cases in which it has its worst effects, with that of the greatest moment first.
        may_govern: Whether it gives more moment anywhere, or more shear, than the beam's other load cases.
    """

    cases: list[Case]
    may_govern: bool


def governing_category(sheet: Sheet, carried: CarriedLoads) -> str | None:
    """Return the category whose Q_k is greatest, of the beam's own and those of the floors that links bring.

    It is None if some imposed load has no category, and may be from a floor with a greater Q_k. Load that has come
    down a column is from another floor, and does not count.
    """
    found = [carried.category] if carried.category or (carried.floor and carried.width) else []
    blocks: list[Block] = [*carried.points, *carried.lines]
    for imposed in filter(None, (part_of(block, "imposed") for block in blocks)):
        if linked := sheet.received(imposed):
            found += [load.category or carried.category for load in linked if not load.level]
        else:
            found.append(carried.category)
    # An unknown use ranks just above storage, which has the greatest Q_k of a floor without vehicles.
    return max(
        found, key=lambda category: (en1991.CONCENTRATED_LOADS[category or "E"].recommended, not category), default=None
    )


def eurocode_arrangements(sheet: Sheet, category: str, Q_k: Term, floor_span: Term | None) -> list[Arrangement]:
    """Return the ways in which Q_k of this `category` can be placed on a beam (EN 1991-1-1 6.3).

    An axle may lie along the beam or across it. Across it, the floor passes on part of the second wheel's load, as a
    simple span of `floor_span`. If that is not known, the whole axle is taken at one point.
    """
    track = en1991.CONCENTRATED_LOADS[category].track
    if not (track and floor_span):
        return [Arrangement(Q_k)]
    wheel = sheet.let(
        "Q_w", Q_k / 2, "kN", f"Each of two wheels, {track:g} m apart", en1991.EN_1991_1_1.clause("6.3.3.2")
    )
    found = [Arrangement(wheel, track)]
    if floor_span.si > track:
        both = wheel * (2 - constant(track, "m") / floor_span)
        found.append(Arrangement(sheet.let("Q_x", both, "kN", "Both wheels, axle across the beam", OWN_RULE)))
    return found


def search(
    sheet: Sheet,
    arrangements: Sequence[Arrangement],
    backgrounds: Sequence[Background],
    others: Sequence[Loading],
    restraints: Sequence[float] = (),
) -> Search:
    """Move a concentrated load along a beam, and compare its effects with those of the other load cases.

    Args:
        sheet: Gives the units in which the cases name their positions. Nothing is written on it.
        arrangements: The ways in which the load can be placed.
        backgrounds: The permanent load that acts with it, in each combination.
        others: The design loadings with the distributed imposed load.
        restraints: The positions of lateral restraints, in metres. Each length between them gets its own worst case.

    Returns:
        The worst cases, and whether they need checks of their own.
    """
    trials = _Trials(arrangements, backgrounds, restraints)
    M = np.array([each.response.moment.sample(trials.stations) for each in others])
    nil = 1e-6 * np.abs(M).max()
    picked, may_govern = [int(np.abs(trials.M).max(axis=1).argmax())], False
    for start, end in itertools.pairwise(trials.stops):
        within = (start <= trials.stations) & (trials.stations <= end)
        for sign in (1, -1):
            own, envelope = sign * trials.M[:, within], (sign * M[:, within]).max(axis=0)
            allowed = np.maximum(envelope, max(_NEGLIGIBLE * envelope.max(), nil))
            may_govern |= bool((own > allowed * _ROUNDING).any())
            # The case is kept even if it does not govern, so that the check for buckling is always of the worst one.
            if own.max() > nil * _ROUNDING:
                picked.append(int(own.max(axis=1).argmax()))
    shear = np.abs(trials.V).max(axis=1)
    picked.append(int(shear.argmax()))
    # Bending with high shear may be worst between the positions for the greatest moment and the greatest shear.
    picked.append(int(np.abs(trials.M * trials.V).max(axis=1).argmax()))
    may_govern |= shear.max() > _ROUNDING * max(abs(each.response.shear.peak().value) for each in others)
    reactions = np.array([each.response.reactions for each in others]).max(axis=0)
    for node in np.flatnonzero(trials.R.max(axis=0) > _ROUNDING * np.abs(reactions) + 1e-6):
        may_govern = True
        picked.append(int(trials.R[:, node].argmax()))
    return Search([trials.case(sheet, index) for index in dict.fromkeys(picked)], bool(may_govern))


def lifting_cases(sheet: Sheet, arrangements: Sequence[Arrangement], backgrounds: Sequence[Background]) -> list[Case]:
    """Return the case of greatest uplift at each support that the concentrated load can lift."""
    trials = _Trials(arrangements, backgrounds, ())
    lifted = np.flatnonzero(trials.R.min(axis=0) < -1e-6)
    return [trials.case(sheet, index) for index in dict.fromkeys(int(trials.R[:, node].argmin()) for node in lifted)]


def bearing_cases(
    sheet: Sheet, arrangements: Sequence[Arrangement], backgrounds: Sequence[Background], nodes: Sequence[int]
) -> list[Case]:
    """Return every case that can be the worst for the web over the supports at these `nodes`.

    A case is left out only if another has as much reaction, moment and shear there, with the same flange in tension.
    """
    trials, picked = _Trials(arrangements, backgrounds, ()), list[int]()
    for node in nodes:
        distance = np.abs(trials.stations - trials.stops[node])
        R, M = trials.R[:, node], trials.M[:, distance.argmin()].round(3)
        V = np.abs(trials.V[:, distance < _BESIDE]).max(axis=1)
        # EN 1993-1-5 7.2 needs the shear only where the flange over the support is in tension.
        effects = np.column_stack([R, np.abs(M), np.where(M > 0, V, 0)]).round(3)
        for sign in (-1, 0, 1):
            kept: list[int] = []
            for index in sorted(np.flatnonzero((np.sign(M) == sign) & (R > 0)), key=lambda row: tuple(-effects[row])):
                if not (effects[kept] >= effects[index]).all(axis=1).any():
                    kept.append(int(index))
            picked += kept
    return [trials.case(sheet, index) for index in dict.fromkeys(picked)]


def note_not_governing(sheet: Sheet, found: Search, clause: Reference) -> None:
    """Write the note for a concentrated load that does not govern, and so needs no checks of its own."""
    moment = sheet.convention.text(found.cases[0].peak_moment / 1e3, "kNm")
    sheet.note(
        f"In place of the distributed load, at any point, it gives at most {moment} and does not govern.",
        clause,
        name="not-governing",
    )


def note_trial(sheet: Sheet, utilisation: float, clause: Reference) -> None:
    """Write the note for a concentrated load whose checks were made but are not printed."""
    ratio = utilisation_text(utilisation)
    words = f"In place of the distributed load, at any point, it gives a utilisation of {ratio}."
    sheet.note(words, clause, name="trial")


class _Trials:
    """The moments `M`, shears `V` and reactions `R` for every position of the load, by superposition."""

    def __init__(
        self, arrangements: Sequence[Arrangement], backgrounds: Sequence[Background], restraints: Sequence[float]
    ) -> None:
        first = backgrounds[0].case.loading
        beam = first.supports or Beam([first.span.si])
        self.stops = sorted({*beam.nodes, *restraints})
        marks = tuple(sorted({*self.stops, *(at.si for _, at in first.points)}))
        self._rows: list[tuple[Background, Term, tuple[float, ...]]] = []
        effects = []
        for force, track in arrangements:
            self.stations, places, unit = _influence(tuple(beam.spans), beam.left, beam.right, marks, track)
            for background in backgrounds:
                response, size = background.case.loading.response, background.factor * force
                M, V = response.moment.sample(self.stations), response.shear.sample(self.stations)
                effects.append(np.concatenate([M, V, response.reactions]) + size.si * unit)
                self._rows += [(background, size, each) for each in places]
        count = len(self.stations)
        self.M, self.V, self.R = np.split(np.vstack(effects), [count, 2 * count], axis=1)

    def case(self, sheet: Sheet, index: int) -> Case:
        background, size, places = self._rows[index]
        loading, positions = background.case.loading, [constant(x, "m") for x in places]
        where = " and ".join(sheet.convention.length(round(x, 3)) for x in places)
        name = ", ".join(filter(None, (background.case.name, f"concentrated load at {where}")))
        return Case(replace(loading, local=[*loading.local, *(Concentrated(size, at) for at in positions)]), name=name)


@lru_cache(maxsize=64)
def _influence(
    spans: tuple[float, ...], left: End, right: End, marks: tuple[float, ...], track: float | None
) -> tuple[Floats, list[tuple[float, ...]], Floats]:
    """Return the stations, the positions of the load, and the effects of unit forces at each position."""
    beam = Beam(spans, left=left, right=right)
    length = beam.nodes[-1]
    steps = [np.linspace(a, b, _STEPS_PER_SPAN + 1) for a, b in itertools.pairwise(beam.nodes)]
    # Shear is sampled between each support and a load that stands beside it.
    beside = [node + side * _BESIDE / 2 for node in beam.nodes for side in (-1, 1)]
    stations = np.unique(np.clip(np.concatenate([*steps, marks, beside]), 0, length))
    places = list(dict.fromkeys(_places(beam, [*np.concatenate(steps), *marks], track)))
    responses = (beam.analyse([Force(x, 1) for x in each]) for each in places)
    rows = [[*each.moment.sample(stations), *each.shear.sample(stations), *each.reactions] for each in responses]
    return stations, places, np.array(rows)


def _places(beam: Beam, positions: Sequence[float], track: float | None) -> Iterator[tuple[float, ...]]:
    """Yield the position of each force that is on the beam. The second wheel of an axle may be beyond its end."""
    length = beam.nodes[-1]
    tips = [x for x, end in ((0, beam.left), (length, beam.right)) if end == "free"]
    for position in map(float, positions):
        is_held = any(abs(position - node) < _BESIDE and node not in tips for node in beam.nodes)
        xs = [position - _BESIDE, position + _BESIDE] if is_held else [position]
        for x in xs:
            if not 0 <= x <= length:
                continue
            if not track:
                yield (x,)
                continue
            for other in (x + track, x - track):
                if 0 <= other <= length:
                    yield tuple(sorted((x, other)))
                else:
                    yield (x,)
