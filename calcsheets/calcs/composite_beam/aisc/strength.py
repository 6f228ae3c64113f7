"""The strength of the composite beam, at its maximum moment and wherever else fewer studs may govern."""

from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

from calcsheets.calcs.composite_beam.aisc.connection import Connection, design_connection
from calcsheets.calcs.composite_beam.aisc.ductility import check_ductility
from calcsheets.calcs.composite_beam.aisc.figures import draw_composite, draw_stress_blocks
from calcsheets.calcs.composite_beam.aisc.loads import Loads
from calcsheets.calcs.composite_beam.aisc.member import Member
from calcsheets.calcs.composite_beam.rival_sections import degree_at_local_load
from calcsheets.codes import asce7
from calcsheets.codes.aisc360 import i_composite
from calcsheets.codes.aisc360.g_shear import SHEAR
from calcsheets.codes.aisc360.i_anchors import NUMBER
from calcsheets.codes.aisc360.i_composite import STRENGTH, Block, FullAction, PlasticMoment
from calcsheets.formulas.maths import constant, minimum
from calcsheets.formulas.term import Term
from calcsheets.members.aisc import loads as us_loads
from calcsheets.members.aisc.loads import each_case, governing_cases
from calcsheets.members.span.effects import Case, Effects, design_effects
from calcsheets.members.span.inputs import ON_ROOF
from calcsheets.members.span.loading import SAME_PLACE
from calcsheets.members.steel.cross_section import check_shear
from calcsheets.sheet.citation import PROJECT_CRITERION
from calcsheets.sheet.sheet import Sheet

_STAGE = "Composite"
_SLIPS = (
    "The Specification sets no minimum, but its Commentary warns of excessive slip and loss of stiffness below 25 %."
)


@dataclass(frozen=True)
class Composite:
    """The results of the strength checks that later checks need.

    `block` and `degree` give the stiffness in service. `effects` are keyed by the name of their combination.
    """

    connection: Connection
    full: FullAction
    block: Block
    degree: Term
    effects: dict[str, Effects]


class Checked(NamedTuple):
    """The required strength `M_r` and the available strength `M_c` of the section at `x`."""

    x: Term
    M_r: Term
    block: Block
    plastic: PlasticMoment
    M_c: Term

    @property
    def ratio(self) -> float:
        return round((self.M_r / self.M_c).si, 9)


def check_composite(sheet: Sheet, member: Member, loads: Loads) -> Composite:
    """Check shear, composite action, stud ductility and flexure under each governing load combination."""
    # These are headings, not sections, so that no later check can pass if a stud is outside the code's limits.
    sheet.heading("Steel anchors", 2)
    connection = design_connection(sheet, member)
    full = i_composite.full_action(sheet, member.steel, member.flange)
    method, found, first = member.method, dict[str, Effects](), None
    sheet.heading("Required strength and shear", 2)
    dead, combinations = ["self_weight", "finishes"], loads.combinations(is_lrfd=method.is_lrfd)
    cases = governing_cases(method, loads.design, dead, ["imposed"], member.inputs.point_loads, combinations)
    for case, words in each_case(sheet, cases):
        effects, is_first = design_effects(sheet, case.loading(sheet)), not found
        found[_STAGE if is_first else f"{_STAGE}{words}"] = effects
        check_shear(sheet, member.bare, effects.V_Ed, f"{_STAGE}{words}", SHEAR)
        level = 2 if is_first else 3
        sheet.heading("Composite action at the maximum moment", level)
        block = i_composite.compression_block(sheet, member.flange, full, connection.stud_force(sheet, effects.x_M))
        degree = sheet.let("eta", block.C / full.C_f, "", "Degree of composite action", key=True)
        _check_least_action(sheet, member, connection, full, effects, degree, words)
        M_n = partial(_plastic_moment, member, full, block)
        check_ductility(sheet, member, connection, effects, C=block.C, degree=degree, plastic_moment=M_n, words=words)
        sheet.heading("Flexure", level)
        _check_flexure(sheet, member, connection, full, effects, block, words, is_drawn=is_first)
        first = first or (block, degree)
    assert first
    block, degree = first
    x = _place_for_stiffness(member, loads, connection, cases[0])
    if x is not None and (_slab_force(connection, full, x) != _slab_force(connection, full, found[_STAGE].x_M)):
        with sheet.section("Composite action for deflection", "stiffness", tag="ser"):
            sheet.note(
                "Of the combinations with variable load, the one with the fewest studs to its maximum moment is used."
            )
            uses = [load.size for load in loads.design.loads if load.part != "construction"]
            x = sheet.analysis("x_M", x.to("ft"), "ft", "Position of that moment", uses=uses)
            block = i_composite.compression_block(sheet, member.flange, full, connection.stud_force(sheet, x))
            degree = sheet.let("eta", block.C / full.C_f, "", "Degree of composite action")
    return Composite(connection, full, block, degree, found)


