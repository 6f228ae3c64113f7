"""A frame's results, as plain data. Everything is in SI units: m, kg, N, N/m and N/m².

Loads are characteristic and unreduced. They are held by nature: "permanent", "imposed", "snow" or "wind". A nature
that is absent has no entry.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Literal, NamedTuple

from calcsheets.errors import Problem

Point = tuple[float, float]
Axis = Literal["x", "y"]
Role = Literal["slab", "secondary", "trimmer", "primary", "column"]
DetailRole = Literal["connection", "base", "footfall"]
ByNature = Mapping[str, float]
BEAM_ROLES: tuple[Role, ...] = ("secondary", "trimmer", "primary")

# The load at the bases may fall short of the applied load by this share, which is the rounding of linked values.
ROUNDING = 1e-4
# Where a surplus is expected, this share of the applied load may be missing from it.
_UNEXPLAINED = 1e-3


class Rectangle(NamedTuple):
    """A rectangle in plan, from its corner with the least coordinates to the opposite one."""

    low: Point
    high: Point

    @property
    def area(self) -> float:
        return (self.high[0] - self.low[0]) * (self.high[1] - self.low[1])

    @property
    def centre(self) -> Point:
        return (self.low[0] + self.high[0]) / 2, (self.low[1] + self.high[1]) / 2

    def holds(self, point: Point, margin: float = 0.0) -> bool:
        """Return whether a point lies inside, on the boundary, or within `margin` of it."""
        (x0, y0), (x1, y1) = self
        return x0 - margin <= point[0] <= x1 + margin and y0 - margin <= point[1] <= y1 + margin

    def overlaps(self, other: "Rectangle", margin: float = 1e-6) -> bool:
        """Return whether two rectangles overlap by more than `margin` in both directions."""
        return all(min(self.high[i], other.high[i]) - max(self.low[i], other.low[i]) > margin for i in (0, 1))


class GridLine(NamedTuple):
    name: str
    position: float


class Bay(NamedTuple):
    """A bay that has a floor. Its deck spans in the direction `deck`, over the distance `span`."""

    name: str
    extent: Rectangle
    deck: Axis
    span: float


class LoadedArea(NamedTuple):
    """Loads per area, by their keys: "finishes", "services", "imposed", "partitions", "snow" and "wind".

    `extent` is None for the floor's general loads. A later area takes the place of an earlier one.
    """

    name: str
    extent: Rectangle | None
    loads: Mapping[str, float]
    category: str | None


class PlacedLoad(NamedTuple):
    """A wall or cladding, in N/m. If `start` and `end` are the same, it is a point load in N."""

    name: str
    start: Point
    end: Point
    loads: ByNature


class BearingWall(NamedTuple):
    name: str
    start: Point
    end: Point


@dataclass(frozen=True)
class FloorPlan:
    """A floor, which several levels may share.

    `outline` holds the straight pieces of the slab's edge, with its overhang, around the building and around any
    atrium. `area` is that of the slab, without its openings. `is_composite` is False for a light deck.
    """

    name: str
    outline: tuple[tuple[Point, Point], ...]
    overhang: float
    area: float
    bays: tuple[Bay, ...]
    openings: tuple[Rectangle, ...]
    areas: tuple[LoadedArea, ...]
    walls: tuple[PlacedLoad, ...]
    point_loads: tuple[PlacedLoad, ...]
    cladding: tuple[PlacedLoad, ...]
    is_composite: bool


class Level(NamedTuple):
    """`height` is that of the storey below, and `elevation` is above the bases. `tag` starts each member's mark."""

    name: str
    tag: str
    floor: FloorPlan
    height: float
    elevation: float


@dataclass(frozen=True, slots=True)
class FrameMember:
    """One member of a frame. Identical members have the same `calc`.

    Attributes:
        mark: Its name, from its level and its place on the grid, such as "L1-A2-B2".
        role: "slab", "secondary", "trimmer", "primary" or "column".
        level: The name of its level. A column belongs to the level at its top.
        start: A beam's end with the lesser coordinate, a column's position, or a slab's first corner.
        end: A beam's other end, a column's position again, or a slab's opposite corner.
        calc: The ref of its calc. It is empty for a floor that has no slab calc.
        length: The span of a beam or a slab, or the length of a column.
        section: The name of its steel section. It is empty for a slab, and until the member is sized.
        mass: The mass of its section, in kg/m.
        studs: The number of its shear studs.
        bars: Its transverse bars, such as "10 mm at 200 mm".
        precamber: Its precamber.
        is_reversed: Whether the left end in its calc is at `end`, because it is a mirror image of another member.
        web: The direction of a column's web.
        at: The grid intersection of a column, or the bay of a slab.
        supports: The marks of what carries each end of a beam, or a column's foot. A wall or a base has its name.
        area: The area of a slab, with its overhang and without its openings.
        concrete: The volume of a slab's concrete, in m³.
    """

    mark: str
    role: Role
    level: str
    start: Point
    end: Point
    calc: str
    length: float
    section: str = ""
    mass: float = 0.0
    studs: int = 0
    bars: str = ""
    precamber: float = 0.0
    is_reversed: bool = False
    web: Axis | None = None
    at: str = ""
    supports: tuple[str, ...] = ()
    area: float = 0.0
    concrete: float = 0.0

    @property
    def is_sized(self) -> bool:
        """Whether it has a steel section. A slab needs none."""
        return self.role == "slab" or bool(self.section)


