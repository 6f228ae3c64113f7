"""Checks the concentrated imposed load Q_k, which acts anywhere on the slab with the permanent load alone.

The slab is a simple span on the effective widths of EN 1994-1-1 9.4.3. Each effect is searched for its worst position.
The sheet prints the calculation of the worst effect only if it governs the slab.

The slab passes if it resists Q_k on the width over which its mesh can spread the load, by our own method. It fails
only if it also fails on the standard's full widths, with all its finishes taken as a screed. Between the two, the
register's entry is left open, which makes the calc incomplete.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np

from calcsheets.calcs.composite_slab.inputs import CompositeSlab, ConcentratedCheck
from calcsheets.codes import en1991
from calcsheets.codes.en1992_1_1.shear import near_support_factor, punching_resistance
from calcsheets.codes.en1994_1_1 import EN_1994
from calcsheets.codes.en1994_1_1 import concentrated_loads as widths
from calcsheets.codes.en1994_1_1.concentrated_loads import Span
from calcsheets.codes.en1994_1_1.slab_bond import Connection
from calcsheets.formulas.maths import constant, minimum, total
from calcsheets.formulas.term import Condition, Term
from calcsheets.members.floor.build_up import BuildUp, SlabLoading
from calcsheets.methods import transverse_bending
from calcsheets.sheet.citation import OWN_RULE
from calcsheets.sheet.sheet import Sheet

ENTRY = "concentrated-load"
_SHEAR = "vertical shear"
_FULLER = "Or check it in a slab-point-loads calc, and link that here with 'concentrated_check: from REF'."
_POSITIONS, _SECTIONS, _RESISTANCE_SAMPLES = 121, 61, 13


@dataclass(frozen=True, kw_only=True)
class Strip:
    """What a design basis finds of the finished slab, per metre. A resistance that is not known is None.

    Attributes:
        L: The longest effective span.
        combinations: Returns the factors on permanent and imposed load in each combination.
        M_Rd: The sagging resistance with full connection.
        V_Rd: The resistance of the ribs to vertical shear.
        gamma_deck: The partial factor of the sheeting.
        f_cd: The concrete strength of which a stress block takes 0.85.
        gamma_S: The partial factor of the mesh.
        punching_strength: Writes the shear strength of the concrete above the deck.
        bond: Writes the m-k resistance for a shear span, if that method is used.
        connection: The partial shear connection, if that method is used.
        anchored_depth: The effective depth of anchored tension steel, which reduces a load near a support.
    """

    L: Term
    combinations: Callable[[Sheet], Sequence[tuple[Term, Term]]]
    M_Rd: Term | None
    V_Rd: Term | None
    gamma_deck: Term | float
    f_cd: Term
    gamma_S: Term | float
    punching_strength: Callable[[Sheet], Term]
    bond: Callable[[Sheet, Term], Term] | None = None
    connection: Connection | None = None
    anchored_depth: Term | None = None


class _Design(NamedTuple):
    """The design loads of one case, the side of the stiff bearing, and any limit on the effective width."""

    w: Term
    Q: Term
    b_m: Term
    widest: Term | None


class _Effect(NamedTuple):
    """One limit state at its worst position. `calculate` writes its demand and resistance.

    `is_alternative` marks another way to resist the previous effect. The lower of the two utilisations counts.
    """

    name: str
    calculate: Callable[[Sheet, _Design], tuple[Term, Term]]
    is_alternative: bool = False


@dataclass(frozen=True)
class _Case:
    """One combination, with one load or with two wheels that are `track` apart `along` or across the span.

    With `full_widths`, the mesh does not limit the effective widths. A `screed` of this depth spreads the load.
    """

    inputs: CompositeSlab
    slab: BuildUp
    loading: SlabLoading
    strip: Strip
    Q_k: Term
    side: Term
    track: Term | None
    along: bool
    factors: tuple[Term, Term]
    full_widths: bool = False
    screed: Term | None = None

    @property
    def span(self) -> Span:
        """The simple span from which the effective widths are calculated."""
        is_internal = self.inputs.position == "internal span"
        L = self.strip.L
        return Span(L, L, self.slab.h_c, self.screed or constant(0, "mm"), is_internal)

    @property
    def face(self) -> Term:
        """The distance from an end of the effective span to the face of its support."""
        return (self.strip.L - self.inputs.longest + self.inputs.support_width) / 2

    def design(self, sheet: Sheet) -> _Design:
        """Write the design loads and the stiff bearing b_m, and return them with any limit on the effective width."""
        gamma_G, gamma_Q = self.factors
        w = sheet.let("w_Ed", gamma_G * self.loading.g_k, "kN/m2", "Design permanent load")
        if self.track:
            Q = sheet.let("Q_Ed", gamma_Q * self.Q_k / 2, "kN", "Design load of a wheel")
        else:
            Q = sheet.let("Q_Ed", gamma_Q * self.Q_k, "kN", "Design load")
        depth = self.slab.h_c + self.screed if self.screed else self.slab.h_c
        b_m = sheet.let("b_m", self.side + 2 * depth, "m", "Stiff bearing", widths.BEARING)
        wheel_spacing = None if self.along else self.track
        limits = [limit for limit in (self._width_for_mesh(sheet, Q, b_m), wheel_spacing) if limit]
        widest = minimum(*limits) if limits else None
        return _Design(w, Q, b_m, widest)

    def _width_for_mesh(self, sheet: Sheet, Q: Term, b_m: Term) -> Term | None:
        """Return the widest strip over which the mesh can spread the load, or None if it sets no limit."""
        mesh, given = self.slab.mesh, self.inputs.slab
        assert mesh
        if self.full_widths:
            return None
        if widths.nominal_steel_suffices(self.Q_k, self.loading.q_k, mesh.area, self.slab.h_c) and not self.track:
            return None
        d = transverse_bending.mesh_depth(sheet, given.mesh_cover, mesh.diameter)
        section = transverse_bending.TransverseSection(
            d, self.strip.f_cd, given.mesh_strength / self.strip.gamma_S, 0.4 * d
        )
        m_Rd = transverse_bending.resistance(sheet, section, mesh.area)
        return transverse_bending.widest_strip(sheet, Q, b_m, m_Rd)

    def effects(self, design: _Design) -> Iterator[_Effect]:
        """Yield each limit state, with the position of the load that a search finds to be worst."""
        strip, L = self.strip, self.strip.L.si
        yield _Effect("punching", self._punching)
        face, d = self.face.si, strip.anchored_depth
        nearest = min(face + self.side.si / 2, L / 2)
        unreduced = min(max(face + 2 * d.si, nearest), L / 2) if d else nearest
        first = np.round(np.append(np.linspace(nearest, L - nearest, _POSITIONS), unreduced), 3)[:, None]
        places = [first]
        if self.track and self.along:
            places.append(np.minimum(first + self.track.si, L))
        gains = [a * (1 - a / L) for a in places]
        widest = design.widest.si if design.widest else np.inf
        factor = 1.33 if self.span.is_internal else 2
        forces = [design.Q.si / np.minimum(design.b_m.si + factor * gain, widest) for gain in gains]
        x = np.hstack([np.tile(np.round(np.linspace(0, L, _SECTIONS)[1:-1], 3), (len(first), 1)), *places])
        M = design.w.si * x * (L - x) / 2
        M += sum(F * np.minimum(x, a) * (L - np.maximum(x, a)) / L for F, a in zip(forces, places, strict=True))

        def at(ratios: np.ndarray) -> tuple[float, float]:
            row, column = np.unravel_index(np.argmax(np.round(ratios / ratios.max(), 9)), ratios.shape)
            return float(first[row, 0]), float(x[row, column])

        if strip.M_Rd:
            yield _Effect("bending", partial(self._bending, *at(M), None))
        if connection := strip.connection:
            samples, draft = np.linspace(0, L / 2, _RESISTANCE_SAMPLES), Sheet(draft=True)
            M_Rd = [connection.sagging_at(draft, constant(float(each), "m")).M_Rd.si for each in samples]
            ratios = M / np.interp(np.minimum(x, L - x), samples, M_Rd)
            yield _Effect("longitudinal shear", partial(self._bending, *at(ratios), connection))
        if strip.bond:
            # The resistance is linear in 1/L_s. By symmetry the left support stands for both.
            at_1, at_2 = (strip.bond(Sheet(draft=True), constant(1 / n, "m")).si for n in (1, 2))
            V = design.w.si * L / 2 + sum(F * (1 - a / L) for F, a in zip(forces, places, strict=True))
            peak = M.max(axis=1, keepdims=True)
            ratios = V / np.maximum(at_1 + (at_2 - at_1) * (V / peak - 1), 1e-6)
            yield _Effect("longitudinal shear", partial(self._bond, *at(np.where(M == peak, ratios, 0))))
        if strip.V_Rd:
            parts = [
                (1 - a / L) / np.minimum(design.b_m.si + gain, widest) for a, gain in zip(places, gains, strict=True)
            ]
            if d:
                parts[0] *= np.clip((first - face) / (2 * d.si), 0.25, 1)
            yield _Effect(_SHEAR, partial(self._shear, at(np.sum(parts, axis=0))[0]))
            if self.slab.deck.V_pa and not self.track:
                yield _Effect(_SHEAR, partial(self._shear_in_webs, float(first[0, 0])), is_alternative=True)

    def _punching(self, sheet: Sheet, design: _Design) -> tuple[Term, Term]:
        c_p = widths.punching_perimeter(sheet, self.side, self.side, self.slab.d_p, self.span)
        return design.Q, punching_resistance(sheet, self.strip.punching_strength(sheet), c_p, self.slab.h_c)

    def _loads(self, sheet: Sheet, design: _Design, at: float, *, in_shear: bool = False) -> list[tuple[Term, Term]]:
        """Write the position of each load on the span, and its force per metre of its effective width."""
        places = [sheet.analysis("a_1", at, "m", "Position of the load, by search")]
        if self.track and self.along and at + self.track.si < self.strip.L.si:
            places.append(sheet.let("a_2", places[0] + self.track, "m", "Position of the second wheel"))
        loads = []
        for name, a in zip("12", places, strict=False):
            if in_shear:
                b = widths.shear_width(sheet, name, design.b_m, a, self.span, *filter(None, [design.widest]))
            elif design.widest:
                b = widths.chosen_bending_width(sheet, name, design.b_m, a, self.span, design.widest)
            else:
                b = widths.bending_width(sheet, name, design.b_m, a, self.span, constant(1))
            loads.append((design.Q / b, a))
        return loads

    def _moment(
        self, sheet: Sheet, design: _Design, loads: Sequence[tuple[Term, Term]], section: float
    ) -> tuple[Term, Term]:
        L, x = self.strip.L, sheet.analysis("x", section, "m", "Critical section, by search")
        parts = [F * a * (L - x) / L if a.si <= x.si else F * x * (L - a) / L for F, a in loads]
        return x, sheet.let("M_Ed", total([design.w * x * (L - x) / 2, *parts]), "kNm/m", "Design moment")

    def _end_shear(self, sheet: Sheet, design: _Design, loads: Sequence[tuple[Term, Term]]) -> Term:
        L = self.strip.L
        return sheet.let(
            "V_Ed", total([design.w * L / 2, *(F * (1 - a / L) for F, a in loads)]), "kN/m", "Design shear"
        )

    def _bending(
        self, at: float, section: float, connection: Connection | None, sheet: Sheet, design: _Design
    ) -> tuple[Term, Term]:
        x, M_Ed = self._moment(sheet, design, self._loads(sheet, design, at), section)
        if connection:
            L_x = sheet.let("L_x", minimum(x, self.strip.L - x), "m", "Shear length")
            return M_Ed, connection.sagging_at(sheet, L_x, "_x").M_Rd
        assert self.strip.M_Rd
        return M_Ed, self.strip.M_Rd

    def _bond(self, at: float, section: float, sheet: Sheet, design: _Design) -> tuple[Term, Term]:
        assert self.strip.bond
        loads = self._loads(sheet, design, at)
        _, M_Ed = self._moment(sheet, design, loads, section)
        V_Ed = self._end_shear(sheet, design, loads)
        return V_Ed, self.strip.bond(sheet, widths.shear_span(sheet, M_Ed, V_Ed))

    def _shear(self, at: float, sheet: Sheet, design: _Design) -> tuple[Term, Term]:
        loads, d = self._loads(sheet, design, at, in_shear=True), self.strip.anchored_depth
        if d:
            F, a = loads[0]
            a_v = sheet.let("a_v", a - self.face, "mm", "Face of the support to the centre of the load")
            loads[0] = (near_support_factor(sheet, "1", a_v, None, d) * F, a)
        assert self.strip.V_Rd
        return self._end_shear(sheet, design, loads), self.strip.V_Rd

    def _shear_in_webs(self, at: float, sheet: Sheet, design: _Design) -> tuple[Term, Term]:
        """Return V_Ed and V_Rd for a load beside a support, where the deck's webs alone carry the shear."""
        V_Ed = self._end_shear(sheet, design, self._loads(sheet, design, at, in_shear=True))
        assert self.slab.deck.V_pa
        webs = self.slab.deck.V_pa / self.strip.gamma_deck
        return V_Ed, sheet.let("V_Rd", webs, "kN/m", "Shear resistance of the deck's webs alone", OWN_RULE)


