"""The composite beam at the ultimate limit state, section by section."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache

from calcsheets.calcs.composite_beam.connection import Served, design_connection
from calcsheets.calcs.composite_beam.degree import check_degree, degree_of_connection
from calcsheets.calcs.composite_beam.loads import CASE_LABELS, Loads
from calcsheets.calcs.composite_beam.member import Member
from calcsheets.calcs.composite_beam.resistance import Composite, bending_resistance, composite_section
from calcsheets.calcs.composite_beam.section_figures import draw_stress_blocks
from calcsheets.calcs.composite_beam.span_figures import draw_composite
from calcsheets.codes.en1994_1_1 import beam_classes
from calcsheets.codes.en1994_1_1.beams import Resistance
from calcsheets.codes.en1994_1_1.connection import allows_even_spacing
from calcsheets.formulas.maths import constant
from calcsheets.formulas.term import Term
from calcsheets.members.span.effects import Case, Effects, design_effects
from calcsheets.members.span.loading import SAME_PLACE
from calcsheets.members.steel.cross_section import check_shear
from calcsheets.sheet.figures import Point
from calcsheets.sheet.sheet import Sheet

_CURVE_POINTS = 24


@dataclass(frozen=True)
class Checked:
    """A section at `x` metres, with the studs that serve it."""

    x: float
    n: Served
    M_Ed: Term
    M_Rd: Term


@dataclass(frozen=True)
class Ultimate:
    """The results of the ultimate limit state that later checks need.

    `eta` is the degree of connection for slip in service. `fewest` is the weakest shear span of any critical section.
    `effects` are those of the combination with the maximum moment, and `others` those of any other, by its name.
    """

    composite: Composite
    effects: Effects
    eta: Term
    fewest: Served
    others: Sequence[Effects] = ()


def check_ultimate(sheet: Sheet, member: Member, loads: Loads) -> Ultimate:
    """Check shear, the shear connection, and bending at each critical section of the composite beam."""
    # These are headings, not sections, so that no later check can pass if a stud is outside the code's limits.
    sheet.heading("Design effects and shear", 2)
    if loads.case:
        sheet.fact("combination", "Combination for the maximum moment", f"I: {loads.case.name}")
    effects = design_effects(sheet, loads.in_use(sheet))
    if loads.case:
        effects = replace(effects, name=loads.case.name)
    check_shear(sheet, member.bare, effects.V_Ed, _stage(effects), member.rules.clauses.shear)
    sheet.heading("Shear connectors", 2)
    connection = design_connection(sheet, member)
    sheet.heading("Full shear connection", 2)
    composite = composite_section(sheet, member, connection)
    sheet.heading("Degree of shear connection", 2)
    n = connection.serving(sheet, effects.x_M)
    eta, needs_linear_method = check_degree(sheet, composite, loads, effects, n, is_first=True)
    first = replace(composite, is_linear=True) if needs_linear_method else composite
    sheet.heading("Bending at the section of maximum moment", 2)
    found = Ultimate(first, effects, eta, _check_sections(sheet, first, effects, n, is_first=True))
    for other, (name, numeral) in zip(loads.others, CASE_LABELS[1:], strict=False):
        assert other.case
        with sheet.section(f"Combination {numeral}: {other.case.name}", name, tag=numeral):
            found = _check_other(sheet, composite, other, other.case.name, found)
    return found


def _check_other(sheet: Sheet, composite: Composite, loads: Loads, name: str, found: Ultimate) -> Ultimate:
    """Check a further combination with snow, and return the results `found` so far with its own."""
    member, eta, kept = composite.member, found.eta, found.composite
    effects = replace(design_effects(sheet, loads.in_use(sheet)), name=name)
    check_shear(sheet, member.bare, effects.V_Ed, _stage(effects), member.rules.clauses.shear)
    n = composite.connection.serving(sheet, effects.x_M)
    needed, not_needed = "Composite action is required", "The steel alone resists this moment: no minimum degree"
    if sheet.branch(effects.M_Ed > member.bare.M_pl, needed, not_needed):
        own, needs_linear_method = check_degree(sheet, composite, loads, effects, n)
        eta = min(eta, own, key=lambda degree: degree.si)
        if needs_linear_method:
            composite = kept = replace(composite, is_linear=True)
    fewest = min(found.fewest, _check_sections(sheet, composite, effects, n), key=lambda studs: studs.size)
    return Ultimate(kept, found.effects, eta, fewest, [*found.others, effects])


def _stage(effects: Effects) -> str:
    """Return the start of the title of a check. It names the combination, if the beam has several."""
    return f"Composite, {effects.name}" if effects.name else "Composite"


def _check_sections(
    sheet: Sheet, composite: Composite, effects: Effects, n: Served, *, is_first: bool = False
) -> Served:
    """Check bending along the span, and return the studs of the critical section that has the fewest.

    Only the first combination has figures.
    """
    critical = [_check_peak(sheet, composite, effects, n, is_drawn=is_first)]
    critical += _check_point_loads(sheet, composite, effects, critical[0])
    if len(critical) > 1:
        sheet.heading("Between the critical sections", 2 if is_first else 3)
    between = _check_between(sheet, composite, effects, critical)
    if is_first:
        _draw(sheet, composite, effects, [*critical, *between])
    return min((section.n for section in critical), key=lambda studs: studs.size)


def _check_peak(sheet: Sheet, composite: Composite, effects: Effects, n: Served, *, is_drawn: bool) -> Checked:
    is_under_load = any(abs(at.si - effects.x_M.si) <= SAME_PLACE for _, at in effects.loading.points)
    V_Ed = effects.shear_at(sheet, effects.x_M, "V_Ed_M") if is_under_load else None
    M_Rd, blocks = _check_bending(sheet, composite, n, effects.M_Ed, V_Ed, f"{_stage(effects)}: bending")
    if is_drawn:
        where = "at maximum moment" if blocks else "for full shear connection, neglecting shear"
        draw_stress_blocks(sheet, composite.member.inputs, composite.section, blocks or composite.full, where)
    return Checked(effects.x_M.si, n, effects.M_Ed, M_Rd)


def _check_point_loads(sheet: Sheet, composite: Composite, effects: Effects, peak: Checked) -> list[Checked]:
    checked, L = [peak], composite.connection.span.si
    names: dict[str, float] = {}
    for number, load in enumerate(composite.member.inputs.point_loads, 1):
        if all(abs(load.at.si - x) > SAME_PLACE for x in (0, L, *(section.x for section in checked))):
            opposite = next((name for name, x in names.items() if abs(x + load.at.si - L) <= SAME_PLACE), "")
            if opposite and (sheet.draft or not effects.loading.is_symmetrical):
                opposite = ""
            name = f"load-{number}"
            names[name] = load.at.si
            with sheet.section(f"Bending at point load {number}", name, tag=f"P{number}", mirror_of=opposite):
                title = f"{_stage(effects)}: bending at point load {number}"
                checked.append(check_at(sheet, composite, effects, load.at, title))
    return checked[1:]


def _check_between(sheet: Sheet, composite: Composite, effects: Effects, critical: Sequence[Checked]) -> list[Checked]:
    """Check any sections that are needed between the critical ones. Print the worst in full, and return them all."""
    member, connection, L = composite.member, composite.connection, composite.connection.span.si
    is_even = allows_even_spacing(sheet, member.rules.clauses, M_pl=composite.full.M, M_pl_a=member.bare.M_pl)
    known = sorted({0, L, *(section.x for section in critical)})
    changes = (*connection.boundaries, *(end for patch in effects.loading.patches for end in patch[1:]))
    places = {round(change.si, 3) for change in changes}
    if not is_even or connection.boundaries:
        places |= {round((left + right) / 2 + 1e-9, 3) for left, right in itertools.pairwise(known)}
    places = {x for x in places if all(abs(x - other) > SAME_PLACE for other in known)}
    if not places:
        return []
    title = f"{_stage(effects)}: bending, intermediate section"
    trials = [check_at(Sheet(draft=True), composite, effects, constant(x, "m"), title) for x in sorted(places)]
    worst = max(trials, key=lambda trial: round((trial.M_Ed / trial.M_Rd).si, 9))
    studs = ("Stud resistance", "kN") if connection.is_mixed else ("Studs", "")
    columns = [("Position", "m"), studs, ("Moment", "kNm"), ("Resistance", "kNm")]
    rows = [
        (at.x, at.n.number.to() if at.n.number else at.n.force.to("kN"), at.M_Ed.to("kNm"), at.M_Rd.to("kNm"))
        for at in trials
    ]
    sheet.table("further-sections", "Intermediate sections", columns, rows, member.rules.clauses.critical_sections)
    with sheet.section("Governing intermediate section", "between", tag="int"):
        check_at(sheet, composite, effects, sheet.analysis("x", worst.x, "m", "Governing position, by search"), title)
    return trials


def check_at(sheet: Sheet, composite: Composite, effects: Case, x: Term, title: str) -> Checked:
    """Check bending at the position `x`, with the studs that serve it."""
    M_Ed, V_Ed = effects.at(sheet, x)
    clause = composite.clauses.critical_sections
    n = composite.connection.serving(sheet, x, clause=clause)
    degree_of_connection(sheet, composite, n)
    return Checked(x.si, n, M_Ed, _check_bending(sheet, composite, n, M_Ed, V_Ed, title).M_Rd)


def _check_bending(
    sheet: Sheet, composite: Composite, n: Served, M_Ed: Term, V_Ed: Term | None, title: str
) -> Resistance:
    resistance = bending_resistance(sheet, composite, n.force, V_Ed)
    if composite.member.bare.classes.section > 2:
        blocks = resistance.blocks or composite.by_equilibrium(sheet, n.force, "_cl").blocks
        assert blocks
        member, inputs = composite.member, composite.member.inputs
        beam_classes.require_plastic_class(
            sheet,
            member.rules.clauses,
            member.bare,
            blocks,
            d=inputs.studs.diameter,
            spread=inputs.least_stud_spread,
            s_max=composite.connection.s_max,
            in_transverse_ribs=bool(inputs.transverse_deck),
        )
    sheet.check("bending", M_Ed <= resistance.M_Rd, title, composite.clauses.partial_connection)
    return resistance


def _draw(sheet: Sheet, composite: Composite, effects: Effects, checked: Sequence[Checked]) -> None:
    if not sheet.is_printed:
        return
    curve, moment = _resistance_curve(composite), effects.loading.response.moment
    is_crossed = any(moment.at(x) > resistance for x, resistance in curve)
    if is_crossed and all((section.M_Ed <= section.M_Rd).holds for section in checked):
        sheet.note(
            "The moment exceeds the plotted resistance only away from the sections to be checked: "
            "ductile studs redistribute the shear between critical sections.",
            composite.clauses.even_spacing,
        )
    resistances = [(section.x, section.M_Rd.si) for section in checked]
    draw_composite(sheet, composite.member, effects, composite.connection, curve, resistances)


def _resistance_curve(composite: Composite) -> list[Point]:
    """Return (x, M_Rd) along the span, by equilibrium, without shear, and with each zone's studs spread evenly."""
    connection, L = composite.connection, composite.connection.span.si
    zones = [(zone.length.si, zone.studs.si * zone.P_Rd.si) for zone in connection.zones]
    everything, curve = sum(force for _, force in zones), []

    @cache
    def resistance(newtons: float) -> float:
        return composite.by_equilibrium(Sheet(draft=True), constant(newtons, "N")).M_Rd.si

    for x in sorted(
        {*(L * step / _CURVE_POINTS for step in range(_CURVE_POINTS + 1)), *(b.si for b in connection.boundaries)}
    ):
        left, reach = 0.0, x
        for length, force in zones:
            left += force * min(max(reach / length, 0), 1)
            reach -= length
        curve.append((x, resistance(round(max(min(left, everything - left), 0), 3))))
    return curve
