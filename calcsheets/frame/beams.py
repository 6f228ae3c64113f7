"""The keys of a beam's calc, from its place in the floor."""

import itertools
import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from calcsheets.frame.distribution import Patch, Strip, scaled, summed
from calcsheets.frame.floor import Panel
from calcsheets.frame.floor_loads import NEVER_REDUCED, WITH_AXLES, FloorLoading
from calcsheets.frame.framing import UNTRIMMED, Beam, Side
from calcsheets.frame.recipes import Layers, Recipe, Units, digests, is_american, setting, steel_code
from calcsheets.frame.restraint import held_lengths, is_held_throughout, restraint_points
from calcsheets.frame.slabs import Surface
from calcsheets.frame.structure import Storey
from calcsheets.inputs.raw import fold, value_at
from calcsheets.members.span.inputs import ON_ROOF
from calcsheets.sheet.loads import NATURES, Load

COMPOSITE, STEEL = "composite-beam", "steel-beam"
# In m. A beam that is shorter, or has less slab than this to one side of its centre, is designed as bare steel.
SHORTEST_COMPOSITE, NARROWEST_SLAB = 2.0, 0.15
# Lengths of stiff bearing, in mm.
WALL_BEARING, COLUMN_BEARING = 100, 150
_TITLES = {"secondary": "Secondary beam", "primary": "Primary beam", "trimmer": "Trimmer"}
# Where a beam carries several uses, its category is the one that is combined least favourably.
_SEVERITY = {"E": 4, None: 4, "G": 3, "F": 3, "C": 2, "D": 2, "H": 0}
# ψ0 and ψ2 of category E, in EN 1990 Table A1.1.
_PLANT_FACTORS = {"psi_0": "1", "long_term_share": "0.8"}
_TINY = 1e-3
_REST_OF_FLOOR = "Floor, beyond the loaded width"


class Incoming(NamedTuple):
    """A member that bears on a beam at the coordinate `at`. `end` is that of its calc, or empty for a column.

    `is_tied` says whether it is a beam that the floor holds in place.
    """

    at: float
    recipe: Recipe
    end: str
    is_tied: bool = False


def category_of(uses: Sequence[str | None], patches: Sequence[Patch]) -> str | None:
    """Return the category of a member that carries floors with these `uses`, and these walls and point loads."""
    worst = max(uses, key=lambda use: (_SEVERITY.get(use, 1), use or ""))
    # An imposed load that stands on a roof is plant. As a load for access, it would never act with snow.
    if worst == "H" and any(patch.loads.get("imposed") for patch in patches):
        return "E"
    return worst


def use_keys(category: str | None, code: Any) -> dict[str, str]:
    """Return the keys that tell a calc the use of its imposed load: `category`, or `roof` for AISC 360."""
    if is_american(code):
        return {"roof": "yes"} if category == "H" else {}
    return {"category": category} if category else {}