class _Found(NamedTuple):
    utilisation: float
    case: _Case
    effect: _Effect
    relies_on_webs: bool = False


def check_concentrated_load(
    sheet: Sheet, inputs: CompositeSlab, slab: BuildUp, loading: SlabLoading, strip: Strip
) -> None:
    """Check punching, bending, longitudinal shear and vertical shear under the Q_k of the slab's category."""
    category = inputs.loads.category_or_worst
    Q_k = en1991.concentrated_load(sheet, category, inputs.loads.concentrated)
    if not (inputs.loads.category or inputs.loads.concentrated):
        en1991.assume_no_vehicles(sheet)
    if not Q_k.si:
        sheet.not_applicable(ENTRY, "The concentrated load is given as zero.")
        return
    if not slab.mesh:
        sheet.leave_open(ENTRY, f"Without mesh the slab cannot spread {Q_k.text} across its ribs. Give slab.mesh.")
        return
    if inputs.loads.snow and category != "H":
        words = "Permanent load, with all of the snow, which acts beside $Q_k$"
        loading = replace(loading, g_k=sheet.let("g_k_s", loading.g_k + inputs.loads.snow, "kN/m2", words, OWN_RULE))
    row = en1991.CONCENTRATED_LOADS[category]
    side = sheet.lookup("b_p", row.side, "mm", "Side of the loaded square", en1991.EN_1991_1_1.clause("6.3"))
    track = constant(row.track, "m") if row.track else None
    cases = [
        _Case(inputs, slab, loading, strip, Q_k, side, track, along=along, factors=factors)
        for factors in strip.combinations(sheet)
        for along in ((True, False) if track else (True,))
    ]
    found = _worst_effects(cases)
    open_reason = _why_open(inputs, cases, found)
    if _exceeded(found) and not open_reason:
        on_full_widths = _worst_effects([replace(case, full_widths=True) for case in cases])
        if _exceeded(on_full_widths):
            found = on_full_widths
    sheet.assume(
        "$Q_k$ acts away from free edges and openings, and the lower bars of the mesh cross the ribs.",
        name="concentrated-load-spreads",
    )
    if any(one.relies_on_webs for one in found):
        sheet.note("Beside a support, the deck's webs carry the shear that the ribs cannot.", OWN_RULE, name="webs")
    rows = [
        [one.effect.name.capitalize(), round(one.utilisation, 3) if one.utilisation < np.inf else "-"] for one in found
    ]
    sheet.table(
        "effects", "Utilisations under $Q_k$ and the permanent load", ["Effect", "Utilisation"], rows, full_only=True
    )
    if open_reason and inputs.concentrated_check:
        _accept_linked_check(sheet, inputs.concentrated_check, Q_k, side, track)
    elif open_reason:
        sheet.leave_open(ENTRY, open_reason)
    else:
        _record(sheet, max(found, key=lambda one: one.utilisation))


