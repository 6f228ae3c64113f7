"""The inputs of a steel beam."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, ClassVar, NamedTuple

from pydantic import field_validator

from calcsheets.calcs.steel_beam.load_inputs import BEAM_PARTS, BeamFloorLoads, BeamLineLoad, BeamPointLoad, EndMoments
from calcsheets.catalogue.annex import Annex, national_annex_key
from calcsheets.catalogue.column_section import ColumnSection
from calcsheets.catalogue.steel import SteelGrade, parse_steel
from calcsheets.codes.aisc360 import AISC_360, AISC_ALIASES
from calcsheets.codes.en1990 import (
    CATEGORIES,
    CATEGORY_ALIASES,
    COMBINATION_ALIASES,
    COMBINATIONS,
    favourable_factor_key,
)
from calcsheets.codes.en1993_1_1 import CODE_ALIASES, EN_1993
from calcsheets.codes.en1993_1_1.factors import BUCKLING_CURVES, SteelBeamFactors, SteelFactors
from calcsheets.errors import Refusal, quoted
from calcsheets.formulas.maths import total
from calcsheets.inputs.fields import block, choice, criterion, factors_by_code, flag, measure, parsed, span_ratio
from calcsheets.inputs.header import CalcInputs
from calcsheets.inputs.measures import Input
from calcsheets.inputs.model import Inputs, Refusals, noted_under, read_model
from calcsheets.inputs.raw import fold
from calcsheets.mechanics.beam import Beam, End
from calcsheets.members.floor.inputs import DeflectionLimits
from calcsheets.members.span.inputs import Part, Restraint, loads_beyond, points_beyond
from calcsheets.members.span.limits import MOST_LOADS
from calcsheets.members.steel.inputs import Bearings
from calcsheets.members.steel.material import strength_conflicts

MOST_SPANS = 8
CONTINUOUS = "continuous"
_ENDS = ("pinned", "fixed", "free")
_END_ALIASES = {"pin": "pinned", "simple": "pinned", "roller": "pinned", "built in": "fixed", "cantilever": "free"}


class EurocodeFactors(SteelBeamFactors, SteelFactors):
    buckling_curves: str | None = choice("Lateral-torsional buckling curves", BUCKLING_CURVES, default="modified")
    gamma_G_inf: Input = favourable_factor_key()


FACTORS: dict[str, type[Inputs]] = {EN_1993.name: EurocodeFactors}


class Tube(NamedTuple):
    """The outline of a hollow section on either basis, in mm."""

    depth: float
    width: float
    wall: float
    is_round: bool

    @property
    def flat_width(self) -> float:
        """The width of the flat top face in mm, which is 0 for a circular section."""
        return 0 if self.is_round else self.width - 3 * self.wall


class Span(Inputs):
    """One span, which may be written as just its length."""

    length: Input = measure("L", "m", "Length", usual=(0.2, 25), at_least=0.05, at_most=100)

    @classmethod
    def from_text(cls, text: str) -> dict[str, str]:
        return {"length": text}


class BeamRestraint(Restraint):
    at: Input = measure("x_r", "m", "Distance from the left end", at_least=0)


class SteelBeamDeflectionLimits(DeflectionLimits):
    cantilever: Input | None = criterion(
        span_ratio("n_can", "Deflection limit, cantilever, imposed load", default=None)
    )
    not_brittle: Input | None = span_ratio("n_nb", "Deflection limit, no brittle finishes", default=None)
    brittle_finishes: bool | None = flag("Brittle finishes", default=None)
    variable_only: bool | None = flag(
        "Default limit on total deflection governs only under wet concrete", default=None, printed=False
    )


class Vibration(Inputs):
    least_frequency: Input | None = criterion(
        measure("f_min", "Hz", "Minimum frequency", default="4 Hz", usual=(2, 12))
    )
    vibrating_share: Input = measure("psi_f", "", "Vibrating imposed fraction", default="0.1", at_least=0, at_most=1)


class SteelBeam(CalcInputs):
    most_entries: ClassVar[Mapping[str, int]] = MOST_LOADS
    misplaced: ClassVar[Mapping[str, str]] = {
        "spacing": "Give 'loaded_width', the width of floor that the beam carries.",
        "axial": "A member with axial force is a 'steel-column'.",
        "camber": "Write 'precamber'.",
        "bearing_length": "Give it as 'bearings', or in a point load.",
    }
    parts: ClassVar[Sequence[Part]] = BEAM_PARTS
    restraint_block: ClassVar[type[BeamRestraint]] = BeamRestraint

    code: str = choice("Design basis", (*FACTORS, AISC_360.name), aliases=CODE_ALIASES | AISC_ALIASES)
    national_annex: Annex = national_annex_key(
        yield_table="yield_table",
        beam_deflection="deflection_limits.imposed",
        beam_deflection_not_brittle="deflection_limits.not_brittle",
        cantilever_deflection="deflection_limits.cantilever",
        variable_deflection_only="deflection_limits.variable_only",
    )
    span: Input | None = measure("L", "m", "Span", default=None, usual=(0.5, 25), at_least=0.1, at_most=100)
    left: End = choice("Left end", _ENDS, default="pinned", aliases=_END_ALIASES)
    right: End = choice("Right end", _ENDS, default="pinned", aliases=_END_ALIASES)
    steel: SteelGrade = parsed("Steel", parse_steel, "like S355 or Fe 360")
    yield_table: str | None = choice("Yield strength table", ("design code", "product standard"), default=None)
    yield_strength: Input | None = measure("f_y", "N/mm2", "Yield strength", default=None, at_least=150)
    self_weight: Input | None = measure("g_a", "kN/m", "Beam self-weight", default=None, usual=(0.05, 13))
    loaded_width: Input | None = measure("B_w", "m", "Loaded width of floor", default=None, at_least=0, usual=(0, 20))
    supported_width: Input | None = measure(
        "B_s", "m", "Width of floor supported, with that of linked beams", default=None, usual=(0.5, 20)
    )
    category: str | None = choice("Category of use", CATEGORIES, default=None, aliases=CATEGORY_ALIASES)
    concentrated: Input | None = measure(
        "Q_k", "kN", "Concentrated load, or axle load", default=None, at_least=0, usual=(0, 100)
    )
    floor_span: Input | None = measure(
        "L_f", "m", "Longer span of the floor beside the beam", default=None, usual=(0.5, 20)
    )
    precamber: Input | None = measure("delta_0", "mm", "Precamber", default=None, at_least=0, usual=(0, 150))
    combination: str | None = choice("Combination of actions", COMBINATIONS, default=None, aliases=COMBINATION_ALIASES)
    pattern_loading: bool | None = flag("Pattern loading", default=None)
    load_level: str = choice("Load level", ("top flange", "shear centre"), default="top flange")
    moment_factor: Input | None = measure("C_1", "", "Moment factor, if not computed", default=None, usual=(0.9, 3.5))
    warping_fixed: bool | None = flag("Cantilever's fixed end cannot warp", default=None)
    spans: list[Span] = block("Span", default=[])
    section: ColumnSection = block("Steel section")
    restraints: list[BeamRestraint] | str = block("Restraint", default=[])
    bottom_restraints: list[BeamRestraint] = block("Bottom flange restraint", default=[])
    bearings: Bearings = block("Bearings", default={})
    loads: BeamFloorLoads | None = block("Floor loads", default=None)
    line_loads: list[BeamLineLoad] = block("Line load", default=[])
    point_loads: list[BeamPointLoad] = block("Point load", default=[])
    end_moments: EndMoments = block("End moments", default={})
    deflection_limits: SteelBeamDeflectionLimits = block("Deflection limits", default={})
    service: Vibration = block("Serviceability", default={})
    factors: Inputs = factors_by_code(FACTORS)

    @field_validator("restraints", mode="plain")
    @classmethod
    def _read_restraints(cls, raw: Any) -> list[BeamRestraint] | str:
        if isinstance(raw, str) and fold(raw) == CONTINUOUS:
            return CONTINUOUS
        if isinstance(raw, str) and fold(raw) in ("none", ""):
            return []
        if not isinstance(raw, list):
            given = quoted(raw) if isinstance(raw, str) else "This"
            cause = f"{given} is not a list of restraints."
            raise Refusal(cause, "Write 'continuous', or a list like [{at: 2 m}].")
        found, refusals = [], list[Refusal]()
        for index, item in enumerate(raw):
            with noted_under((index,), refusals):
                found.append(read_model(cls.restraint_block, item))
        if refusals:
            raise Refusals(refusals)
        return found

    @property
    def lengths(self) -> list[Input]:
        """The length of each span, from the left."""
        return [self.span] if self.span else [span.length for span in self.spans]

    @property
    def supports(self) -> Beam:
        """The spans and end conditions, as a beam for analysis."""
        return Beam([length.si for length in self.lengths], left=self.left, right=self.right)

    @property
    def support_positions(self) -> list[float]:
        """The distance of each support from the left end, in metres. A free end has no support."""
        ends = {0: self.left, len(self.lengths): self.right}
        return [x for node, x in enumerate(self.supports.nodes) if ends.get(node) != "free"]

    @property
    def is_patterned(self) -> bool:
        """Whether the imposed load is applied span by span, in every pattern."""
        return self.pattern_loading is not False

    @property
    def has_construction_load(self) -> bool:
        return any(load and load.construction for load in (self.floor, *self.line_loads, *self.point_loads))

    @property
    def is_simple(self) -> bool:
        """Whether the beam is one span with pinned ends and no end moments."""
        return len(self.lengths) == 1 and self.left == self.right == "pinned" and not self.end_moments.sides

    @property
    def is_welded(self) -> bool:
        return self.section.is_welded

    @property
    def tube(self) -> Tube | None:
        """The outline of the section, if it is hollow."""
        shape = self.section.hollow
        return Tube(shape.h, shape.b, shape.t, shape.is_round) if shape else None

    @property
    def top_width(self) -> float:
        """The flat width on which a floor can bear, in mm."""
        return self.tube.flat_width if self.tube else self.section.shape.top_width

    @property
    def can_buckle_laterally(self) -> bool:
        """Whether lateral-torsional buckling is possible. It is not for a square or circular hollow section."""
        return not self.tube or self.tube.depth > self.tube.width

    @property
    def is_top_held(self) -> bool:
        """Whether the top flange has continuous lateral restraint."""
        return isinstance(self.restraints, str)

    @property
    def own_restraints(self) -> list[BeamRestraint]:
        """The separate restraints that are listed under `restraints`."""
        return [] if isinstance(self.restraints, str) else self.restraints

    @property
    def restraint_positions(self) -> list[Input]:
        """The positions of all lateral restraints, including those given by point loads."""
        loads = (load for load in self.point_loads if load.restrains)
        return [*(each.at for each in (*self.own_restraints, *self.bottom_restraints)), *(load.at for load in loads)]

    @property
    def twist_restraint_positions(self) -> list[Input]:
        """The positions of the restraints that hold both flanges."""
        top = [each.at for each in self.own_restraints if each.top_flange_only]
        return [at for at in self.restraint_positions if not any(at is other for other in top)]

    @property
    def floor(self) -> BeamFloorLoads | None:
        """The floor loads, if any width of floor bears on the beam."""
        return self.loads if self.loaded_width and self.loaded_width.si > 0 else None

    @property
    def use(self) -> str | None:
        """The category of use, from the beam or else from its floor loads."""
        return self.category or (self.loads.category if self.loads else None)

    @property
    def load_category(self) -> str | None:
        """The category that the beam's own imposed loads have when they are passed to other calcs."""
        return self.use

    @property
    def given_concentrated(self) -> Input | None:
        """The floor's concentrated load, if the file gives it."""
        return self.concentrated or (self.loads.concentrated if self.loads else None)

    def is_cantilever(self, span: int) -> bool:
        """Return whether the span with this index, counted from 0, has a free end."""
        return (span == 0 and self.left == "free") or (span == len(self.lengths) - 1 and self.right == "free")

    def conflicts(self) -> Iterator[Refusal]:
        if faults := list(self._span_conflicts()):
            yield from faults
            return
        length = total(self.lengths)
        yield from loads_beyond(length, self.point_loads, self.line_loads)
        yield from points_beyond(length, (each.at for each in self.own_restraints), "restraints")
        yield from points_beyond(length, (each.at for each in self.bottom_restraints), "bottom_restraints")
        yield from self.end_moments.on_ends(self.left, self.right)
        if self.bottom_restraints and not self.is_top_held:
            remedy = "Add 'restraints: continuous', or list these under 'restraints' if they hold both flanges."
            cause = "bottom_restraints is given, but the top flange is not held continuously."
            yield Refusal(cause, remedy, ("bottom_restraints",))
        for index, restraint in enumerate(self.bottom_restraints):
            if restraint.top_flange_only:
                cause = "A restraint of the bottom flange cannot hold the top flange only."
                yield Refusal(cause, "Delete this key.", ("bottom_restraints", index, "top_flange_only"))
        if self.moment_factor and (
            len(self.lengths) > 1 or self.restraint_positions or self.is_top_held or self.is_cantilever(0)
        ):
            cause = "moment_factor is given, but the beam is not one span with no restraint between its two supports."
            yield Refusal(cause, "Delete it, and each segment's is computed.", ("moment_factor",))
        if self.supported_width and (len(self.lengths) > 1 or self.is_cantilever(0)):
            cause = "supported_width is given, but the beam is not one span between two supports."
            yield Refusal(cause, "Delete this line.", ("supported_width",))
        if self.warping_fixed and (len(self.lengths) > 1 or not self.is_cantilever(0)):
            cause = "warping_fixed is set, but the beam is not a cantilever from a fixed end."
            yield Refusal(cause, "Delete it.", ("warping_fixed",))
        yield from strength_conflicts(self)
        if self.category and self.loads and self.loads.category not in (None, self.category):
            cause = f"The beam's category is {self.category}, but that of its floor loads is {self.loads.category}."
            yield Refusal(cause, "Give the more onerous of the two in both places.", ("loads", "category"))
        if self.concentrated and self.loads and self.loads.concentrated:
            cause = "The concentrated load is given twice: here and under 'loads'."
            yield Refusal(cause, "Delete one of the two.", ("concentrated",))
        if self.precamber and (len(self.lengths) > 1 or self.is_cantilever(0)):
            cause = "precamber is given, but the beam is not one span between two supports."
            yield Refusal(cause, "Delete it, and give 'deflection_limits' that allow for it.", ("precamber",))
        if self.loads and not self.loaded_width:
            cause = "Floor loads are given, but no loaded_width."
            yield Refusal(cause, "Add loaded_width; 0 m if the beam carries no floor.", ("loads",))
        if self.loaded_width and self.loaded_width.si > 0 and not self.loads:
            cause = f"loaded_width is {self.loaded_width.text}, but no floor loads are given."
            yield Refusal(cause, "Add loads, or delete it.", ("loaded_width",))
        if not (self.loads or self.line_loads or self.point_loads or self.end_moments.sides):
            yield Refusal("The beam has no load.", "Add loads, line_loads or point_loads.", ("loads",))

    def _span_conflicts(self) -> Iterator[Refusal]:
        ends = (self.left, self.right)
        if self.span and self.spans:
            yield Refusal("Both span and spans are given.", "Give one of the two.", ("spans",))
        elif not self.lengths:
            yield Refusal.missing("Add it, or spans.", ("span",))
        elif len(self.spans) > MOST_SPANS:
            cause = f"{len(self.spans)} spans are given, but a beam has at most {MOST_SPANS} spans."
            yield Refusal(cause, "Check a shorter run of them.", ("spans",))
        elif len(self.lengths) + 1 - ends.count("free") + ends.count("fixed") < 2:
            key = "left" if self.left == "free" else "right"
            cause = f"The beam is a mechanism: its left end is {self.left} and its right end is {self.right}."
            yield Refusal(cause, "Add a support, or fix an end.", (key,))
