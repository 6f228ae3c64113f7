"""Derives a frame's connections, base plates and footfall checks from its members, and gathers their results."""

import contextlib
from collections.abc import Collection, Mapping
from typing import Any

from calcsheets.catalogue.sections import STEEL_DENSITY
from calcsheets.catalogue.steel_section import Section
from calcsheets.catalogue.w_shapes import find_w_shape
from calcsheets.errors import CalcsheetsError, Refusal, first_few, located
from calcsheets.formulas.term import Term
from calcsheets.frame.connections import Connections
from calcsheets.frame.details import Detail, Profile, Steel, base_plates, unsettled
from calcsheets.frame.footfall import Footfall
from calcsheets.frame.members import Members, Surfaces
from calcsheets.frame.recipes import Recipe, Recipes, is_american
from calcsheets.frame.structure import Structure
from calcsheets.inputs.measures import Measure
from calcsheets.inputs.model import Refusals, read_model
from calcsheets.inputs.raw import parse_key, typed_at, value_at, value_of
from calcsheets.job.calc import Calc
from calcsheets.job.links.finding import Calculated, size_of
from calcsheets.sheet.frame import FrameDetail
from calcsheets.units.parser import parse_unit

_INCH = 0.0254
_MEMBER_KEYS = ("steel", "method", "national_annex", "span", "spacing", "other_spacing")
# The entry of a member's register that each role checks, and the words for a member that it leaves out.
_ENTRIES = {
    "connection": ("connections", "A connection is not designed for"),
    "base": ("base", "No base plate is designed for"),
}
PLATE_KEYS = ("plate.length", "plate.width", "plate.thickness")


def profile_of(section: Any, code: object) -> Profile | None:
    """Return the dimensions of an I-section as it is typed for a design code, or None for any other section."""
    with contextlib.suppress(Refusal, Refusals, CalcsheetsError):
        if is_american(code):
            shape = find_w_shape(str(section))
            return Profile(*(_INCH * size for size in (shape.d, shape.b_f, shape.t_w, shape.t_f, shape.k)))
        given = read_model(Section, section)
        flange = given.flange_thickness.si
        return Profile(given.depth.si, given.width.si, given.web_thickness.si, flange, flange + given.root_radius.si)
    return None


def read_length(text: Any) -> float:
    """Return a typed length in m. Raises CalcsheetsError, with the file and line, if it is not one."""
    with located(*typed_at(text)):
        return Measure("l", parse_unit("mm"), "Length").read(str(text)).si


def plate_length(raw: Mapping[str, Any], rows: object = None) -> float:
    """Return the length of a connection's plate in m, with these `rows` of bolts, or else its own, or else two."""
    pitch, end = (read_length(value_at(raw, ("bolts", key))) for key in ("pitch", "end_distance"))
    count = size_of(rows or value_at(raw, ("bolts", "rows")))[0]
    spaces = count - 1 if count >= 2 else 1
    return 2 * end + pitch * spaces