def _place_for_stiffness(member: Member, loads: Loads, connection: Connection, first: us_loads.Case) -> Term | None:
    """Return the position of maximum moment that has the fewest studs, of all combinations with variable load.

    It does not depend on which of them governs strength, so the deflection does not jump when another takes over.
    It is None if only the `first` case needs to be considered.
    """
    is_lrfd = member.method.is_lrfd
    variable = loads.combinations(is_lrfd=is_lrfd) or [asce7.STRENGTH if is_lrfd else asce7.ALLOWABLE]
    has_variable_load = bool(loads.design.of("imposed", ON_ROOF, "snow").sizes)
    if not has_variable_load or all(each in first.combinations for each in variable):
        return None
    places = []
    for combination in variable:
        trial = Sheet(draft=True)
        places.append(design_effects(trial, replace(first, combinations=[combination]).loading(trial)).x_M)
    return min(places, key=lambda x: round(connection.stud_force(Sheet(draft=True), x).si, 3))


def _slab_force(connection: Connection, full: FullAction, x: Term) -> float:
    """Return the force in the slab at `x`, in N."""
    return round(min(connection.stud_force(Sheet(draft=True), x).si, full.C_f.si), 3)


def _plastic_moment(member: Member, full: FullAction, block: Block, sheet: Sheet) -> Term:
    return i_composite.plastic_moment(sheet, member.steel, full, block).M_n


def _check_least_action(
    sheet: Sheet, member: Member, connection: Connection, full: FullAction, effects: Effects, degree: Term, words: str
) -> None:
    """Compare the degree of composite action with its minimum.

    The Specification has no minimum, so the default is an advisory and a given one is a project criterion.
    """
    if not (least := member.inputs.studs.least_composite):
        return

    def degree_at(on: Sheet, x: Term) -> Term:
        force = on.analysis(
            "Sigma_Q_n_x",
            connection.strength(connection.weaker_side(x.si)) / 1e3,
            "kN",
            "Strength of the studs to the support, counted",
            uses=[x],
        )
        return on.let("eta_x", minimum(force / full.C_f, 1), "", "Degree of composite action there")

    title = f"Minimum composite action{words}"
    if local := degree_at_local_load(sheet, lambda _: effects.loading, degree_at, degree):
        degree, title = local, f"{title}, at a local load"
    if least.is_default:
        sheet.advise("connection", degree >= least, title, _SLIPS)
    else:
        sheet.check("connection", degree >= least, title, PROJECT_CRITERION, role="rule")


def _check_flexure(
    sheet: Sheet,
    member: Member,
    connection: Connection,
    full: FullAction,
    effects: Effects,
    peak: Block,
    words: str,
    *,
    is_drawn: bool,
) -> None:
    def at_peak(on: Sheet) -> Checked:
        return _strength(on, member, full, effects.x_M, effects.M_Ed, peak)

    def at(on: Sheet, x: Term) -> Checked:
        return strength_at(on, member, connection, full, effects, x)

    places = _other_sections(connection, effects)
    trials = [at_peak(Sheet(draft=True)), *(at(Sheet(draft=True), x) for x in places)] if places else []
    if trials:
        columns = [("Position", "m"), ("Slab force", "kN"), ("Required", "kNm"), ("Available", "kNm")]
        rows = sorted((one.x.si, one.block.C.to("kN"), one.M_r.to("kNm"), one.M_c.to("kNm")) for one in trials)
        sheet.table("sections", "Sections checked; the critical one is worked below", columns, rows, NUMBER)
    worst = max(trials, key=lambda one: one.ratio, default=None)
    if not worst or worst is trials[0]:
        worst = at_peak(sheet)
    else:
        with sheet.section("Critical section", "critical", tag="cr"):
            worst = at(sheet, sheet.let("x_c", worst.x, "ft", "Its position"))
    sheet.check("bending", worst.M_r <= worst.M_c, f"{_STAGE}{words}: flexure", STRENGTH)
    if is_drawn and not sheet.draft:
        draw_stress_blocks(sheet, member, connection.layout, full, worst.block, worst.plastic, worst.x)
        strengths = [(one.x.si, one.M_c) for one in trials or [worst]]
        draw_composite(sheet, member, connection.layout, effects.loading, strengths, (worst.x.si, worst.M_c))


def strength_at(sheet: Sheet, member: Member, connection: Connection, full: FullAction, case: Case, x: Term) -> Checked:
    """Write the required and the available flexural strength at the position `x`."""
    M_r = case.moment_at(sheet, x, f"M_{member.method.subscript}", "Required flexural strength")
    block = i_composite.compression_block(sheet, member.flange, full, connection.stud_force(sheet, x))
    return _strength(sheet, member, full, x, M_r, block)


def _strength(sheet: Sheet, member: Member, full: FullAction, x: Term, M_r: Term, block: Block) -> Checked:
    plastic = i_composite.plastic_moment(sheet, member.steel, full, block)
    strength = member.bare.available(plastic.M_n)
    M_c = sheet.let("M_c", strength, "kip*ft", "Available flexural strength", STRENGTH, key=True)
    return Checked(x, M_r, block, plastic, M_c)


def _other_sections(connection: Connection, effects: Effects) -> list[Term]:
    """Return the positions to check for flexure, besides that of the maximum moment.

    They are each point load, each end of a line load and, if there are several stud zones, each one's start and middle.
    """
    loading, zones = effects.loading, connection.layout.zones
    inner = [zone.start + share * zone.length.si for zone in zones for share in (0, 0.5)] if len(zones) > 1 else []
    known, places = [0, loading.span.si, effects.x_M.si], []
    for place in (*loading.places, *(constant(round(x / constant(1, "ft").si, 3), "ft") for x in inner)):
        if all(abs(place.si - x) > SAME_PLACE for x in known):
            known.append(place.si)
            places.append(place)
    return places