class BeamKeys:
    """Derives the keys of one beam. `excess` is the load, in N by nature, that its calc takes beyond its share.

    `loading` says how the beam reads its floor's loads, given the name of its kind of calc.
    """

    def __init__(
        self,
        storey: Storey,
        beam: Beam,
        surfaces: Mapping[Panel, Surface],
        own: Layers,
        loading: Callable[[str], FloorLoading],
    ) -> None:
        self._storey, self._beam, self._surfaces = storey, beam, surfaces
        self._sides = storey.framing.sides(beam)
        self._carried = storey.distribution.on(beam)
        self._edges = [side for side in self._sides if side.is_outer or _is_within(side, UNTRIMMED)]
        self._overhang = max((side.edge or 0 for side in self._edges), default=0)
        self._is_composite = self._can_be_composite() and fold(str(setting(own, "calc"))) != fold(STEEL)
        self._loading = loading(COMPOSITE if self._is_composite else STEEL)
        self._code, self._units = self._loading.code, Units(self._loading.code)
        self._loads = {panel: self._loading.loads(surfaces[panel], self._use(panel)) for panel in self._panels()}
        self._intervals = list(self._widths())
        self._main = self._main_panel()
        self._width = self._least_width(self._main)
        reduces_overhang = self._loading.is_reduced and self._overhang > 0 and self._use(self._main) != "H"
        if reduces_overhang and not (self._is_composite and self._has_usual_width()):
            # ASCE 7 4.7.2. A loaded width is all tributary area. Leverage adds no area, so it becomes a line load.
            self._width = self._least_width(self._main, self._carried.leverage)
        if self._is_composite:
            # The calc of an edge beam always takes the whole strip outside it.
            self._width = max(self._width, self._overhang)
        self._held = held_lengths(storey.framing, beam)
        self._deck_restrains = self._may_restrain(own)
        self.excess: dict[str, float] = {}
        self._lines = self._line_loads()
        self._general: dict[str, Any] = self._composite_keys() if self._is_composite else self._steel_keys()
        if reduces_overhang and not self._is_composite:
            # ASCE 7 Table 4.7-1. A composite beam's calc finds this from its `overhang`.
            self._general["element_factor"] = "1"
        self._general |= self._keys_of_use()

    def _may_restrain(self, own: Layers) -> bool:
        """Return whether the deck restrains what it spans onto. A slab's does, unless the engineer says otherwise."""
        if light := self._storey.floor.given.deck:
            return light.restrains
        said = [
            {"restrains": value_at(one, ("deck", "restrains"))} for one in (self._surfaces[self._main].blocks, *own)
        ]
        return fold(str(setting(said, "restrains"))) not in ("no", "false")

    def _use(self, panel: Panel) -> str | None:
        return self._storey.floor.zones[panel.zone].category

    def _is_reducible(self, panel: Panel) -> bool:
        return any(load.reducible for load in self._loads[panel])

    def _main_panel(self) -> Panel:
        """Return the panel whose loads the calc takes on its loaded width. The rest of the floor becomes line loads.

        Line loads are never reduced. So a panel that may be reduced comes first, if it runs along the whole beam and
        is at least as wide as the strip that a composite edge beam always takes.
        """
        least = max(self._overhang if self._is_composite else 0, _TINY)
        reducible = (panel for panel in self._loads if self._is_reducible(panel))
        wide = [panel for panel in reducible if self._least_width(panel, self._carried.leverage) >= least - 1e-6]
        return max(wide or self._loads, key=self._severity)

    def _keys_of_use(self) -> dict[str, Any]:
        """Return the keys that say how the imposed load is combined and reduced, and its concentrated load."""
        of_floor = self._use(self._main)
        category = category_of([of_floor], [patch for patch in self._carried.patches if not self._plant_keys(patch)])
        loads: dict[str, Any] = dict(self._general["loads"])
        keys: dict[str, Any] = {}
        if concentrated := self._greater_concentrated_load():
            loads = _with_key(loads, "concentrated", self._units.load(concentrated, "kN"))
        if not is_american(self._code):
            if category != of_floor:
                loads = _with_key(loads, "category", category)
            spacing = max((side.spacing or 0 for side in self._sides if side not in self._edges), default=0)
            if not self._is_composite and category in WITH_AXLES and spacing:
                keys["floor_span"] = self._units.length(spacing)
            return keys | {"loads": loads}
        # An AISC calc has no categories of use. It is told which load is on a roof, and which may not be reduced.
        loads, keys = _with_key(loads, "category", None), use_keys(category, self._code)
        if self._loading.is_reduced and of_floor == "H":
            # The reduction is that of floors. It does not apply to a roof, even one that carries plant.
            keys["live_load_reduction"] = "no"
        elif self._loading.is_reduced and (of_floor in NEVER_REDUCED or self._covers_unreducible_floor()):
            loads["reducible"] = "no"
        return keys | {"loads": loads}

    def _plant_keys(self, patch: Patch) -> dict[str, str]:
        """Return the keys that keep plant on a roof apart from the roof's imposed load, which does not act with snow.

        There are none for any other load, or for a Eurocode line load, which cannot have factors of its own.
        """
        if self._use(self._main) != "H" or not patch.loads.get("imposed"):
            return {}
        is_point = patch.high == patch.low
        if is_american(self._code):
            return {ON_ROOF: self._units.load(0, "kN" if is_point else "kN/m")}
        if is_point:
            return dict(_PLANT_FACTORS)
        return {}

    def _covers_unreducible_floor(self) -> bool:
        """Return whether the loaded width is more than the main panel's, and may include floor that is not reduced."""
        is_widened = self._width > self._least_width(self._main) + 1e-6
        return is_widened and self._is_reducible(self._main) and not all(map(self._is_reducible, self._loads))

    def _greater_concentrated_load(self) -> float | None:
        """Return the greatest concentrated load of any other panel, in N, if it is more than the main panel's."""

        def has_axles(panel: Panel) -> bool:
            return self._use(panel) in WITH_AXLES and not is_american(self._code)

        sizes = {panel: self._loading.concentrated(self._surfaces[panel], self._use(panel)) for panel in self._loads}
        if has_axles(self._main):
            # The calc divides this load between two wheels.
            sizes = {panel: size if has_axles(panel) else 2 * size for panel, size in sizes.items()}
        greatest = max(sizes.values())
        return greatest if greatest > sizes[self._main] else None

    def _can_be_composite(self) -> bool:
        if self._storey.floor.given.deck or self._beam.role == "trimmer" or self._beam.span < SHORTEST_COMPOSITE:
            return False
        return len(self._edges) < 2 and not any(_is_within(side, NARROWEST_SLAB - 1e-6) for side in self._sides)

    def _panels(self) -> set[Panel]:
        """Return the panels that load the beam directly or, if none does, those beside it."""
        if loading := {strip.panel for strip in self._carried.strips}:
            return loading
        bays = {bay.node for bay in self._storey.framing.bays_beside(self._beam)}
        return {panel for panel in self._surfaces if panel.bay in bays}

    def _severity(self, panel: Panel) -> tuple[Any, ...]:
        loads, blocks = _by_key(self._loads[panel]), self._surfaces[panel].blocks
        return _SEVERITY.get(self._use(panel), 1), loads.get("imposed", 0), sum(loads.values()), digests(blocks)

    def _widths(self) -> Iterator[tuple[float, float, dict[tuple[Load, ...], float]]]:
        """Yield the two ends of each part of the beam, and the width of floor that it carries for each set of loads."""
        strips = self._carried.strips
        cuts = {self._beam.low, self._beam.high, *(end for strip in strips for end in (strip.low, strip.high))}
        for low, high in itertools.pairwise(sorted(cuts)):
            over = (strip for strip in strips if strip.low <= low and high <= strip.high)
            widths: dict[tuple[Load, ...], float] = {}
            for strip in over:
                loads = self._loads[strip.panel]
                widths[loads] = widths.get(loads, 0.0) + strip.width
            yield low, high, widths

    def _least_width(self, panel: Panel, without: Sequence[Strip] = ()) -> float:
        """Return the least width with a panel's loads that any part of the beam carries, `without` some strips."""
        loads = self._loads[panel]
        omitted = [strip for strip in without if self._loads[strip.panel] == loads]
        return min(
            widths.get(loads, 0.0) - sum(strip.width for strip in omitted if strip.low <= low and high <= strip.high)
            for low, high, widths in self._intervals
        )

    def _line_loads(self) -> list[Patch]:
        """Return the floor's loads beyond those on the loaded width, and the walls and cladding."""
        lines = []
        uniform = scaled(_by_key(self._loads[self._main]), -self._width)
        for low, high, widths in self._intervals:
            rest = summed([uniform, *(scaled(_by_key(loads), width) for loads, width in widths.items())])
            # Wind may act upwards, so its remainder may be negative.
            over = {key: -size * (high - low) for key, size in rest.items() if size < -_TINY and key != "wind"}
            natures = ({_nature_of(key): size} for key, size in over.items() if key != "construction")
            self.excess = summed([self.excess, *natures])
            rest = {key: size for key, size in rest.items() if abs(size) > _TINY and key not in over}
            if "imposed" in rest and self._use(self._main) != "H":
                parts = (load.times(width) for loads, width in widths.items() for load in loads)
                roof = sum(load.size for load in parts if load.category == "H")
                if roof > _TINY:
                    rest[ON_ROOF] = min(roof, rest["imposed"])
            lines.append(Patch(low, high, rest, _REST_OF_FLOOR))
        for patch in self._carried.patches:
            if patch.high > patch.low:
                lines.append(patch._replace(loads={_key_of(nature): size for nature, size in patch.loads.items()}))
        joined: list[Patch] = []
        for line in sorted((line for line in lines if line.loads), key=lambda line: (line.name, line.low)):
            before = next((one for one in joined if _continues(line, one)), None)
            if before:
                joined[joined.index(before)] = before._replace(high=line.high)
            else:
                joined.append(line)
        return joined

    def _spacing(self, side: Side) -> float:
        """Return the spacing that gives the effective width on one side, where an opening may cut it short."""
        assert side.spacing
        if side.edge is not None and side.edge < self._beam.span / 8:
            return 2 * side.edge
        return side.spacing

    def _spacings(self) -> list[float]:
        """Return the spacing on each side that is not an edge, the greater first."""
        return sorted((self._spacing(side) for side in self._sides if side not in self._edges), reverse=True)

    def _has_usual_width(self) -> bool:
        """Return whether a composite beam's calc finds the loaded width itself, from the spacing and the overhang."""
        spacings = self._spacings()
        usual = sum(spacings) / 2
        if self._edges:
            usual = (spacings[0] + (self._edges[0].edge or 0)) ** 2 / (2 * spacings[0])
        return math.isclose(usual, self._width, rel_tol=1e-5)

    def _composite_keys(self) -> dict[str, Any]:
        length, blocks = self._units.length, self._surfaces[self._main].blocks
        spacings = self._spacings()
        keys: dict[str, Any] = {"calc": COMPOSITE, "code": self._code, "spacing": length(spacings[0])}
        if self._edges:
            keys["overhang"] = length(self._edges[0].edge or 0)
        elif spacings[1] != spacings[0]:
            keys["other_spacing"] = length(spacings[1])
        if not self._has_usual_width():
            keys["loaded_width"] = length(self._width)
        keys |= blocks
        if "deck" in blocks:
            crosses = any(any(side.crossing) for side in self._sides)
            direction = "transverse" if crosses else "parallel"
            keys["deck"] = {**blocks["deck"], "direction": direction}
            if crosses and not is_held_throughout(self._beam, self._held):
                keys["deck"]["restrains"] = "no"
        return keys

    def _deck_restraints(self, incoming: Sequence[Incoming]) -> list[float]:
        """Return the coordinates of the restraints that stand for a deck which holds only some lengths of the beam."""
        # A column is free to lean with the flange that it stands on, which the deck does not stop from turning.
        has_column = any(not one.end for one in incoming)
        if is_held_throughout(self._beam, self._held) or not self._deck_restrains or has_column:
            return []
        return restraint_points(self._beam, self._held)

    def _steel_keys(self) -> dict[str, Any]:
        surface = self._surfaces[self._main]
        loads = dict(surface.blocks["loads"])
        if not surface.slab:
            loads["permanent"] = self._units.load(surface.weight, "kN/m2")
        if construction := _by_key(self._loads[self._main]).get("construction"):
            loads = _with_key(loads, "construction", self._units.load(construction, "kN/m2"))
        keys = {"calc": STEEL, "code": steel_code(self._code), "loaded_width": self._units.length(self._width)}
        if is_held_throughout(self._beam, self._held) and self._deck_restrains:
            keys["restraints"] = "continuous"
        return keys | {"loads": loads}

    def keys(self, incoming: Sequence[Incoming], *, is_reversed: bool) -> dict[str, Any]:
        """Return the keys of the calc. Its left end is the beam's first, unless it `is_reversed`."""
        beam, units = self._beam, self._units

        def from_left(at: float) -> float:
            if is_reversed:
                return round(beam.high - at, 6)
            return round(at - beam.low, 6)

        title = f"{units.convention.words(_TITLES[beam.role])}, {units.convention.length(beam.span)} span"
        keys = {"title": title, "span": units.length(beam.span), **self._general}
        if any(isinstance(support, Beam) and support.role == "wall" for support in beam.supports):
            keys["bearings"] = f"{WALL_BEARING} mm"
        by_deck = sorted(map(from_left, self._deck_restraints(incoming)))
        if held := [{"at": units.length(at), "top_flange_only": "yes"} for at in by_deck]:
            keys |= {"construction": {"restraints": held}} if self._is_composite else {"restraints": held}
        lines, points = [], []
        for line in self._lines:
            start, end = sorted(map(from_left, (line.low, line.high)))
            block: dict[str, Any] = {"name": line.name} | {key: units.load(w, "kN/m") for key, w in line.loads.items()}
            if start > 0:
                block["start"] = units.length(start)
            if end < beam.span:
                block["end"] = units.length(end)
            if line.name != _REST_OF_FLOOR:
                block |= self._plant_keys(line)
            lines.append((start, block))
        for patch in self._carried.patches:
            if patch.high == patch.low:
                sizes = {_key_of(nature): units.load(size, "kN") for nature, size in patch.loads.items()}
                points.append((from_left(patch.low), {"name": patch.name, **sizes, **self._plant_keys(patch)}))
        points += [(from_left(one.at), self._linked(one, count)) for one, count in Counter(incoming).items()]
        placed = [(at, {"at": units.length(at), **block}) for at, block in points]
        for name, blocks in (("line_loads", lines), ("point_loads", placed)):
            if blocks:
                keys[name] = [block for _, block in sorted(blocks, key=lambda pair: (pair[0], digests(pair[1])))]
        return keys

    def _linked(self, incoming: Incoming, count: int) -> dict[str, Any]:
        """Return the keys of a point load that is linked to `count` identical incoming members."""
        if not incoming.end:
            return {"from": incoming.recipe, "bearing_length": f"{COLUMN_BEARING} mm", "restrains": "no"}
        block = {"from": incoming.recipe, "end": incoming.end, "web_connection": "yes"}
        if count > 1:
            block["count"] = str(count)
        light = self._storey.floor.given.deck
        if not incoming.is_tied or (light and not light.restrains):
            block["restrains"] = "no"
        elif not self._is_composite:
            # A composite beam's calc takes an incoming beam as a restraint by default.
            block["restrains"] = "yes"
        return block


def _is_within(side: Side, distance: float) -> bool:
    return side.edge is not None and side.edge <= distance


def _by_key(loads: Iterable[Load]) -> dict[str, float]:
    """Return the sums of loads, each under the key that its nature has in a line load."""
    return summed({NATURES[load.nature].keys[0]: load.size} for load in loads)


def _with_key(block: Mapping[str, Any], key: str, value: str | None) -> dict[str, Any]:
    """Return a block with a new value for a key, however it was spelt. None removes the key."""
    others = {name: item for name, item in block.items() if fold(name) != fold(key)}
    return others if value is None else {**others, key: value}


def _key_of(nature: str) -> str:
    return "finishes" if nature == "permanent" else nature


def _nature_of(key: str) -> str:
    return "permanent" if key in ("self_weight", "finishes") else key


def _continues(line: Patch, before: Patch) -> bool:
    """Return whether a line load starts where `before` ends, with the same name and the same loads."""
    if (line.name, line.low, line.loads.keys()) != (before.name, before.high, before.loads.keys()):
        return False
    return all(math.isclose(size, before.loads[key], rel_tol=1e-6) for key, size in line.loads.items())
