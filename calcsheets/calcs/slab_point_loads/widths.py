"""Chooses the effective widths. Wide strips help the checks along the span; narrow ones need less
transverse steel.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from calcsheets.calcs.slab_point_loads import effects, tested
from calcsheets.calcs.slab_point_loads.build_up import LoadedSlab
from calcsheets.calcs.slab_point_loads.cases import Spread, state_x
from calcsheets.calcs.slab_point_loads.fields import BendingField, ShearBondField, ShearField, TransverseField
from calcsheets.calcs.slab_point_loads.inputs import SlabPointLoads
from calcsheets.calcs.slab_point_loads.layouts import Layout
from calcsheets.calcs.slab_point_loads.longitudinal import bond_resistance
from calcsheets.calcs.slab_point_loads.resistances import ShearResistance, sagging_at
from calcsheets.calcs.slab_point_loads.spreads import SpanCheck, least_spread, slab_spread, tested_spread
from calcsheets.calcs.slab_point_loads.transverse import check_transverse, mesh_utilisation
from calcsheets.codes.en1994_1_1.concentrated_loads import TRANSVERSE_STEEL, WIDTHS, shear_span
from calcsheets.codes.en1994_1_1.slab_bond import Connection
from calcsheets.formulas.maths import constant
from calcsheets.formulas.term import Term
from calcsheets.sheet.citation import OWN_RULE
from calcsheets.sheet.sheet import Sheet

_DEPEND_ON_WIDTHS = (
    *("bending.moment", "bond.longitudinal-shear", "shear.vertical", "shear.crushing.ribs", "transverse.bending"),
    *("service.total-deflection", "service.imposed-deflection", "fire.bending"),
)


@dataclass(frozen=True)
class Fields:
    """Each effect in every layout. A list is empty where its check is not made.

    `service_and_fire` are checked elsewhere, but the widths must serve for them too.
    """

    bending: list[BendingField]
    bond: list[ShearBondField]
    shear: list[ShearField]
    crushing: list[ShearField]
    transverse: list[TransverseField]
    service_and_fire: Sequence[SpanCheck]

    def along_span(self, inputs: SlabPointLoads) -> list[SpanCheck]:
        """Return each check along the span that is made."""
        checks = [
            SpanCheck(self.bending, tested.in_bending(inputs)),
            SpanCheck(self.bond, tested.in_bond(inputs)),
            SpanCheck(self.shear),
            SpanCheck(self.crushing),
            *self.service_and_fire,
        ]
        return [check for check in checks if check.fields]


def make_fields(
    inputs: SlabPointLoads,
    slab: LoadedSlab,
    layouts: Sequence[Layout],
    w: Term,
    connection: Connection | str,
    shear: ShearResistance,
    service_and_fire: Sequence[SpanCheck],
) -> Fields:
    """Return the fields of every effect in every layout, for the search."""

    def at_supports(limit: Term, reduced: bool) -> list[ShearField]:
        return [ShearField(slab, layout, w, limit, right, reduced) for layout in layouts for right in (False, True)]

    def sagging(sheet: Sheet, at: Term) -> Term:
        assert not isinstance(connection, str)
        return sagging_at(sheet, connection, slab.span.L, at).M_Rd

    def bond(sheet: Sheet, M: Term, V: Term) -> Term:
        return bond_resistance(sheet, inputs, slab, shear_span(sheet, M, V))

    return Fields(
        bending=[] if isinstance(connection, str) else [BendingField(slab, layout, w, sagging) for layout in layouts],
        bond=[ShearBondField(slab, layout, w, bond) for layout in layouts] if inputs.by_m_k and inputs.deck.m else [],
        shear=at_supports(shear.V_Rd, reduced=bool(shear.V_max)),
        crushing=at_supports(shear.V_max, reduced=False) if shear.V_max else [],
        transverse=[TransverseField(slab, layout) for layout in layouts],
        service_and_fire=service_and_fire,
    )


def choose_spread(sheet: Sheet, inputs: SlabPointLoads, slab: LoadedSlab, fields: Fields) -> tuple[Term, bool]:
    """Return the spread factor, and whether a search found it."""
    layout = fields.transverse[0].layout
    free = next((load for load in layout.loads if not load.load.chosen_width), None)
    moving = " Moving loads are stepped along the span, to 1 mm, for each check." if layout.is_moving else ""
    method = f"Each strip is a simple span, with $x$ from its left end. Where widths overlap, loads add.{moving}"
    if not free:
        sheet.note(f"Specified widths are used, up to the code's maximum. {method}", WIDTHS)
        return constant(1), False
    sheet.note(f"Widths run from the stiff bearing ($r$ = 0) to the code's maximum ($r$ = 1). {method}", WIDTHS)
    spread = inputs.spread or _found_spread(sheet, inputs, slab, fields)
    x = sheet.let("x_mid", slab.span.L / 2, "m", "Midspan") if free.moves else state_x(sheet, free, free.x)
    effects.place_load(sheet, slab.span, free, x, y=None, spread=spread)
    return spread, bool(fields.bending and not inputs.spread)


def _found_spread(sheet: Sheet, inputs: SlabPointLoads, slab: LoadedSlab, fields: Fields) -> Term:
    if not fields.bending:
        return sheet.given("r", 1, "", "Spread factor: bending is not checked", WIDTHS, default=True)
    spread = slab_spread(fields.along_span(inputs), lambda r: mesh_utilisation(inputs, slab, fields.transverse, r))
    description = "Spread factor that balances the checks along and across the ribs, by search"
    return sheet.analysis("r", spread, "", description, OWN_RULE, key=True)


def _minimum_spread(checks: Sequence[SpanCheck], found: float) -> float | None:
    """Return the least spread that passes along the span: one for all checks, unless that exceeds the one `found`."""
    together = least_spread([field for check in checks for field in check.fields])
    if together is not None and together <= found:
        return together
    apart = [least_spread(check.fields) for check in checks]
    if None in apart:
        return None
    widest = max(spread or 0 for spread in apart)
    return widest if together is None or widest <= found else together


def state_reserve(sheet: Sheet, inputs: SlabPointLoads, slab: LoadedSlab, fields: Fields, spread: Term) -> Term | None:
    """Write the utilisation at the optimum `spread`, and the transverse steel that the narrowest widths need.

    Returns that area of steel, or None if no mesh of this depth would make the slab pass.
    """
    checks = fields.along_span(inputs)
    required, least = None, _minimum_spread(checks, spread.si)
    if least is not None:
        least = tested_spread(checks, least) or least
        required = check_transverse(Sheet(draft=True), inputs, slab, fields.transverse, Spread(constant(least)))
    if sheet.cannot_pass and not required:
        return None
    with sheet.section("Reserve and minimum steel", "reserve"):
        if not sheet.cannot_pass:
            r = sheet.let("r_opt", spread, "", "Optimum spread factor")
            highest = max(check.utilisation or 0 for check in sheet.checks if check.id in _DEPEND_ON_WIDTHS)
            U = sheet.analysis("U", highest, "", "Maximum utilisation with $r_opt$", uses=[r])
            sheet.check("utilisation", U <= 1, "Slab at the optimum effective widths", OWN_RULE, role="non-governing")
        if not required or least is None:
            return None
        r = sheet.analysis("r_min", least, "", "Minimum spread factor that passes along the span, by search", OWN_RULE)
        description = "Transverse steel required with $r_min$"
        return sheet.analysis("A_t_min", required.to("mm2/m"), "mm2/m", description, TRANSVERSE_STEEL, uses=[r])
