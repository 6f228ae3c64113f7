"""The degree of shear connection, and the minimum degree for which the studs count as ductile."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from calcsheets.calcs.composite_beam.connection import Served
from calcsheets.calcs.composite_beam.loads import Loads
from calcsheets.calcs.composite_beam.member import Member
from calcsheets.calcs.composite_beam.resistance import Composite
from calcsheets.calcs.composite_beam.rival_sections import LOCAL_LOAD_ADVICE, degree_at_local_load
from calcsheets.codes.en1994_1_1 import connection
from calcsheets.formulas.maths import ceil, floor, maximum, minimum, total
from calcsheets.formulas.term import Term
from calcsheets.members.span.effects import Effects, peak_position
from calcsheets.members.span.loading import SAME_PLACE, Loading
from calcsheets.sheet.citation import OWN_RULE
from calcsheets.sheet.sheet import Sheet

_STATIONS = 2000


def degree_of_connection(sheet: Sheet, composite: Composite, studs: Served, symbol: str = "eta") -> Term:
    """Write and return η, the degree of shear connection that `studs` provide."""
    return connection.degree(sheet, composite.clauses, symbol, force=studs.force, N_c_f=_full_force(composite))


def _full_force(composite: Composite) -> Term:
    """Return the slab force for full shear connection.

    If top stiffeners run along the beam, the concrete between them is continuous, so its force is included.
    """
    member, section, deck = composite.member, composite.section, composite.member.inputs.deck
    if not (deck and deck.stiffener_height and deck.direction == "parallel"):
        return composite.full.N_c
    return minimum(section.N_pl_a, section.N_c_max * member.above_crests / member.h_c)


class Degree(NamedTuple):
    """The degree of connection that decides the slip in service, and whether bending must take the linear method."""

    in_service: Term
    needs_linear_method: bool


def check_degree(
    sheet: Sheet, composite: Composite, loads: Loads, effects: Effects, n: Served, *, is_first: bool = False
) -> Degree:
    """Check the minimum degree of shear connection. The studs `n` serve the section of maximum moment.

    Only the first combination prints a guide to the number of studs.
    """
    member, is_mixed = composite.member, composite.connection.is_mixed
    clauses = member.rules.clauses
    is_needed = True
    if not is_mixed:
        n_f = ceil(_full_force(composite) / composite.connection.P_Rd)
        sheet.let("n_f", n_f, "", "Studs for full shear connection", clauses.partial_connection)
    eta = in_service = degree_of_connection(sheet, composite, n)
    if _peak_moves(loads, effects):
        n_0 = _studs_when_first_needed(Sheet(draft=True), composite, loads, effects)
        if not sheet.branch(
            effects.M_Ed > member.bare.M_pl, "Composite action is required", "The steel section alone is adequate"
        ):
            is_needed = False
            if n_0.size != n.size:
                words = "Slip is assessed at the maximum moment under the load that first needs composite action."
                sheet.note(words, OWN_RULE)
                n_0 = _studs_when_first_needed(sheet, composite, loads, effects)
                in_service = degree_of_connection(sheet, composite, n_0, "eta_0")
        elif n_0.size < n.size:
            sheet.note("Under a lower floor load the maximum moment moves to a section with fewer studs.", OWN_RULE)
            n_0 = _studs_when_first_needed(sheet, composite, loads, effects)
            eta = in_service = degree_of_connection(sheet, composite, n_0, "eta_0")
    if is_relaxed := _takes_lower_minimum(sheet, composite, eta):
        sheet.provide(
            "Studs central in their ribs, for the reduced minimum degree of shear connection.",
            name="studs-central-in-ribs",
        )
    eta_min = member.rules.least_connection(sheet, member.steel.f_y, is_relaxed)
    if is_first and not (sheet.draft or is_mixed):
        _guide(sheet, composite, effects.M_Ed, eta_min)
    case = f", {effects.name}" if effects.name else ""
    title, clause = f"Minimum degree of shear connection{case}", clauses.ductility
    if is_needed:
        check = sheet.check("connection", eta >= eta_min, title, clause, role="rule")
    else:
        check = sheet.rule("connection", eta >= eta_min, title, clause)
    if local := _degree_at_local_load(sheet, composite, loads, effects, eta):
        sheet.advise("local-connection", local >= eta_min, f"Shear connection at a local load{case}", LOCAL_LOAD_ADVICE)
    if check.verdict == "fail":
        sheet.require(
            eta >= eta_min,
            "Degree of shear connection for plastic design",
            clauses.ductility,
            name="there-are-enough-studs-for",
        )
    return Degree(in_service, is_relaxed)


def _guide(sheet: Sheet, composite: Composite, M_Ed: Term, eta_min: Term) -> None:
    """Write the degree of connection and the number of studs that the linear method needs, for information."""
    M_pl_a, M_pl_Rd = composite.member.bare.M_pl, composite.M_pl_Rd
    if (M_Ed <= M_pl_Rd).holds and (M_pl_Rd > M_pl_a).holds:
        share = maximum((M_Ed - M_pl_a) / (M_pl_Rd - M_pl_a), 0)
        eta_req = sheet.let("eta_req", share, "", "Degree required, linear method (guide)")
        studs = ceil(maximum(eta_req, eta_min) * _full_force(composite) / composite.connection.P_Rd)
        sheet.let("n_req", studs, "", "Studs required (guide)")


def _takes_lower_minimum(sheet: Sheet, composite: Composite, eta: Term) -> bool:
    """Return whether to use the lower minimum degree, which the code allows only with the linear method.

    If the engineer chose no method, it is used where the beam does not meet the general minimum.
    """
    inputs, rules, f_y = composite.member.inputs, composite.member.rules, composite.member.steel.f_y
    if not _suits_lower_minimum(composite):
        return False
    if "partial_connection" in inputs.model_fields_set:
        return composite.is_linear
    general, lower = (rules.least_connection(Sheet(draft=True), f_y, is_relaxed) for is_relaxed in (False, True))
    if (eta >= general).holds or (lower >= general).holds:
        return False
    sheet.note(
        f"The general minimum degree of {general.text} is not met. The deck and studs suit the lower minimum, "
        "so that is used, with the linear method for bending in place of the default.",
        rules.clauses.ductility,
    )
    return True


def _suits_lower_minimum(composite: Composite) -> bool:
    """Return whether the deck and studs are those for which the code gives its lower minimum degree."""
    inputs, deck = composite.member.inputs, composite.member.inputs.transverse_deck
    if not (deck and inputs.deck_runs_on and inputs.studs.is_single):
        return False
    conditions = (
        # Ribs are counted over the span too, or short zones could each leave part of one empty.
        total(zone.studs for zone in composite.connection.zones) >= floor(inputs.span / deck.pitch),
        *(zone.studs >= floor(zone.length / deck.pitch) for zone in composite.connection.zones),
    )
    d, h_sc = inputs.studs.diameter, inputs.studs.height
    is_suited = connection.suits_relaxed_minimum(deck.depth, deck.width_for_studs, diameter=d, height=h_sc)
    return is_suited and all(condition.holds for condition in conditions)


def _degree_at_local_load(sheet: Sheet, composite: Composite, loads: Loads, effects: Effects, eta: Term) -> Term | None:
    """Return the equivalent degree under the worst local load, if that is less than `eta`."""
    if effects.loading.is_uniform:
        return None
    # A lower floor load flattens the moment diagram, so the worst is the lowest that needs composite action.
    w_0, w_Ed = _least_uniform_load(composite.member, loads, effects), effects.loading.uniform
    is_lighter = bool(w_Ed and w_0 < w_Ed.si * (1 - 1e-9))

    def loading_on(on: Sheet) -> Loading:
        if not is_lighter:
            return effects.loading
        description = "Uniform load that first requires composite action"
        return replace(effects.loading, uniform=on.analysis("w_Ed_F", w_0 / 1e3, "kN/m", description))

    def degree_at(on: Sheet, x: Term) -> Term:
        return degree_of_connection(on, composite, composite.connection.serving(on, x, "_x"), "eta_x")

    return degree_at_local_load(sheet, loading_on, degree_at, eta)


def _peak_moves(loads: Loads, effects: Effects) -> bool:
    """Return whether the position of the maximum moment depends on the uniform finishes and imposed load."""
    return bool(loads.of("finishes", "imposed").uniform) and abs(effects.x_M.si - loads.span.si / 2) > SAME_PLACE


def _studs_when_first_needed(sheet: Sheet, composite: Composite, loads: Loads, effects: Effects) -> Served:
    """Return the studs that serve the maximum moment under the lowest uniform load that needs composite action.

    Uniform load moves the maximum towards midspan, where more studs serve it, so a lower load can be the worse case.
    """
    least = _least_uniform_load(composite.member, loads, effects)
    w_0 = sheet.analysis("w_Ed_0", least / 1e3, "kN/m", "Uniform load that first requires composite action")
    x_0 = peak_position(sheet, "x_M_0", replace(effects.loading, uniform=w_0))
    return composite.connection.serving(sheet, x_0, "_M_0")


def _least_uniform_load(member: Member, loads: Loads, effects: Effects) -> float:
    """Return the uniform load in N/m at which the steel alone reaches M_pl, but at least the design self-weight."""
    L, self_weight = loads.span.si, loads.of("self_weight").uniform
    assert self_weight
    others = replace(effects.loading, uniform=None).response.moment
    xs = np.union1d(np.linspace(0, L, _STATIONS + 1), others.breaks)
    xs = xs[(xs > SAME_PLACE) & (xs < L - SAME_PLACE)]
    fills_the_steel = float(((member.bare.M_pl.si - others.sample(xs)) / (xs * (L - xs) / 2)).min())
    return max(
        fills_the_steel, member.rules.combination(Sheet(draft=True), while_concreting=False).gamma_G.si * self_weight.si
    )