def _accept_linked_check(sheet: Sheet, checked: ConcentratedCheck, Q_k: Term, side: Term, track: Term | None) -> None:
    """Accept a linked calc as the check of Q_k, if its load is at least as severe. The link compares the two slabs."""
    if not (source := checked.load.step.source):
        sheet.leave_open(ENTRY, "concentrated_check is typed. Link it to a slab-point-loads calc with 'from REF'.")
        return
    is_axle = bool(track and checked.track and (checked.track <= track).holds)
    covers = Q_k <= (2 * checked.load if is_axle else checked.load)
    if not (covers.holds and (checked.side <= side).holds):
        wheels = f", or half of it on each of two wheels {track.text} apart that may turn" if track else ""
        reason = f"{source.ref} must move {Q_k.text} over the slab{wheels}, on a bearing no larger than {side.text}."
        sheet.leave_open(ENTRY, reason)
        return
    sheet.note(f"{source.ref} checks this slab under the load in every position, by a fuller method.", widths.WIDTHS)
    sheet.rule("linked", covers, f"Concentrated load: checked in {source.ref}", en1991.CONCENTRATED)


def _worst_effects(cases: Sequence[_Case]) -> list[_Found]:
    """Return each limit state in the case that is worst for it."""
    worst: dict[str, _Found] = {}
    for case in cases:
        for one in _utilisations(case):
            if one.effect.name not in worst or one.utilisation > worst[one.effect.name].utilisation:
                worst[one.effect.name] = one
    return list(worst.values())


