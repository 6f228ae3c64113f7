"""The keys of a composite beam's file."""

from collections.abc import Iterator, Mapping
from typing import Any, ClassVar

from calcsheets.calcs.composite_beam.connection_inputs import BeamDeck, Studs, TransverseBars
from calcsheets.calcs.composite_beam.floor_beam import FloorBeam
from calcsheets.catalogue.annex import Annex, national_annex_key
from calcsheets.catalogue.steel import SteelGrade, parse_steel
from calcsheets.catalogue.steel_section import Section
from calcsheets.codes.aisc360 import AISC_360, AISC_ALIASES
from calcsheets.codes.en1990 import COMBINATION_ALIASES, COMBINATIONS
from calcsheets.codes.en1994_1_1 import CODE_ALIASES, EN_1994
from calcsheets.codes.en1994_1_1.beam_factors import BeamFactors
from calcsheets.codes.en1994_1_1.detailing import NEAR_EDGE, UPLIFT_CLEARANCE, least_spacing_across
from calcsheets.codes.env1994 import ENV_1994, ENV_ALIASES
from calcsheets.codes.env1994.factors import PrestandardFactors
from calcsheets.errors import Refusal
from calcsheets.formulas.term import Term
from calcsheets.inputs.fields import block, choice, criterion, factors_by_code, flag, measure, parsed, span_ratio
from calcsheets.inputs.measures import Input
from calcsheets.inputs.model import Inputs
from calcsheets.members.floor.inputs import DeflectionLimits, FloorLoads, Slab, build_up_conflicts
from calcsheets.members.span.inputs import LineLoad, Restraint, loads_beyond, points_beyond
from calcsheets.members.span.limits import MOST_LOADS
from calcsheets.members.steel.inputs import BearingLoad, EndBearings
from calcsheets.members.steel.material import strength_conflicts

_FACTORS = {EN_1994.name: BeamFactors, ENV_1994.name: PrestandardFactors}
# Lengths typed to the millimetre may miss the span by this much, in metres.
_LAYOUT_SLACK = 0.005


def code_key() -> Any:
    """Return the field for the `code` key, which accepts every design basis of a composite beam."""
    return choice("Design basis", (*_FACTORS, AISC_360.name), aliases=CODE_ALIASES | ENV_ALIASES | AISC_ALIASES)


class Construction(Inputs):
    wet_concrete: str | None = choice("Wet concrete action", ("variable", "permanent"), default=None)
    load_level: str | None = choice("Load level", ("top flange", "shear centre"), default=None)
    moment_factor: Input | None = measure("C_1", "", "Moment factor, if not computed", default=None, usual=(0.6, 2.6))
    restraints: list[Restraint] = block("Lateral restraint", default=[])


class Service(Inputs):
    creep_coefficient: Input | None = measure("phi_t", "", "Creep coefficient", default=None, usual=(1, 5))
    short_term_ratio: Input | None = measure(
        "n_Q", "", "Modular ratio, imposed load", default=None, at_least=1, usual=(5, 30)
    )
    long_term_ratio: Input | None = measure(
        "n_L", "", "Modular ratio, permanent load", default=None, at_least=1, usual=(10, 45)
    )
    long_term_share: Input | None = measure(
        "psi_L", "", "Long-term fraction of imposed load", default=None, at_least=0, at_most=1
    )
    shrinkage_strain: Input | None = measure(
        "epsilon_cs", "", "Free shrinkage strain", default=None, at_most=0.002, usual=(1e-4, 8e-4)
    )
    always_shrinkage: bool | None = flag("Always include shrinkage", default=None)
    always_slip: bool | None = flag("Always include slip", default=None)
    steel_stress: Input | None = criterion(measure("k_a", "", "Steel stress limit / $f_y$", default="1", at_most=1))
    concrete_stress: Input | None = criterion(
        measure("k_ck", "", "Concrete stress limit / $f_ck$", default="0.6", at_most=1)
    )
    least_frequency: Input | None = criterion(
        measure("f_min", "Hz", "Minimum frequency", default="4 Hz", usual=(2, 12))
    )
    vibrating_share: Input = measure("psi_f", "", "Vibrating imposed fraction", default="0.1", at_least=0, at_most=1)

    def conflicts(self) -> Iterator[Refusal]:
        if bool(self.short_term_ratio) != bool(self.long_term_ratio):
            given = "short_term_ratio" if self.short_term_ratio else "long_term_ratio"
            yield Refusal(
                f"Only {given} is given, but the two modular ratios go together.", "Give both or neither.", (given,)
            )
        elif self.long_term_ratio and self.creep_coefficient:
            cause = "creep_coefficient is given, but the given modular ratios already allow for creep."
            yield Refusal(cause, "Give them or the coefficient, not both.", ("creep_coefficient",))


class BeamDeflectionLimits(DeflectionLimits):
    construction: Input | None = criterion(span_ratio("n_con", "Deflection limit, construction stage", default=None))
    variable_only: bool | None = flag(
        "Default limit on total deflection governs only under wet concrete", default=None, printed=False
    )
    composite: Input | None = criterion(span_ratio("n_com", "Deflection limit, composite stage", default=None))


