"""The beam's section and elevation, and its moment, shear and deflection over all load cases."""

from collections.abc import Sequence
from dataclasses import replace

from calcsheets.calcs.steel_beam.inputs import SteelBeam, Tube
from calcsheets.calcs.steel_beam.rules import Member
from calcsheets.formulas.term import Term
from calcsheets.mechanics.beam import Beam, Force
from calcsheets.mechanics.diagram import Diagram
from calcsheets.mechanics.envelope import Effect, Envelope
from calcsheets.members.diagrams import Limit, diagram_chart
from calcsheets.members.span.cases import DesignCases
from calcsheets.members.span.effects import Case
from calcsheets.members.span.figures import built_elevation
from calcsheets.members.span.reactions import lettered_supports
from calcsheets.members.steel.buckling import Unrestrained
from calcsheets.sheet.figures import Dimension, Label, Line, Series, Shape, Sketch, SketchItem, rounded_rectangle
from calcsheets.sheet.sheet import Sheet


def draw_hollow_section(sheet: Sheet, tube: Tube) -> None:
    """Draw the dimensioned cross-section of a hollow section."""
    h, b, t, is_round = tube
    size = sheet.convention.size
    if is_round:
        outer, inner = h / 2, h / 2 - t
    else:
        outer, inner = 1.5 * t, t
    items: list[SketchItem] = [
        Shape(rounded_rectangle(b, h, outer), "steel"),
        Shape(rounded_rectangle(b - 2 * t, h - 2 * t, inner), "void"),
        Dimension((-b / 2, -h / 2), (-b / 2, h / 2), size(h), "left"),
        Label((b / 2, 0), f"$t$ = {sheet.convention.text(t, 'mm')}", "right"),
    ]
    if not is_round:
        items.append(Dimension((-b / 2, -h / 2), (b / 2, -h / 2), size(b)))
    sheet.figure("section", f"Cross-section ({sheet.convention.unit('mm').text})", Sketch(items, height=24))


def draw_elevation(sheet: Sheet, inputs: SteelBeam, design: DesignCases) -> None:
    """Draw the beam with its design loads, supports and lateral restraints."""
    loading, restraints = design.full, [at.si for at in inputs.restraint_positions]
    L, nodes = loading.span.si, list(loading.nodes)
    size = L / 80
    items: list[SketchItem] = [Line([(0, 0), (L, 0)], "heavy")]
    items += [Line([(at - size, -up), (at + size, up)]) for at in restraints for up in (size, -size)]
    items += [Label((nodes[node], 0), letter, "below") for letter, node in lettered_supports(loading).items()]
    caption = "Design loads"
    if restraints:
        caption += ", and restraints (×)"
    if any(loading.end_moments):
        caption += "; end moments not shown"
    sheet.figure(
        "elevation", caption, built_elevation(loading, items, 0, restraints, convention=sheet.convention), key=True
    )


def draw_diagrams(sheet: Sheet, design: DesignCases, M_c_Rd: Term, lengths: Sequence[Unrestrained]) -> None:
    """Draw the design moment and shear, with `M_c_Rd` and the buckling resistance of each unrestrained length."""
    cases = design.cases
    along, unit, force = map(sheet.convention.unit, ("m", "kNm", "kN"))
    signs = []
    if any(case.sags for case in cases):
        signs.append(1)
    if any(case.hogs for case in cases):
        signs.append(-1)
    limits, reach = [Limit(M_c_Rd, tuple(signs))], max((length.M_b_Rd.si for length in lengths), default=0)
    moments = diagram_chart(_source(cases, "moment"), "moment", unit, limits, along, height=26, reach=reach)
    steps = []
    for length in lengths:
        sign = 1 if length.case.loading.response.moment.peak(0, length.start, length.end).value > 0 else -1
        points = [(x / along.scale, sign * length.M_b_Rd.to(unit)) for x in (length.start, length.end)]
        steps.append(Series(points, f"${length.M_b_Rd.symbol}$", "dotted"))
    shears = diagram_chart(_source(cases, "shear"), "shear", force, along=along, height=18)
    caption = "Envelopes of design moment and shear" if len(cases) > 1 else "Design moment and shear"
    sheet.figure("diagrams", caption, replace(moments, series=[*moments.series, *steps]), shears)


def draw_deflection(sheet: Sheet, member: Member, cases: Sequence[Case]) -> None:
    """Draw the deflection under total load, or its envelope if there are several `cases`."""
    loading = cases[0].loading
    source = _source(cases, "deflection", member.E.si * member.I.si)
    shown = sheet.convention.unit
    chart = diagram_chart(source, "deflection", shown("mm"), along=shown("m"), height=20)
    subject = "Envelope of deflection" if len(cases) > 1 else "Deflection"
    caption = f"{subject} under total load"
    sheet.figure("deflection", caption, chart, full_only=loading.is_uniform)


def _source(cases: Sequence[Case], effect: Effect, EI: float = 1) -> Diagram | Envelope:
    first = cases[0].loading
    beam = replace(first.supports or Beam([first.span.si]), EI=EI)
    groups = [[*case.loading.loads, *case.loading.couples] for case in cases]
    if len(groups) == 1:
        diagram: Diagram = getattr(beam.analyse(groups[0]), effect)
        return diagram
    # Zero forces make the envelope take a point at each step in the shear.
    return Envelope(beam, [Force(at.si, 0) for case in cases for _, at in case.loading.points], one_of=groups)
