"""The `slab-point-loads` kind of calc, and the order of its sheet."""

from dataclasses import replace
from pathlib import Path

from calcsheets.calcs.slab_point_loads import deflection, longitudinal, resistances, summary, tested
from calcsheets.calcs.slab_point_loads.build_up import build_up
from calcsheets.calcs.slab_point_loads.cases import Spread
from calcsheets.calcs.slab_point_loads.fire import Fire, TabulatedFire
from calcsheets.calcs.slab_point_loads.inputs import SlabPointLoads
from calcsheets.calcs.slab_point_loads.layouts import find_layouts
from calcsheets.calcs.slab_point_loads.loads import concentrated_loads, uniform_load, with_screed_weighed
from calcsheets.calcs.slab_point_loads.punching import check_punching
from calcsheets.calcs.slab_point_loads.reactions import record_reaction
from calcsheets.calcs.slab_point_loads.register import REGISTER
from calcsheets.calcs.slab_point_loads.spreads import SpanCheck
from calcsheets.calcs.slab_point_loads.transverse import check_transverse
from calcsheets.calcs.slab_point_loads.widths import choose_spread, make_fields, state_reserve
from calcsheets.codes.en1994_1_1.concentrated_loads import require_shallow_ribs
from calcsheets.codes.en1994_1_1.slab_detailing import DetailingRules
from calcsheets.kit.kind import CalcKind
from calcsheets.members.floor.eurocode import EurocodeSlab
from calcsheets.members.floor.section_sketch import section_sketch
from calcsheets.members.floor.snow import check_slab_wind, settle_weather
from calcsheets.members.floor.wording import listed
from calcsheets.members.span.weather import rule_out_weather
from calcsheets.sheet.sheet import Sheet


def write(sheet: Sheet, inputs: SlabPointLoads) -> None:
    """Write the slab's loads and resistances, choose the effective widths, and check each effect at its worst."""
    sheet.account_for(REGISTER)
    _state_scope(sheet, inputs)
    settle_weather(sheet, inputs.loads)
    rule_out_weather(sheet, inputs.loads.category, snow=inputs.loads.snow, wind=inputs.loads.wind)
    with sheet.section("Section and materials", "section"):
        slab = build_up(sheet, inputs)
        sketch = replace(section_sketch(inputs.slab, inputs.deck, inputs.bars), height=22)
        sheet.figure("section", "Section through the ribs", sketch)
    setting = EurocodeSlab(inputs, slab, slab.concrete, inputs.factors)
    _require_scope(sheet, inputs, setting)
    with sheet.section("Design loads", "design"):
        inputs = with_screed_weighed(sheet, inputs)
        uniform = uniform_load(sheet, inputs, slab)
        w, loads = uniform.w_Ed, concentrated_loads(sheet, inputs, slab.span)
        record_reaction(sheet, inputs)
        layouts = find_layouts(sheet, inputs, loads, slab.span)
    check_slab_wind(sheet, inputs.loads, uniform.loading.g_k, inputs.factors)
    summary.describe(sheet, inputs, uniform.loading, loads)
    with sheet.section("Section resistances and stiffness", "resistance"):
        plastic = setting.plastic_section(sheet, slab.f_cd, slab.A_s)
        connection = resistances.connection(sheet, inputs, setting, plastic)
        shear = resistances.shear_resistance(sheet, inputs, setting, slab)
        EI = deflection.stiffness(sheet, setting)
    in_service = deflection.deflection_cases(inputs, slab, layouts, uniform.loading, EI)
    fire: Fire | TabulatedFire | None = None
    if inputs.fire and inputs.fire_table:
        fire = TabulatedFire(inputs, slab, uniform, inputs.fire_table, period=inputs.fire)
    elif inputs.fire:
        fire = Fire(setting, plastic, uniform, period=inputs.fire)
    in_fire = fire.case(sheet, slab, layouts) if fire else None
    hot = in_fire.fields if in_fire and in_fire.is_in_scope else []
    others = [SpanCheck(case.fields, case.is_tested) for case in in_service if case.is_limited or case.is_tested]
    fields = make_fields(inputs, slab, layouts, w, connection, shear, service_and_fire=[*others, SpanCheck(hot)])
    with sheet.section("Effective widths", "widths", tag="ref"):
        r, is_searched = choose_spread(sheet, inputs, slab, fields)
    spread = Spread(r, is_searched)
    with sheet.section("Longitudinal bending", "bending", tag="b"):
        in_bending = spread.for_check(sheet, fields.bending, tested.in_bending(inputs))
        summary.draw_plan(sheet, fields, in_bending.r)
        longitudinal.check_bending(sheet, inputs, slab, fields.bending, connection, w, in_bending)
    if inputs.by_m_k:
        with sheet.section("Longitudinal shear: m-k method", "bond", tag="mk"):
            longitudinal.check_m_k(sheet, inputs, slab, fields.bond, w, spread)
    with sheet.section("Vertical shear", "shear", tag="v"):
        reaction = longitudinal.check_shear(sheet, inputs, fields.shear, shear, w, spread)
        if shear.V_max:
            with sheet.section("Crushing of the ribs", "crushing", tag="c"):
                reaction = longitudinal.check_crushing(sheet, inputs, fields.crushing, shear.V_max, w, spread)
    with sheet.section("Transverse bending", "transverse", tag="t"):
        required = check_transverse(sheet, inputs, slab, fields.transverse, spread)
    with sheet.section("Punching", "punching", tag="pun"):
        check_punching(sheet, inputs, slab, layouts, shear.f_strut)
    with sheet.section("Deflection", "service"):
        deflection.check_deflections(sheet, inputs, slab, in_service, EI, spread)
    if fire:
        with sheet.section("Fire", "fire", tag="fi"):
            fire.check(sheet, in_fire, spread)
    with sheet.section("Detailing", "detailing"):
        DetailingRules().check_depths(sheet, inputs.slab.depth, slab.h_t)
    if is_searched and not sheet.draft:
        required = state_reserve(sheet, inputs, slab, fields, r)
    summary.conclude(sheet, inputs, slab, required=required, uniform=spread.lines["V_w"], peak=reaction)


