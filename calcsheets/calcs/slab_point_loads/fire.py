"""The slab in fire. Its resistance is constant along the span, so it is checked for an equivalent uniform
load.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from calcsheets.calcs.slab_point_loads.build_up import LoadedSlab
from calcsheets.calcs.slab_point_loads.cases import Spread, moment_along, state_worst
from calcsheets.calcs.slab_point_loads.fields import BendingField
from calcsheets.calcs.slab_point_loads.inputs import SlabPointLoads
from calcsheets.calcs.slab_point_loads.layouts import Layout
from calcsheets.codes.en1990 import load_in_fire
from calcsheets.formulas.maths import constant, maximum
from calcsheets.formulas.term import Term
from calcsheets.members.floor.eurocode import EurocodeSlab, PlasticSection, SlabSpan
from calcsheets.members.floor.fire import check_fire, imposed_share
from calcsheets.members.floor.fire_table import TABLE, FireTable, check_fire_table
from calcsheets.sheet.sheet import Sheet


@dataclass(frozen=True)
class FireCase:
    """The uniform load in fire, and the bending fields. Unless `is_in_scope`, fire does not affect the widths."""

    w: Term
    fields: list[BendingField]
    is_in_scope: bool


@dataclass(frozen=True)
class Fire:
    """The check of fire resistance by calculation."""

    setting: EurocodeSlab
    plastic: PlasticSection
    span: SlabSpan
    period: Term

    def case(self, sheet: Sheet, slab: LoadedSlab, layouts: Sequence[Layout]) -> FireCase | None:
        """Write the load in fire and return its case, or None if the method calculates no moment resistance."""
        draft, loading = Sheet(draft=True), self.span.loading
        check_fire(draft, self.setting, self.plastic, self.span, self.period)
        trial = draft.result()
        if not (step := next((step for step in trial.steps if step.symbol == "M_fi_Rd"), None)):
            return None
        with sheet.section("Load in fire", "fire-load", tag="fi"):
            psi = imposed_share(sheet, self.setting, loading.q_k)
            w = load_in_fire(sheet, "w_fi_u", "Uniform load in fire", g_k=loading.g_k, q_k=loading.q_k, psi_fi=psi)
        M_Rd = constant(step.value, step.unit)
        heated = [layout.under(lambda load: load.G_k + psi * load.Q_k) for layout in layouts]
        fields = [BendingField(slab, layout, w, lambda *_: M_Rd) for layout in heated]
        return FireCase(w, fields, is_in_scope=all(check.verdict != "not-checked" for check in trial.checks))

    def check(self, sheet: Sheet, case: FireCase | None, spread: Spread) -> None:
        """Check the slab in fire, with the concentrated loads added as an equivalent uniform load."""
        span = self.span
        if w_P := _equivalent_load(sheet, case, spread, span.L):
            span = replace(span, loading=replace(span.loading, g_k=span.loading.g_k + w_P))
        check_fire(sheet, self.setting, self.plastic, span, self.period)


@dataclass(frozen=True)
class TabulatedFire:
    """The check of fire resistance by a maker's table, which must be for single spans.

    Tables for continuous spans rely on hogging resistance, which helps less with a load near an end.
    """

    inputs: SlabPointLoads
    slab: LoadedSlab
    span: SlabSpan
    table: FireTable
    period: Term

    def case(self, sheet: Sheet, slab: LoadedSlab, layouts: Sequence[Layout]) -> FireCase | None:
        """Write the load in fire and return its case, or None if the table is not for single spans."""
        if not self.table.single_span:
            return None
        loading, table = self.span.loading, self.table
        with sheet.section("Load in fire", "fire-load", tag="fi"):
            w = sheet.let("w_fi_u", loading.g_k + loading.q_k, "kN/m2", "Uniform load, unfactored")
        deeper = slab.weight.unit_weight * maximum(self.inputs.slab.depth - table.depth, constant(0, "mm"))
        M_Rd = constant(((loading.own - deeper + table.load) * self.span.L**2 / 8).to("kNm/m"), "kNm/m")
        heated = [layout.under(lambda load: load.G_k + load.Q_k) for layout in layouts]
        return FireCase(w, [BendingField(slab, layout, w, lambda *_: M_Rd) for layout in heated], is_in_scope=True)

    def check(self, sheet: Sheet, case: FireCase | None, spread: Spread) -> None:
        """Check the slab against the table. A table for continuous spans makes the calc incomplete."""
        inputs = self.inputs
        if not case:
            reason = "The fire table is for uniform load on continuous spans: ask the maker for one for single spans."
            sheet.not_checked("concentrated-loads", "Fire: concentrated loads", reason, TABLE)
        check_fire_table(
            sheet,
            inputs,
            self.slab,
            self.table,
            period=self.period,
            span=inputs.span,
            # A table for continuous spans has already made the calc incomplete, above.
            is_continuous=True,
            is_propped=inputs.is_propped,
            equivalent=_equivalent_load(sheet, case, spread, self.span.L),
        )


def _equivalent_load(sheet: Sheet, case: FireCase | None, spread: Spread, L: Term) -> Term | None:
    sheet.exclude("Shear, punching and transverse bending in fire.", name="local-effects-in-fire")
    if not case:
        return None
    sheet.assume(
        "In fire, concentrated loads keep their effective widths and take the floor's combination factor.",
        name="effective-widths-in-fire",
    )
    with sheet.section("Concentrated loads", "loads", tag="Q"):
        spread = spread.for_check(sheet, case.fields)
        worst = state_worst(sheet, case.fields, spread)
        at = sheet.analysis("x", worst.station, "m", "Section of maximum moment")
        extra = 8 * moment_along(sheet, worst, spread, w=case.w, at=at) / L**2 - case.w
        return sheet.let("w_P", extra, "kN/m2", "Equivalent uniform load")
