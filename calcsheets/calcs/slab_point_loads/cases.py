"""Writes on the sheet the calculation of a worst case that the search found."""

import math
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field, replace

from calcsheets.calcs.slab_point_loads import effects
from calcsheets.calcs.slab_point_loads.fields import Field, ShearBondField, SpanField
from calcsheets.calcs.slab_point_loads.inputs import SLACK
from calcsheets.calcs.slab_point_loads.layouts import Placed
from calcsheets.calcs.slab_point_loads.search import Footprint, Worst, worst_case
from calcsheets.calcs.slab_point_loads.spreads import IsTested, SpanCheck, best_spread
from calcsheets.codes.en1994_1_1.concentrated_loads import Span
from calcsheets.formulas.maths import constant, total
from calcsheets.formulas.term import Term
from calcsheets.members.floor.wording import listed, named
from calcsheets.sheet.citation import OWN_RULE, Reference
from calcsheets.sheet.sheet import Sheet


@dataclass(frozen=True)
class Spread:
    """The spread factor `r`, and the steps that earlier cases wrote with it, which later cases use again."""

    r: Term
    is_searched: bool = False
    loads: dict[Hashable, effects.LoadOnSpan] = field(default_factory=dict)
    lines: dict[Hashable, Term] = field(default_factory=dict)
    reduced: dict[float, Term] = field(default_factory=dict)

    def for_check(self, sheet: Sheet, fields: Sequence[Field], is_tested: IsTested | None = None) -> "Spread":
        """Return the spread for a check along the span.

        A searched one is reduced if overlaps make the check worse, or if that brings it within the deck's tests.
        """
        if not (self.is_searched and fields):
            return self
        best, is_for_tests = best_spread(SpanCheck(fields, is_tested), self.r.si, self.reduced)
        if best == self.r.si:
            return self
        if best in self.reduced:
            sheet.note(f"This check also takes the reduced spread factor, {best:g}.")
        elif not self.reduced:
            sheet.note("A reduced spread applies only where it is stated. The mesh is checked for the slab's spread.")
        description = "Spread factor, reduced to limit overlaps"
        if is_for_tests:
            description = "Spread factor, reduced to keep within the deck's tests"
        return replace(self, r=self.reduced.setdefault(best, sheet.analysis("r", best, "", description, OWN_RULE)))


def is_cut(load: Footprint, span: Span) -> bool:
    """Return whether a free edge cuts off part of the load's effective width."""
    return load.width / 2 > min(load.placed.y, span.B.si - load.placed.y) + SLACK


def state_case(sheet: Sheet, worst: Worst, twins: Sequence[Sequence[Footprint]], lead: str = "") -> None:
    """Note which way the loads face, which of them add up, and which have the same effect."""
    layout, names = worst.field.layout, [load.placed.name for load in worst.counted]
    words = [lead] if lead else []
    if names and (layout.is_moving or len(layout.loads) > 1):
        facing = ""
        if layout.is_moving:
            group = "moving set" if layout.is_mixed else "set"
            facing = f", {group} {layout.facing}"
        if any(load.placed.is_turned for load in worst.counted):
            facing += " ($a$ and $b$ exchanged)"
        words.append(f"Critical strip: {named('load', names)}{facing}.")
    for first, *others in twins:
        if others:
            verb = "act" if len(others) > 1 else "acts"
            words.append(f"{listed(load.placed.name for load in others)} {verb} as {first.placed.name}.")
    if words:
        sheet.note(" ".join(words))


def state_worst(sheet: Sheet, fields: Sequence[Field], spread: Spread, lead: str = "") -> Worst:
    """Find the worst case of an effect along the span, describe it in a note, and return it."""
    worst = worst_case(fields, spread.r.si)
    state_case(sheet, worst, twins_along(worst), lead)
    return worst


def state_length(
    sheet: Sheet,
    symbol: str,
    metres: float,
    unit: str,
    description: str,
    typed: Sequence[Term | None],
    clause: Reference = None,
) -> Term:
    """Write and return a length that the search found. If it equals one of `typed`, it prints as that input."""
    if same := next((length for length in typed if length and abs(length.si - metres) < SLACK), None):
        return sheet.let(symbol, same, unit, description, clause)
    return sheet.analysis(symbol, constant(metres, "m").to(unit), unit, description, clause)


