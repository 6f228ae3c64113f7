"""Bending, shear bond and vertical shear along the span, each at its worst position."""

import math
from collections.abc import Sequence

from calcsheets.calcs.slab_point_loads import cases, effects, tested
from calcsheets.calcs.slab_point_loads.build_up import LoadedSlab
from calcsheets.calcs.slab_point_loads.fields import BendingField, ShearBondField, ShearField, shear_spans
from calcsheets.calcs.slab_point_loads.figures import moment_chart
from calcsheets.calcs.slab_point_loads.inputs import SlabPointLoads
from calcsheets.calcs.slab_point_loads.resistances import ShearResistance, sagging_at
from calcsheets.calcs.slab_point_loads.search import moment_diagrams
from calcsheets.codes.en1992_1_1.bending import deepest_block
from calcsheets.codes.en1992_1_1.shear import NEAR_SUPPORT
from calcsheets.codes.en1994_1_1.concentrated_loads import SHEAR_SPAN, shear_span
from calcsheets.codes.en1994_1_1.slab_bond import EVERY_SECTION, M_K, Connection, m_k_resistance
from calcsheets.codes.en1994_1_1.slabs import SAGGING, VERTICAL_SHEAR
from calcsheets.formulas.maths import maximum, minimum, total
from calcsheets.formulas.term import Term
from calcsheets.members.floor.eurocode import offer_mean_width
from calcsheets.members.floor.tested_range import require_tested_range, require_tested_shear_span
from calcsheets.sheet.citation import OWN_RULE
from calcsheets.sheet.sheet import Sheet

_M_K_TITLE = "Longitudinal shear, m-k method"


def check_bending(
    sheet: Sheet,
    inputs: SlabPointLoads,
    slab: LoadedSlab,
    fields: Sequence[BendingField],
    connection: Connection | str,
    w: Term,
    spread: cases.Spread,
) -> None:
    """Check bending at the critical section. A `connection` that is text is the reason why it is not checked."""
    is_partial, deck = inputs.by_partial_connection, inputs.deck
    title = "Longitudinal bending and shear bond" if is_partial else "Longitudinal bending"
    clause = EVERY_SECTION if is_partial else SAGGING
    if isinstance(connection, str):
        sheet.not_checked("moment", title, connection, clause)
        return
    worst, span = cases.state_worst(sheet, fields, spread), slab.span
    at = sheet.analysis("x", worst.station, "m", "Critical section, for maximum $M_Ed$/$M_Rd$", clause)
    M_Ed = sheet.let("M_Ed", cases.moment_along(sheet, worst, spread, w=w, at=at), "kNm/m", "Design moment")
    if not sheet.draft:
        chart = moment_chart(worst, spread.r.si, at, M_Ed)
        sheet.figure("diagram", "Design moment and resistance along the critical strip", chart)
    if connection.bars and inputs.bars:
        # The search relied on the bars at every section, and the stress block is deepest at midspan.
        d_s, f_sk = connection.bars.d_s, inputs.bars.yield_strength
        x_max = deepest_block(sheet, d_s, f_sk, inputs.factors.gamma_S, slab.concrete)
        sheet.require(
            connection.block_at_midspan(sheet, span.L) <= x_max, "Bars yield", name="bars-yield-before-the-concrete"
        )
    if is_partial and deck.tested_shear_span_max:
        shorter = shear_spans(moment_diagrams(worst, spread.r.si)[1])[0]
        description = "Shear span: maximum moment / end shear"
        L_s = sheet.analysis("L_s", 1000 * shorter, "mm", description, SHEAR_SPAN, uses=[M_Ed])
        require_tested_shear_span(sheet, deck, L_s, on_line=False)
    M_Rd = sagging_at(sheet, connection, span.L, at).M_Rd
    sheet.check("moment", M_Ed <= M_Rd, title, clause)


def bond_resistance(sheet: Sheet, inputs: SlabPointLoads, slab: LoadedSlab, L_s: Term) -> Term:
    """Write and return the longitudinal shear resistance by the m-k method, for the shear span L_s."""
    gamma = inputs.factors.gamma_VS
    return m_k_resistance(sheet, inputs.deck, A_p=slab.deck.A_p, d_p=slab.d_p, L_s=L_s, gamma=gamma, clause=M_K)


