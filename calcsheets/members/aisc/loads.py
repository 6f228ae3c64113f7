"""Design loads by ASCE 7: the combinations that govern a simple span."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from calcsheets.codes import asce7
from calcsheets.codes.aisc360.b_basis import Method
from calcsheets.formulas.maths import maximum
from calcsheets.formulas.term import Term
from calcsheets.mechanics.diagram import TIE, stations
from calcsheets.members.aisc.inputs import UsPointLoad
from calcsheets.members.span.inputs import ON_ROOF
from calcsheets.members.span.loading import Loading
from calcsheets.members.span.loads import Action, SpanLoad, SpanLoads
from calcsheets.sheet.sheet import Sheet

_NUMERALS = ("II", "III", "IV", "V", "VI")


@dataclass(frozen=True)
class Case:
    """The `dead` and `live` parts of some loads under one combination, or under the greater of several."""

    loads: SpanLoads[SpanLoad]
    dead: Sequence[str]
    live: Sequence[str]
    combinations: Sequence[asce7.Combination]

    @property
    def name(self) -> str:
        return " or ".join(each.name for each in self.combinations)

    def size(self, action: Action[SpanLoad]) -> Term | None:
        """Return the greatest factored load of the combinations at one place, or None if no load acts there."""
        D, L, S = action.of(*self.dead), action.of(*self.live), action.of("snow")
        sizes = [size for each in self.combinations if (size := each.of(D, L, S, action.of(ON_ROOF)))]
        return maximum(*sizes) if sizes else None

    def loading(self, sheet: Sheet) -> Loading:
        """Write the design loads, and return them as a loading."""

        def written(action: Action[SpanLoad]) -> Term | None:
            letter = "P" if action.is_point else "w"
            symbol = f"{letter}_{self.loads.notation.design}{action.tag}"
            description = f"Design {action.name.removeprefix('the ')}"
            size = self.size(action)
            return size and sheet.let(symbol, size, action.unit, description, self.combinations[0].clause)

        return self.loads.gathered(written)


def state_load_level(sheet: Sheet) -> None:
    """Say which edition the snow and wind must come from, since the factor on snow changed in ASCE 7-22."""
    words = "Snow and wind are at the strength level of ASCE 7-22. A snow load from an earlier edition is too low."
    sheet.assume(words, name="strength-level-loads")


def beam_weight(sheet: Sheet, given: Term | None, tabulated: Term) -> Term:
    """Return the given self-weight, or else the tabulated one. A given weight that is too low draws a warning."""
    if given and not given.si:
        sheet.assume("The beam's own weight is included in the given dead load.", name="weight-in-dead-load")
    elif given and given.si < 0.95 * tabulated.si:
        sheet.warn(f"The given weight of the beam, {given.text}, is less than that of its shape, {tabulated.text}.")
    return given or tabulated


def governing_cases(
    method: Method,
    loads: SpanLoads[SpanLoad],
    dead: Sequence[str],
    live: Sequence[str],
    points: Sequence[UsPointLoad] = (),
    combinations: Sequence[asce7.Combination] = (),
) -> list[Case]:
    """Return the load cases that govern somewhere on a simple span, with that of the maximum moment first.

    A case may govern only the web, under one of the `points` that bears on the flange. Any `combinations`
    replace that of dead and live load. Each is a case of its own, unless all the load is uniform.
    """
    if method.is_lrfd and not (loads.of(*live).sizes or combinations):
        return [Case(loads, dead, live, [asce7.DEAD_ONLY])]
    variable = combinations or [asce7.STRENGTH if method.is_lrfd else asce7.ALLOWABLE]
    dead_only = [asce7.DEAD_ONLY] if method.is_lrfd else []
    if loads.of(*dead, *live, ON_ROOF, "snow").is_uniform:
        return [Case(loads, dead, live, [*dead_only, *variable])]
    cases = [Case(loads, dead, live, [each]) for each in (*variable, *dead_only)]
    return _on_envelope(loads, cases, points) if len(cases) > 1 else cases


def _on_envelope(loads: SpanLoads[SpanLoad], cases: Sequence[Case], points: Sequence[UsPointLoad]) -> list[Case]:
    """Return the case with the maximum moment, and each other that has a greater effect than those before it."""
    loadings = [loads.gathered(case.size) for case in cases]
    responses = [each.response for each in loadings]
    bearing = [point.at for point in points if not point.frames_into_web]
    xs = stations(sorted({x for response in responses for x in response.moment.breaks}), 48)
    forces = [[sum(P.si for P, at in each.points if at is place) for place in bearing] for each in loadings]
    effects = [
        np.array([*each.reactions, *each.moment.sample(xs), *own]) for each, own in zip(responses, forces, strict=True)
    ]
    first, *others = sorted(range(len(cases)), key=lambda index: -responses[index].moment.peak().value)
    found, covered = [cases[first]], effects[first]
    envelope, slack = np.max(effects, axis=0), TIE * np.abs(covered).max()
    for index in others:
        if np.any((effects[index] >= envelope) & (effects[index] > covered + slack)):
            found.append(cases[index])
            covered = np.maximum(covered, effects[index])
    return found


def downward_combinations(loads: SpanLoads[SpanLoad], *, is_lrfd: bool, is_roof: bool) -> list[asce7.Combination]:
    """Return the combinations other than 1.4D that can govern a simple span with snow, or with both L and Lr.

    The list is empty for any other span.
    """
    weather, has_both = ["snow"] if loads.of("snow").sizes else [], bool(loads.of(ON_ROOF).sizes)
    if not (weather or has_both):
        return []
    every = asce7.combinations(weather, is_lrfd=is_lrfd, is_roof=is_roof, has_both=has_both)

    def covers(one: asce7.Combination, other: asce7.Combination) -> bool:
        return one.live >= other.live and one.snow >= other.snow and one.roof_live >= other.roof_live

    return [one for one in every if not any(other is not one and covers(other, one) for other in every)]


def each_case(sheet: Sheet, cases: Sequence[Case]) -> Iterator[tuple[Case, str]]:
    """Yield each case with the suffix for the titles of its checks. Each further case gets its own section.

    If there are several, every title names its combination, because a change of load can change their order.
    """
    first, *others = cases
    if len(first.combinations) == 1 and first.combinations[0] is not asce7.ALLOWABLE:
        description = "Combination for the maximum moment" if others else "Governing combination, all along the span"
        sheet.fact("combination", description, first.name, first.combinations[0].clause)
    yield first, f", {first.name}" if others else ""
    for number, case in enumerate(others, 2):
        name = "other" if number == 2 else f"other_{number}"
        with sheet.section(f"Combination {case.name}, which governs elsewhere", name, tag=_NUMERALS[number - 2]):
            yield case, f", {case.name}"