def _utilisations(case: _Case) -> list[_Found]:
    draft, found = Sheet(draft=True), list[_Found]()
    design = case.design(draft)
    for effect in case.effects(design):
        demand, resistance = effect.calculate(draft, design)
        one = _Found(demand.si / resistance.si if resistance.si > 0 else np.inf, case, effect)
        if not effect.is_alternative:
            found.append(one)
        elif one.utilisation < found[-1].utilisation:
            found[-1] = one._replace(relies_on_webs=found[-1].utilisation > 1 >= one.utilisation)
    return found


def _exceeded(found: Sequence[_Found]) -> list[str]:
    return [one.effect.name for one in found if one.utilisation > 1]


def _why_open(inputs: CompositeSlab, cases: Sequence[_Case], found: Sequence[_Found]) -> str:
    """Return why the check is left open, or an empty string if it clearly passes or fails.

    It is left open when a conservative simplification may be the only reason why a resistance is exceeded.
    """
    if not (exceeded := _exceeded(found)):
        return ""
    Q_k, worst = cases[0].Q_k.text, max(found, key=lambda one: one.utilisation)
    if inputs.top_steel:
        cause = f"As simple spans, the slab cannot carry {Q_k} in {worst.effect.name}."
        return f"{cause} Increase slab.depth or slab.mesh. {_FULLER}"
    if exceeded == [_SHEAR] and inputs.code != EN_1994.name:
        cause = f"The ribs cannot carry {Q_k} beside a support without a reduction, which this basis lacks."
        return f"{cause} Increase slab.depth. {_FULLER}"
    screed = inputs.loads.finishes / en1991.MORTAR_WEIGHT
    if _exceeded(_worst_effects([replace(case, full_widths=True, screed=screed) for case in cases])):
        return ""
    return (
        f"With no screed, and on the width that the mesh can spread it over, {Q_k} gives {worst.utilisation:.2f} in "
        f"{worst.effect.name}. Increase slab.mesh, slab.mesh_cover or slab.depth. {_FULLER}"
    )