@dataclass(frozen=True, slots=True)
class FrameDetail:
    """A connection, a base plate or a check of footfall that a frame asks for. Identical ones have the same `calc`.

    Attributes:
        mark: Such as "L1-A2-B2/end1", "L1-B2/base" or "L1-B2/footfall". End 1 has the lesser coordinate.
        role: "connection", "base" or "footfall".
        level: The name of its level. A base has that of its column.
        at: The mark of its beam or column without the level, or the name of its bay.
        position: The end of the beam, the column, or the centre of the bay.
        members: The marks of the members that it is checked for.
        calc: The ref of its calc. It is empty if the detail is not designed.
        reason: Why it is not designed.
        support: The mark of what a beam's end bears on.
        is_sized: False while its calc waits for its sizes.
        plate: The length, width and thickness of its plate.
        mass: The mass of its plate.
        force: Its design shear or compression.
        bolts: The number of its bolts.
        bolt: Their size and grade.
        weld: The leg of each of the two fillet welds.
        gap: The distance from the support's face to the end of the beam.
        notch: The depth and length of the notch in its beam.
        uplift: Its design upward force.
        steel: The grade of its plate.
    """

    mark: str
    role: DetailRole
    level: str
    at: str
    position: Point
    members: tuple[str, ...]
    calc: str = ""
    reason: str = ""
    support: str = ""
    is_sized: bool = True
    plate: tuple[float, float, float] | None = None
    mass: float = 0.0
    force: float = 0.0
    bolts: int = 0
    bolt: str = ""
    weld: float = 0.0
    gap: float = 0.0
    notch: tuple[float, float] | None = None
    uplift: float = 0.0
    steel: str = ""


class Balance(NamedTuple):
    """The load of one nature on the plan, and at the bases. `surplus` pairs each reason for an excess with its size."""

    nature: str
    applied: float
    received: float
    surplus: tuple[tuple[str, float], ...] = ()

    @property
    def missing(self) -> float:
        """The size of the load that does not reach the bases. A surplus elsewhere does not make up for it."""
        # Wind may act upwards, and on some parts of a roof against the rest.
        sign = -1 if self.applied < 0 else 1
        return sign * (self.applied + sum(load for _, load in self.surplus) - self.received)

    @property
    def is_short(self) -> bool:
        """Whether more load is missing at the bases than rounding can explain."""
        share = ROUNDING if abs(self.received) < abs(self.applied) * (1 - ROUNDING) else _UNEXPLAINED
        # The reasons for less than 1 N are not listed.
        return self.missing > share * abs(self.applied) + 5


class Base(NamedTuple):
    """The load on a column's base, at a grid intersection such as "C2", or on a bearing wall, which has no `calc`."""

    at: str
    position: Point
    loads: ByNature
    calc: str = ""


@dataclass(frozen=True)
class FrameResult:
    """A frame, with the refs of its members' calcs.

    Attributes:
        name: The name of its file, without the extension.
        grid_x: The grid lines that cross the x axis, in order.
        grid_y: The grid lines that cross the y axis, in order.
        levels: Its levels, from the top.
        bearing_walls: The straight lengths of its bearing walls.
        members: Every member, level by level from the top.
        balance: One row for each nature of load. It is empty until every member has been calculated.
        bases: The loads on the column bases and the walls. It too is empty until then.
        problems: Why the frame is incomplete, such as a shortfall or members that are not sized, with the remedies.
        notes: Sentences that say what is assumed, and what is not covered.
        substance: What a sign-off of the package covers of the frame, outside its calcs: texts, each with its title.
        details: The connections, base plates and footfall checks that it asks for, whether designed or not.
    """

    name: str
    grid_x: tuple[GridLine, ...]
    grid_y: tuple[GridLine, ...]
    levels: tuple[Level, ...]
    bearing_walls: tuple[BearingWall, ...]
    members: tuple[FrameMember, ...]
    balance: tuple[Balance, ...] = ()
    bases: tuple[Base, ...] = ()
    problems: tuple[Problem, ...] = ()
    notes: tuple[str, ...] = ()
    substance: tuple[tuple[str, str], ...] = ()
    details: tuple[FrameDetail, ...] = ()

    @property
    def faults(self) -> tuple[str, ...]:
        """The text of each of its `problems`, with the remedy."""
        return tuple(map(str, self.problems))

    @property
    def refs(self) -> list[str]:
        """The refs of its calcs, each once."""
        return list(dict.fromkeys(one.calc for one in self.parts if one.calc))

    @property
    def parts(self) -> list[FrameMember | FrameDetail]:
        """Its members, and then its details."""
        return [*self.members, *self.details]

    @property
    def is_sized(self) -> bool:
        """Whether every beam and column has a section."""
        return all(member.is_sized for member in self.members)

    def ref_among(self, refs: Iterable[str]) -> str:
        """Return the ref of its own sheets, which other calcs link to. `refs` are those of the package's calcs."""
        return frame_ref(self.name, refs)


def frame_ref(name: str, refs: Iterable[str]) -> str:
    """Return a frame's name in capitals, with "-PLANS" after it if a calc already has that ref."""
    ref, taken = name.upper(), {one.casefold() for one in refs}
    while ref.casefold() in taken:
        ref += "-PLANS"
    return ref