def _state_scope(sheet: Sheet, inputs: SlabPointLoads) -> None:
    sheet.assume(
        "The slab is simply supported and fully loaded, at full strength, with any props removed.",
        name="simply-supported",
    )
    if "continuity" not in inputs.model_fields_set:
        sheet.assume("The slab is a single or an end span.", name="single-or-end-span")
    if presumed := _presumed_facts(inputs):
        sheet.assume(f"Defaults to be confirmed: {listed(presumed)}.", name="unstated-facts")
    if not inputs.deck.stiffener_height:
        sheet.assume("The deck has no top stiffener.", name="no-top-stiffener")
    if not inputs.by_partial_connection:
        sheet.assume("Shear bond is checked by the m-k method alone.", name="m-k-method-only")
    if inputs.is_moving:
        turns, direction = "facing either way", "and-turn"
        if inputs.turning is False:
            turns, direction = "without turning", "without-turning"
        loads, group = "The loads move", "all-loads-move"
        if inputs.is_mixed:
            loads, group = "The moving loads travel", "some-loads-move"
        sheet.assume(
            f"{loads} as one set, {turns}, at least $e_0$ from any edge or opening.",
            name=f"{group}-{direction}",
        )
        if inputs.is_mixed:
            sheet.assume(
                "They may stand anywhere else, even on the bearing of a fixed load.", name="moving-loads-overlap-fixed"
            )
        else:
            sheet.assume(
                "No fixed concentrated load, such as a wall, stands on the span with them.", name="no-fixed-loads"
            )
        unsaid = [load for load in inputs.line_loads if inputs.moves(load) and not load.placement]
        walls = [load for load in unsaid if not load.imposed.si]
        # Walls alone keep their distances apart, so their true position is among those that are tried.
        if walls and len(inputs.entries) > len(walls):
            sheet.leave_open(
                "load-patterns",
                "A permanent line load moves with the other loads. If it is a wall, they may come closer. "
                "Give it placement: fixed, or placement: moving.",
            )
    if inputs.screed.si:
        sheet.assume(
            "The screed is hard enough to spread a load, and its weight is among the finishes.",
            name="screed-spreads-load",
        )
    sheet.exclude(
        "The deck as formwork, cracking and bearings: see the slab's own calc.", name="formwork-cracking-and-bearings"
    )
    sheet.exclude(
        "The concentrated load of the category of use, unless it is among the loads: see the slab's own calc.",
        name="category-concentrated-load",
    )
    if inputs.loads.concentrated and inputs.loads.concentrated.si:
        sheet.assume("The concentrated load of the floor is not used here.", name="inputs-set-aside")
    if not inputs.fire:
        sheet.exclude("Fire resistance.", name="fire")
    sheet.exclude(
        "Impact, braking, vibration and fatigue; the supporting beams.",
        name="dynamic-effects-and-beams",
    )


def _presumed_facts(inputs: SlabPointLoads) -> list[str]:
    """Return the physical facts that the file leaves at a usual value, which may not be the safe one."""
    slab, bars = inputs.slab, inputs.bars
    facts = {
        "mesh cover": slab.mesh and slab.mesh_cover.is_default,
        "mesh strength": slab.mesh and slab.mesh_strength.is_default,
        "bar strength": bars and bars.yield_strength.is_default,
        "concrete unit weight": not (slab.self_weight or slab.unit_weight),
        "deck weight": not (slab.self_weight or inputs.deck.weight),
    }
    return [fact for fact, is_presumed in facts.items() if is_presumed]


def _require_scope(sheet: Sheet, inputs: SlabPointLoads, setting: EurocodeSlab) -> None:
    sheet.heading("Limits of the method", 2)
    setting.require_scope(sheet)
    require_shallow_ribs(sheet, inputs.deck.depth, inputs.slab.depth)
    if not (has_a_rib := inputs.slab_width >= inputs.deck.pitch).holds:
        sheet.require(has_a_rib, "Minimum slab width: one rib", name="slab-is-at-least-one")


KIND = CalcKind(
    "slab-point-loads",
    "Composite slab under concentrated loads",
    SlabPointLoads,
    write,
    Path(__file__).with_name("starter.yaml"),
    omits_unused=True,
)