def state_x(sheet: Sheet, placed: Placed, x: float) -> Term:
    """Write and return the position of a load along the span."""
    name, load = placed.name, placed.load
    if not placed.moves and load.positions:
        return sheet.let(f"x_{name}", load.positions[load.names.index(name)], "m", f"Position of {name}")
    subject = "Critical position" if placed.moves else "Centre"
    return sheet.analysis(f"x_{name}", x, "m", f"{subject} of {name}")


def state_y(sheet: Sheet, load: Footprint) -> Term:
    """Write and return the distance from the slab's edge to the centre of a load."""
    name = load.placed.name
    return sheet.analysis(f"y_{name}", load.placed.y, "m", f"Slab edge to centre of {name}")


def state_load(sheet: Sheet, worst: Worst, load: Footprint, spread: Spread) -> effects.LoadOnSpan:
    """Write a load's position and its effective width for bending, and return the load on the span."""
    span, placed = worst.field.slab.span, load.placed
    x = state_x(sheet, placed, load.x)
    y = state_y(sheet, load) if is_cut(load, span) else None
    is_whole = from_nearer_end(worst, load) >= placed.a_p.si / 2
    own = effects.place_load(sheet, span, placed, x, y, spread.r, is_whole=is_whole)
    first = spread.loads.setdefault((spread.r.si, placed.name, placed.is_turned, load.x, placed.y if y else None), own)
    if first.placed.load.Q is placed.load.Q:
        return first
    # Under another combination only the force differs, which is a line of its own where part is off the span.
    if own.Q is placed.load.Q:
        return replace(first, placed=placed, Q=own.Q)
    return own


def twins_of(worst: Worst, likeness: Callable[[Footprint], Hashable]) -> list[list[Footprint]]:
    """Group the loads that count by their size, how any edge cuts them, and the value of `likeness`."""
    twins: dict[Hashable, list[Footprint]] = {}
    for load in worst.counted:
        cut_at = load.placed.y if is_cut(load, worst.field.slab.span) else None
        twins.setdefault((load.placed.load.names, cut_at, likeness(load)), []).append(load)
    return list(twins.values())


def from_nearer_end(worst: Worst, load: Footprint) -> float:
    """Return the distance in metres from a load's centre to the nearer end of the span."""
    return round(min(load.x, worst.field.L - load.x), 8)


def twins_along(worst: Worst) -> list[list[Footprint]]:
    """Group loads with the same effect: those side by side and, for a section at midspan, mirror images."""
    is_moment = isinstance(worst.field, SpanField) and not isinstance(worst.field, ShearBondField)
    if is_moment and math.isclose(worst.station, worst.field.L / 2):
        return twins_of(worst, lambda load: from_nearer_end(worst, load))
    return twins_of(worst, lambda load: load.x)


def times(count: int, term: Term) -> Term:
    """Return the term multiplied by `count`, without printing a factor of 1."""
    return count * term if count > 1 else term


def effects_along(
    sheet: Sheet, worst: Worst, spread: Spread, effect: Callable[[effects.LoadOnSpan], Term]
) -> list[Term]:
    """Return the terms of the sum of an effect over the loads that count."""
    return [term for (term,) in several_effects_along(sheet, worst, spread, lambda load: [effect(load)])]


def moment_along(sheet: Sheet, worst: Worst, spread: Spread, *, w: Term, at: Term) -> Term:
    """Return the total moment at a section, from the uniform load `w` and the loads that count."""
    span = worst.field.slab.span
    uniform = effects.uniform_moment(sheet, w, span.L, at)
    return total([uniform, *effects_along(sheet, worst, spread, lambda load: effects.moment(sheet, span, load, at))])


def several_effects_along(
    sheet: Sheet, worst: Worst, spread: Spread, effect: Callable[[effects.LoadOnSpan], Sequence[Term]]
) -> list[list[Term]]:
    """Return the terms of several effects, for each group of loads with the same effect.

    Every position is calculated, but each term is that of the group's first load times the number of loads.
    """
    terms = []
    for twins in twins_along(worst):
        apart = [load for at, load in enumerate(twins) if all(load.x != other.x for other in twins[:at])]
        first, *_ = (effect(state_load(sheet, worst, load, spread)) for load in apart)
        terms.append([times(len(twins), term) for term in first])
    return terms