class CompositeBeam(FloorBeam):
    most_entries: ClassVar[Mapping[str, int]] = MOST_LOADS
    misplaced: ClassVar[Mapping[str, str]] = {"edge": "For an edge beam give 'overhang', out to the slab's edge."}

    code: str = code_key()
    national_annex: Annex = national_annex_key(
        yield_table="yield_table",
        beam_deflection="deflection_limits.imposed",
        variable_deflection_only="deflection_limits.variable_only",
    )
    span: Input = measure("L", "m", "Span", usual=(2, 25), at_least=0.1, at_most=100)
    spacing: Input = measure("B", "m", "Beam spacing", usual=(1, 20))
    other_spacing: Input | None = measure("B_2", "m", "Spacing on the other side", default=None, usual=(1, 20))
    overhang: Input | None = measure("B_e", "m", "Beam centre to slab edge", default=None, usual=(0.1, 2))
    loaded_width: Input | None = measure("B_w", "m", "Loaded width of floor", default=None, at_least=0, usual=(0, 20))
    propped: bool = flag("Propped", default="no")
    precamber: Input | None = measure("delta_0", "mm", "Precamber", default=None, at_least=0, usual=(0, 150))
    steel: SteelGrade = parsed("Steel", parse_steel, "like S355 or Fe 360")
    yield_table: str | None = choice("Yield strength table", ("design code", "product standard"), default=None)
    yield_strength: Input | None = measure("f_y", "N/mm2", "Yield strength", default=None, at_least=150)
    self_weight: Input | None = measure("g_a", "kN/m", "Beam self-weight", default=None, usual=(0.05, 13))
    concrete_modulus: Input | None = measure("E_c", "kN/mm2", "Concrete secant modulus", default=None, usual=(12, 45))
    combination: str | None = choice("Combination of actions", COMBINATIONS, default=None, aliases=COMBINATION_ALIASES)
    partial_connection: str = choice("Partial connection", ("equilibrium", "linear"), default="equilibrium")
    section: Section = block("Steel section")
    slab: Slab = block("Slab")
    deck: BeamDeck | None = block("Deck", default=None)
    studs: Studs = block("Studs")
    transverse_bars: TransverseBars | None = block("Transverse bars", default=None)
    loads: FloorLoads | None = block("Floor loads", default=None)
    line_loads: list[LineLoad] = block("Line load", default=[])
    point_loads: list[BearingLoad] = block("Point load", default=[])
    bearings: EndBearings = block("Bearings", default={})
    construction: Construction = block("Construction stage", default={})
    deflection_limits: BeamDeflectionLimits = block("Deflection limits", default={})
    service: Service = block("Serviceability", default={})
    factors: Inputs = factors_by_code(_FACTORS)

    @property
    def transverse_deck(self) -> BeamDeck | None:
        """The deck, if its ribs cross the beam."""
        return self.deck if self.ribs_cross else None

    @property
    def least_stud_gap(self) -> Term:
        """The minimum spacing of studs across the beam."""
        return least_spacing_across(self.studs.diameter, is_solid_slab=not self.deck)

    def spread_of(self, per_row: Term) -> Term | None:
        """Return the distance between the outer studs of a row, or None for single studs."""
        if per_row.to() == 1:
            return None
        return (per_row - 1) * (self.studs.transverse_spacing or self.least_stud_gap)

    @property
    def stud_spread(self) -> Term | None:
        """The distance between the outer studs of the widest row, or None if all studs are single."""
        return self.spread_of(self.studs.rows[-1])

    @property
    def least_stud_spread(self) -> Term | None:
        """The distance between the outer studs of the narrowest row, or None if any studs are single."""
        return self.spread_of(self.studs.rows[0])

    @property
    def edge_distance(self) -> Term | None:
        """The distance from the slab's edge to the nearest stud, or None for an internal beam."""
        if self.overhang and self.stud_spread:
            return self.overhang - self.stud_spread / 2
        return self.overhang

    @property
    def needs_u_bars(self) -> bool:
        """Whether the studs are so near the slab's edge that U-bars must pass around them."""
        return bool(self.edge_distance and (self.edge_distance < NEAR_EDGE).holds)

    @property
    def deck_runs_on(self) -> bool:
        """Whether the deck is continuous across the beam. It never is over an edge beam."""
        return bool(self.transverse_deck and self.transverse_deck.continuous and not self.overhang)

    @property
    def staggers_studs(self) -> bool:
        """Whether single studs alternate on either side of the web, to anchor two sheets that butt over it."""
        deck, studs = self.transverse_deck, self.studs
        return bool(deck and deck.end_distance and studs.has_singles and studs.is_through_deck and not self.overhang)

    @property
    def highest_bottom_steel(self) -> Term:
        """The highest level above the flange at which the top of a bar counts as bottom reinforcement.

        That is the underside of the stud heads, less the clearance against uplift in a solid slab.
        """
        if self.deck:
            return self.studs.under_heads
        return self.studs.under_heads - UPLIFT_CLEARANCE

    @property
    def has_u_bars(self) -> bool:
        """Whether bars are looped, and low enough to pass round the studs."""
        bars = self.transverse_bars
        return bool(bars and bars.looped and (not bars.top or (bars.top <= self.studs.under_heads).holds))

    @property
    def lowers_mesh(self) -> bool:
        """Whether a mesh with no given cover must lie deeper than usual, as the only steel round the studs."""
        slab, highest = self.slab, self.highest_bottom_steel
        if not slab.mesh or not slab.mesh_cover.is_default or self.transverse_deck or self.transverse_bars:
            return False
        deck_top = self.deck.overall_depth.to("mm") if self.deck else 0
        has_room = highest.to("mm") - slab.mesh.diameter >= deck_top
        return has_room and (slab.depth - slab.mesh_cover > highest).holds

    @property
    def mesh_top(self) -> Term | None:
        """The height of the top of the mesh above the flange, or None if there is no mesh or its level is unknown."""
        if not self.slab.mesh or self.lowers_mesh:
            return None
        return self.slab.depth - self.slab.mesh_cover

    @property
    def least_frequency(self) -> Input | None:
        """The minimum natural frequency. A roof has none unless it is given."""
        least = self.service.least_frequency
        is_roof = self.loads and self.loads.category == "H"
        if least and least.is_default and is_roof:
            return None
        return least

    @property
    def total_deflection_limit(self) -> Input | None:
        """The span ratio that limits the total deflection.

        Where the annex limits only the variable load, the default remains for steel that carries the wet concrete.
        """
        limits = self.deflection_limits
        is_dropped = limits.total and limits.total.is_default and limits.variable_only and self.propped
        return None if is_dropped else limits.total

    @property
    def limits_lasting_sag(self) -> bool:
        """Whether the total limit is the default for appearance, which EN 1990 judges under quasi-permanent load."""
        limits = self.deflection_limits
        is_default = bool(limits.total and limits.total.is_default)
        return is_default and self.code == EN_1994.name and not limits.variable_only

    @property
    def is_storage(self) -> bool:
        return bool(self.loads and self.loads.category == "E")

    @property
    def long_term_shares(self) -> list[Term]:
        """The long-term fractions of imposed load that are given for the beam and for its point loads."""
        shares = (self.service.long_term_share, *(load.long_term_share for load in self.point_loads))
        return [share for share in shares if share]

    def conflicts(self) -> Iterator[Refusal]:
        yield from build_up_conflicts(self.slab, self.deck)
        yield from loads_beyond(self.span, self.point_loads, self.line_loads)
        restraints = (restraint.at for restraint in self.construction.restraints)
        yield from points_beyond(self.span, restraints, "construction", "restraints")
        yield from self._stud_conflicts()
        yield from self.position_conflicts(self.section.width)
        yield from strength_conflicts(self)
        if not (self.loads or self.line_loads or self.point_loads):
            yield Refusal("The beam has no load.", "Add loads, line_loads or point_loads.", ("loads",))

    def _stud_conflicts(self) -> Iterator[Refusal]:
        studs = self.studs
        if self.deck and (studs.height <= self.deck.depth).holds:
            cause = f"The studs ({studs.height.text}) do not reach above the deck ({self.deck.depth.text})."
            yield Refusal(cause, "Use taller studs.", ("studs", "height"))
        if studs.layout and abs(sum(zone.length.si for zone in studs.layout) - self.span.si) > _LAYOUT_SLACK:
            total = sum(zone.length.si for zone in studs.layout)
            cause = f"The lengths of the layout add up to {total:g} m, but the span is {self.span.text}."
            yield Refusal(cause, "List every length, from the left support to the right.", ("studs", "layout"))
        if studs.paired_ribs and studs.has_paired_ends:
            key, deck = ("studs", "paired_ribs"), self.transverse_deck
            if not deck:
                cause = "paired_ribs is given, but no ribs cross the beam."
                yield Refusal(cause, "Give a layout, with a per_rib for each zone.", key)
            elif (2 * studs.paired_ribs.si + 1) * deck.pitch.si > self.span.si + 1e-9:
                cause = (
                    f"With {studs.paired_ribs.text} paired ribs at each end, at a pitch of {deck.pitch.text}, the span"
                    f" ({self.span.text}) has no rib between them."
                )
                yield Refusal(cause, "Give fewer, or per_rib: 2 in its place.", key)
        bars = self.transverse_bars
        if bars and bars.top and (bars.top >= self.slab.depth).holds:
            cause = (
                f"The bars lie above the slab, which is {self.slab.depth.text} deep: their top is at {bars.top.text}."
            )
            yield Refusal(cause, "Measure from the top of the steel.", ("transverse_bars", "height"))
        along = None if self.transverse_deck else self.deck
        if along and bars and bars.height and (bars.height - bars.diameter / 2 < along.depth).holds:
            cause = (
                f"At a height of {bars.height.text}, the bars would pass through the deck, which is {along.depth.text}"
                " deep and whose ribs run along the beam."
            )
            yield Refusal(cause, "Raise them above the deck.", ("transverse_bars", "height"))