class Details:
    """The details that a frame asks for. `sections` has the section of each sized member, as it is typed."""

    def __init__(
        self,
        structure: Structure,
        members: Members,
        recipes: Recipes,
        surfaces: Surfaces,
        calcs: Mapping[Recipe, Calc],
        sections: Mapping[Recipe, Any],
    ) -> None:
        asked = structure.file.members
        self._recipes = recipes
        self.steel = {recipe: _steel(calcs[recipe], section) for recipe, section in sections.items()}
        self.placed: list[Detail] = []
        self.opposite: Mapping[Recipe, Collection[Recipe | None]] = {}
        self._without_footfall: list[str] = []
        if asked.connections is not None:
            connections = Connections(members, recipes, self.steel, read_length)
            self.placed, self.opposite = connections.details, connections.opposite
        if asked.base_plates is not None:
            self.placed += base_plates(members, recipes, self.steel, structure.grid)
        if asked.footfall is not None:
            footfall = Footfall(members, recipes, surfaces, self.steel)
            self.placed += footfall.details
            self._without_footfall = footfall.left_out

    def is_sized(self, recipe: Recipe, calc: Calc) -> bool:
        """Return whether a calc has its sizes. A plate that was chosen for a smaller column does not count."""
        if recipe.role == "connection":
            return bool(value_at(calc.raw, ("bolts", "rows")))
        if recipe.role != "base":
            return True
        sizes = [value_at(calc.raw, parse_key(key)) for key in PLATE_KEYS]
        column = self.steel[recipe.keys["column"]["from"]]
        if "plate" in recipe.sizes and "plate" not in recipe.fixed and column.profile:
            return size_of(sizes[0])[0] >= column.profile.depth and size_of(sizes[1])[0] >= column.profile.width
        return all(sizes)

    def gaps(self) -> dict[tuple[str, str], str]:
        """Return a sentence, by ref and entry of the register, wherever a member lacks the detail that checks it."""
        by_mark = self._recipes.by_mark
        gaps = {
            (ref, _ENTRIES[role][0]): f"{_ENTRIES[role][1]} {first_few(marks, 3)}."
            for (ref, role), marks in unsettled(self.placed, by_mark).items()
        }
        without: dict[str, list[str]] = {}
        for mark in self._without_footfall:
            without.setdefault(by_mark[mark].ref, []).append(mark)
        for ref, marks in without.items():
            gaps[ref, "footfall"] = f"No check of footfall includes {first_few(marks, 3)}."
        return gaps

    def results(self, calcs: Mapping[Recipe, Calc], calculated: Mapping[str, Calculated]) -> tuple[FrameDetail, ...]:
        """Return every detail, with its sizes if its calc has a result in `calculated`."""
        sizes = {
            recipe: _sizes(recipe, calculated[recipe.ref])
            for recipe in {detail.recipe for detail in self.placed}
            if recipe and recipe.ref in calculated and not calcs[recipe].waiting
        }
        return tuple(
            FrameDetail(
                *detail[:6],
                calc=detail.recipe.ref if detail.recipe else "",
                reason=detail.reason,
                support=detail.support,
                is_sized=not (detail.recipe and calcs[detail.recipe].waiting),
                **(sizes.get(detail.recipe, {}) if detail.recipe else {}),
            )
            for detail in self.placed
        )


def _steel(calc: Calc, section: Any) -> Steel:
    code = str(value_of(calc.raw, "code"))
    keys = {key: value for key in _MEMBER_KEYS if (value := value_of(calc.raw, key))}
    if isinstance(section, str):
        name = section
    else:
        name = value_of(section, "name") or "a section given by its dimensions"
    return Steel(str(name), code, {"section": section, **keys}, profile_of(section, code))


def _sizes(recipe: Recipe, calculated: Calculated) -> dict[str, Any]:
    """Return the fields of a `FrameDetail` that come from its calc."""
    if recipe.role == "footfall":
        return {}
    try:
        inputs: Any = calculated.inputs()
    except CalcsheetsError:
        # Its links were never filled in, because a calc before it stopped early.
        return {}
    plate = inputs.plate
    common = {"uplift": inputs.uplift.si if inputs.uplift else 0.0, "steel": str(plate.steel)}
    if recipe.role == "base":
        sides = plate.length.si, plate.width.si, plate.thickness.si
        mass = STEEL_DENSITY * sides[0] * sides[1] * sides[2]
        return common | {"plate": sides, "force": inputs.axial.si, "mass": mass}
    bolts, notch = inputs.bolts, inputs.notch
    lines = round(bolts.lines.si) if hasattr(bolts, "lines") else 1
    width = plate.to_bolts.si + bolts.edge_distance.si
    if lines == 2:
        width += bolts.gauge.si
    sides = plate_length(calculated.calc.raw), width, plate.thickness.si
    size = value_at(calculated.calc.raw, ("bolts", "size"))
    if isinstance(bolts.size, Term):
        size = calculated.result.convention.shop_text(bolts.size)
    return common | {
        "plate": sides,
        "force": inputs.shear.si,
        "mass": STEEL_DENSITY * sides[0] * sides[1] * sides[2],
        "bolts": lines * round(bolts.rows.si),
        "bolt": f"{size}, {bolts.grade}",
        "weld": inputs.weld.si,
        "gap": inputs.gap.si,
        "notch": (notch.depth.si, notch.length.si) if notch else None,
    }