def _invalid_inputs(sheet: Sheet, case: _Case) -> list[Term]:
    """Return the invalid values among those that the unprinted checks use, so that their result cannot pass."""
    strip, slab = case.strip, case.slab
    used = (case.loading.g_k, strip.M_Rd, strip.V_Rd, strip.anchored_depth, slab.d_p, slab.deck.V_pa)
    return [term for term in used if term and sheet.why_invalid(term)]


def _record(sheet: Sheet, worst: _Found) -> None:
    """Write the check of the worst effect."""
    name = worst.effect.name
    others = [check.utilisation or 0 for check in sheet.checks if check.role in ("strength", "serviceability")]
    condition: Condition
    if worst.utilisation > min(max(others, default=0), 1):
        demand, resistance = worst.effect.calculate(sheet, worst.case.design(sheet))
        condition = demand <= resistance
    else:
        description = f"Utilisation in {name}, the worst effect of $Q_k$ in any position"
        clause = OWN_RULE if worst.effect.is_alternative else widths.WIDTHS
        uses = [worst.case.Q_k, *_invalid_inputs(sheet, worst.case)]
        condition = sheet.analysis("U_Q", worst.utilisation, "", description, clause, uses=uses) <= 1
    sheet.check("load", condition, f"Concentrated load: {name}", en1991.CONCENTRATED)
