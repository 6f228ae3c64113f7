"""Deflection of the strip that carries the loads, under all of them and under the imposed ones."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

from calcsheets.calcs.slab_point_loads import effects
from calcsheets.calcs.slab_point_loads.build_up import LoadedSlab
from calcsheets.calcs.slab_point_loads.cases import Spread, effects_along, state_case, twins_along
from calcsheets.calcs.slab_point_loads.fields import DeflectionField
from calcsheets.calcs.slab_point_loads.inputs import SlabPointLoads
from calcsheets.calcs.slab_point_loads.layouts import Layout
from calcsheets.calcs.slab_point_loads.search import Worst, worst_case
from calcsheets.calcs.slab_point_loads.spreads import IsTested
from calcsheets.codes.en1994_1_1.slabs import DEFLECTION
from calcsheets.formulas.maths import constant, total
from calcsheets.formulas.term import Term
from calcsheets.members.floor.build_up import SlabLoading
from calcsheets.members.floor.criteria import REMOVED
from calcsheets.members.floor.end_slip import check_end_slip
from calcsheets.members.floor.eurocode import EurocodeSlab
from calcsheets.methods.slab_stiffness import sagging_second_moment, upright_ribs
from calcsheets.sheet.citation import OWN_RULE, PROJECT_CRITERION
from calcsheets.sheet.sheet import Sheet


@dataclass(frozen=True)
class DeflectionCase:
    """A deflection to calculate. If `is_limited` is false it is not checked, and `limit` only scales the search.

    `is_tested` says whether a worst case is below the slip load of the deck's tests, where the deck has one.
    """

    name: str
    symbol: str
    w: Term
    limit: Term
    fields: list[DeflectionField]
    is_limited: bool
    is_tested: IsTested | None = None


def stiffness(sheet: Sheet, setting: EurocodeSlab) -> Term:
    """Write and return EI, the flexural stiffness per metre of width."""
    deck, slab = setting.inputs.deck, setting.slab
    if (deck.area or deck.nominal_area) and not deck.second_moment:
        I_p = sheet.given("I_p", 0, "cm4/m", "Second moment of area of the deck, ignored", default=True)
        setting = replace(setting, slab=replace(slab, deck=replace(slab.deck, I_p=I_p)))
    I = sagging_second_moment(sheet, setting.transformed(sheet, upright_ribs))
    return sheet.let("EI", deck.elastic_modulus * I, "kN*m2/m", "Flexural stiffness")


def deflection_cases(
    inputs: SlabPointLoads, slab: LoadedSlab, layouts: Sequence[Layout], uniform: SlabLoading, EI: Term
) -> list[DeflectionCase]:
    """Return the cases of total and of imposed deflection, each with a field for every layout."""

    def case(name: str, symbol: str, w: Term, ratio: Term | None, loaded: Sequence[Layout]) -> DeflectionCase:
        limit = slab.span.L / ratio if ratio else slab.span.L
        fields = [DeflectionField(slab, each, w, EI, limit) for each in loaded]
        return DeflectionCase(name, symbol, w, limit, fields, is_limited=bool(ratio))

    permanent = [uniform.g_k] if inputs.is_propped else inputs.loads.superimposed
    limits = inputs.deflection_limits
    whole = [layout.under(lambda load: load.G_k + load.Q_k) for layout in layouts]
    imposed = [layout.under(lambda load: load.Q_k) for layout in layouts]
    in_all = case("total", "delta_tot", total([*permanent, uniform.q_k]), limits.total, whole)

    def is_below_slip(worst: Worst, _: float) -> bool:
        draft = Sheet(draft=True)
        _check_slip(draft, inputs, slab, EI, constant(worst.value * in_all.limit.si, "m"))
        return not draft.cannot_pass

    deck = inputs.deck
    if (deck.tested_slip_stress_long or deck.tested_slip_stress_short) and not deck.slips_in_service:
        in_all = replace(in_all, is_tested=is_below_slip)
    return [in_all, case("imposed", "delta_imp", uniform.q_k, limits.imposed, imposed)]


def check_deflections(
    sheet: Sheet, inputs: SlabPointLoads, slab: LoadedSlab, cases: Sequence[DeflectionCase], EI: Term, spread: Spread
) -> None:
    """Check the worst deflection of each case, and whether end slip may be ignored."""
    if not inputs.is_propped:
        sheet.assume("The slab was cast level and unpropped: self-weight adds no deflection.", name="cast-level")
    sheet.use(inputs.props)
    deflections: dict[str, Term] = {}
    written: dict[object, tuple[Term, list[Term]]] = {}
    for case in cases:
        with sheet.section(f"{case.name.capitalize()} load", case.name, tag=case.symbol.removeprefix("delta_")):
            own = spread.for_check(sheet, case.fields, case.is_tested)
            worst = worst_case(case.fields, own.r.si)
            span, loads = worst.field.slab.span, [(load.placed, load.x) for load in worst.counted]
            # Where no concentrated load is permanent, both cases usually have the same loads in the same places.
            key = (own.r.si, worst.station, *((one.name, one.is_turned, x, one.y, one.load.Q.si) for one, x in loads))
            if key not in written:
                state_case(sheet, worst, twins_along(worst))
                at = sheet.analysis("x", worst.station, "m", "Section of maximum deflection")
                effect = partial(effects.deflection, sheet, span, at=at, EI=EI)
                written[key] = at, effects_along(sheet, worst, own, effect)
            at, parts = written[key]
            uniform = effects.uniform_deflection(sheet, case.w, span.L, at, EI)
        delta = deflections[case.name] = sheet.let(
            case.symbol, total([uniform, *parts]), "mm", "Deflection", DEFLECTION
        )
        if case.is_limited:
            title = f"Deflection under {case.name} load"
            sheet.check(f"{case.name}-deflection", delta <= case.limit, title, PROJECT_CRITERION, role="serviceability")
        else:
            sheet.use(delta)
            sheet.not_applicable("deflection", REMOVED)
    _check_slip(sheet, inputs, slab, EI, deflections["total"])


def _check_slip(sheet: Sheet, inputs: SlabPointLoads, slab: LoadedSlab, EI: Term, delta_tot: Term) -> None:
    L = slab.span.L

    def equivalent_load() -> Term:
        load = 384 * EI * delta_tot / (5 * L**4)
        return sheet.let("w_eq", load, "kN/m2", "Uniform load that gives the same total deflection", OWN_RULE)

    check_end_slip(sheet, inputs.deck, inputs.continuity, load=equivalent_load, L=L, d_p=slab.d_p)