def check_m_k(
    sheet: Sheet,
    inputs: SlabPointLoads,
    slab: LoadedSlab,
    fields: Sequence[ShearBondField],
    w: Term,
    spread: cases.Spread,
) -> None:
    """Check longitudinal shear by the m-k method. Without m and k, the calc is incomplete."""
    deck, span = inputs.deck, slab.span
    if not fields:
        sheet.not_checked("longitudinal-shear", _M_K_TITLE, "Ask the maker for the deck's m and k.", M_K)
        return
    spread = spread.for_check(sheet, fields, tested.in_bond(inputs))
    worst = cases.state_worst(sheet, fields, spread)
    at = sheet.analysis("x", worst.station, "m", "Section of maximum moment")
    M_w, V_w = effects.uniform_moment(sheet, w, span.L, at), effects.uniform_shear(sheet, w, span.L)

    def moment_and_reactions(load: effects.LoadOnSpan) -> list[Term]:
        width = effects.bending_strip(sheet, span, load)
        reactions = [effects.reaction(span, load, width, at_right) for at_right in (False, True)]
        return [effects.moment(sheet, span, load, at, width), *reactions]

    loads = cases.several_effects_along(sheet, worst, spread, moment_and_reactions)
    moment, left, right = map(total, zip([M_w, V_w, V_w], *loads, strict=True))
    M_Ed = sheet.let("M_Ed", moment, "kNm/m", "Maximum moment")
    V_1 = sheet.let("V_1", left, "kN/m", "Shear, left support")
    V_2 = sheet.let("V_2", right, "kN/m", "Shear, right support")
    # The utilisation is proportional to 1 / (m A_p / M + k / V), so the sign of k says which end is the worse.
    if is_lower_worse := bool(deck.k and deck.k.si < 0):
        V_Ed = sheet.let("V_Ed", minimum(V_1, V_2), "kN/m", "Lower shear, critical as $k$ is negative", OWN_RULE)
    else:
        V_Ed = sheet.let("V_Ed", maximum(V_1, V_2), "kN/m", "Design shear")
    L_s = shear_span(sheet, M_Ed, V_Ed)
    require_tested_range(sheet, deck, inputs.slab, slab.concrete.f_ck)
    require_tested_shear_span(sheet, deck, L_s)
    if is_lower_worse:
        require_tested_shear_span(sheet, deck, M_Ed / maximum(V_1, V_2))
    sheet.check("longitudinal-shear", V_Ed <= bond_resistance(sheet, inputs, slab, L_s), _M_K_TITLE, M_K)


def check_shear(
    sheet: Sheet,
    inputs: SlabPointLoads,
    fields: Sequence[ShearField],
    shear: ShearResistance,
    w: Term,
    spread: cases.Spread,
) -> Term:
    """Check vertical shear at the worse support, and return V_Ed, the design shear."""
    V_Ed = _shear(sheet, inputs, fields, w, spread)
    check = sheet.check("vertical", V_Ed <= shear.V_Rd, "Vertical shear", VERTICAL_SHEAR)
    offer_mean_width(sheet, check, V_Ed, shear.V_Rd_mean)
    return V_Ed


def check_crushing(
    sheet: Sheet, inputs: SlabPointLoads, fields: Sequence[ShearField], V_max: Term, w: Term, spread: cases.Spread
) -> Term:
    """Check crushing of the ribs with no load reduced, and return V_Ed, that design shear."""
    V_Ed = _shear(sheet, inputs, fields, w, spread, lead="Loads are not reduced.")
    sheet.check("ribs", V_Ed <= V_max, "Crushing of the ribs at a support", NEAR_SUPPORT)
    return V_Ed


def _shear(
    sheet: Sheet, inputs: SlabPointLoads, fields: Sequence[ShearField], w: Term, spread: cases.Spread, lead: str = ""
) -> Term:
    spread = spread.for_check(sheet, fields)
    worst = cases.state_worst(sheet, fields, spread, lead)
    field = worst.field
    assert isinstance(field, ShearField)
    parts = [spread.lines.setdefault("V_w", effects.uniform_shear(sheet, w, field.slab.span.L))]
    cap = None
    if math.isfinite(worst.cap):
        typed = [each for _, entry in inputs.entries for each in (entry.spacing_y, entry.spacing_x)]
        spacing = cases.state_length(sheet, "s", worst.cap, "m", "Width limited to the load spacing", typed, OWN_RULE)
        cap = spread.lines.setdefault(("s", worst.cap), spacing)
    parts += cases.effects_along(
        sheet, worst, spread, lambda load: effects.shear(sheet, field.slab, load, field.at_right, field.reduced, cap)[0]
    )
    description = "Design shear, right end" if field.at_right else "Design shear, left end"
    return sheet.let("V_Ed", total(parts), "kN/m", description)
