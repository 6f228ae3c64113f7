"""The beam under its floor's concentrated load, which takes the place of the distributed imposed load."""

import operator
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import reduce

from calcsheets.calcs.steel_beam.rules import FloorPointLoad, Member, Rules, Weather
from calcsheets.calcs.steel_beam.stability import check_buckling
from calcsheets.formulas.maths import constant
from calcsheets.formulas.term import Term, as_term
from calcsheets.members.concentrated_trial import highest_utilisation
from calcsheets.members.span import concentrated
from calcsheets.members.span.cases import BeamLoads, DesignCases, LoadCombination
from calcsheets.members.span.effects import Case, analysed_effects
from calcsheets.members.span.loading import Concentrated, Loading
from calcsheets.members.steel.cross_section import check_cross_section
from calcsheets.members.steel.webs import Contact, Webs
from calcsheets.sheet.records import Check
from calcsheets.sheet.sheet import Sheet

_ENTRY, _STAGE = "concentrated-load", "Concentrated load"
_NO_OCCUPANCY = (
    "The building code's concentrated live load depends on the occupancy, which is not stated. "
    "Give that load as 'concentrated'."
)
_MAY_BE_A_FLOOR = "No occupancy is stated, and the beam could not carry the concentrated live load of an office floor."


@dataclass(frozen=True)
class ConcentratedLoadCheck:
    """The check of a beam under its floor's concentrated load.

    `design` has the cases with the distributed load, and `bearings` the unstiffened webs over supports.
    """

    rules: Rules
    member: Member
    loads: BeamLoads
    combinations: Sequence[LoadCombination]
    design: DesignCases
    nodes: Sequence[Term]
    bearings: Sequence[Contact]
    weather: Weather

    def check(self, sheet: Sheet) -> list[Case]:
        """Write the section, and return the load cases that the supports must also be designed for."""
        inputs = self.rules.inputs
        if not (inputs.given_concentrated or inputs.use or "imposed" in self.loads.parts):
            sheet.not_applicable(_ENTRY, "The beam has no imposed load and no stated use.")
            return []
        if self.rules.is_concentrated_load_advisory:
            self._advise(sheet)
            return []
        if not (inputs.given_concentrated or inputs.use or self._may_carry_floor(sheet)):
            sheet.not_applicable(_ENTRY, "The beam has no stated use, and its only imposed loads are point loads.")
            words = "No floor bears on the beam, so its point loads are the only concentrated imposed loads."
            sheet.assume(words, name="no-floor")
            return []
        with sheet.section("Concentrated load", "concentrated", tag="Q"):
            load = self.rules.concentrated_load(sheet)
            found = self._search(sheet, load)
            if not found.may_govern:
                concentrated.note_not_governing(sheet, found, load.clause)
            elif not self._is_settled_by_trial(sheet, load, found.cases):
                self._give_alternatives(sheet, self._verify(sheet, load, found.cases), load)
            self.rules.check_sidesway_under_floor_load(sheet, found.cases, load.if_unknown)
            if load.if_unknown:
                # A load that was only assumed is not passed on to the supports.
                return []
            governing = found.cases if found.may_govern else ()
            return [*governing, *self._lifting(sheet, load)]

    def _advise(self, sheet: Sheet) -> None:
        """State that the code's load is not covered, and give an advisory if an office's load overloads the beam."""
        sheet.exclude(_NO_OCCUPANCY, name="occupancy-not-stated")
        with sheet.section("Concentrated load of an office", "office-load", tag="Q"):
            load = self.rules.concentrated_load(sheet)
            found = self._search(sheet, load)
            trial = Sheet(draft=True, convention=sheet.convention)
            if found.may_govern:
                self._verify(trial, load, found.cases)
            self.rules.check_sidesway_under_floor_load(trial, found.cases, "")
            highest = highest_utilisation(trial.checks)
            if highest > 1:
                description = "Highest utilisation, with this load at any point in place of the live load"
                U = sheet.analysis("U_Q", highest, "", description, load.clause)
                title = f"Concentrated load of {load.arrangements[0].force.text}"
                sheet.advise("strength", U <= 1, title, _MAY_BE_A_FLOOR)
            elif found.may_govern or highest > highest_utilisation(sheet.checks):
                concentrated.note_trial(sheet, highest, load.clause)
            else:
                concentrated.note_not_governing(sheet, found, load.clause)

    def _may_carry_floor(self, sheet: Sheet) -> bool:
        """Return whether any imposed load is spread over the beam, or is known to come from a floor."""
        inputs = self.rules.inputs
        spread = [line.imposed for line in inputs.line_loads]
        spread += [moment.imposed for moment in inputs.end_moments.sides.values()]
        linked = (load for point in inputs.point_loads for load in sheet.received(point.imposed))
        is_from_floor = any(load.area or load.category for load in linked)
        return bool(inputs.floor or any(spread) or is_from_floor)

    def _search(self, sheet: Sheet, load: FloorPointLoad) -> concentrated.Search:
        others = [case.loading for case in self.design.cases]
        restraints = [at.si for at in self.rules.inputs.restraint_positions]
        return concentrated.search(sheet, load.arrangements, self._backgrounds(self.combinations), others, restraints)

    def _lifting(self, sheet: Sheet, load: FloorPointLoad) -> list[Case]:
        if not self.loads.has_patterns:
            return []
        # A draft sheet is used, because these factors are printed later, with the reactions.
        combinations = self.rules.uplift_combinations(Sheet(draft=True), self.weather)
        return concentrated.lifting_cases(sheet, load.arrangements, self._backgrounds(combinations))

    def _backgrounds(self, combinations: Sequence[LoadCombination]) -> list[concentrated.Background]:
        found = []
        replaced = self.rules.replaced_by_concentrated_load(self.weather)
        for combination in (each for each in combinations if replaced[0] in each.loaded):
            factor = reduce(operator.mul, [as_term(each) for each in combination.loaded[replaced[0]]] or [constant(1)])
            permanent = {part: factors for part, factors in combination.loaded.items() if part not in replaced}
            cases = self.loads.cases(combination._replace(loaded=permanent))
            found += [concentrated.Background(replace(case, name=combination.name), factor) for case in cases]
        return found

    def _is_settled_by_trial(self, sheet: Sheet, load: FloorPointLoad, cases: Sequence[Case]) -> bool:
        """Make the checks on a draft sheet. Return True if a one-line note replaces them, or False if they must print.

        A load that was only assumed cannot fail the beam. If the beam cannot carry it, the calc is incomplete.
        """
        checks = self._verify(Sheet(draft=True), load, cases)
        passes = not any(check.prevents_pass for check in checks)
        highest = highest_utilisation(checks)
        governs = highest > highest_utilisation(sheet.checks)
        if not load.if_unknown and (governs or not passes):
            return False
        concentrated.note_trial(sheet, highest, load.clause)
        if governs and not passes:
            sheet.leave_open(_ENTRY, load.if_unknown)
        return True

    def _give_alternatives(self, sheet: Sheet, checks: Sequence[Check], load: FloorPointLoad) -> None:
        failed = [check for check in checks if check.verdict == "fail"]
        if sheet.draft or not (failed and load.lowest):
            return
        trial = Sheet(draft=True)
        with trial.section(_STAGE, "concentrated"):
            lighter = self.rules.concentrated_load(trial, load.lowest)
            cases = self._search(trial, lighter).cases
            others = {each.id: each.utilisation for each in self._verify(trial, lighter, cases)}
        words = f"A national annex may set $Q_k$ as low as {load.lowest.text}: give its value as 'concentrated'."
        for check in failed:
            if utilisation := others.get(check.id):
                sheet.alternative(check, utilisation, words)

    def _verify(self, sheet: Sheet, load: FloorPointLoad, cases: Sequence[Case]) -> list[Check]:
        """Make the checks of strength and stability, and return them."""
        first, *others = cases
        earlier, beam = len(sheet.checks), self.member.checks
        first.introduce(sheet)
        sheared = max(cases, key=lambda case: round(case.peak_shear, 6))
        shear_case = None if sheared is first else sheared
        effects = analysed_effects(sheet, _with_lines(sheet, first.loading), shear_case)
        every = [replace(effects, name=first.name), *others]
        check_cross_section(sheet, beam, effects, _STAGE, every)
        inputs = self.rules.inputs
        if inputs.can_buckle_laterally and (not inputs.is_top_held or any(case.hogs for case in every)):
            with sheet.section("Lateral-torsional buckling", "stability", tag="Q"):
                check_buckling(sheet, inputs, beam, every, self.nodes, _STAGE)
        if self.bearings:
            nodes = [contact.node for contact in self.bearings if contact.node is not None]
            backgrounds = self._backgrounds(self.combinations)
            at_supports = concentrated.bearing_cases(sheet, load.arrangements, backgrounds, nodes)
            with sheet.section("Web at the supports", "web", tag="Q"):
                Webs(beam, self.bearings, [*every, *at_supports]).check(sheet)
        return sheet.checks[earlier:]


def _with_lines(sheet: Sheet, loading: Loading) -> Loading:
    """Write each design load as a step, so that the analysis can cite it, and return the loading of those steps."""
    design = loading.notation.design
    uniform = loading.uniform and sheet.let(f"w_{design}_G", loading.uniform, "kN/m", "Design permanent load")
    local = []
    for number, load in enumerate(loading.local, 1):
        if isinstance(load, Concentrated):
            symbol, unit, place = loading.notation.point, "kN", f"at {sheet.convention.length(load.at.si)}"
        else:
            symbol, unit, place = "w", "kN/m", f"from {sheet.convention.length(load.start.si)}"
        size = sheet.let(f"{symbol}_{design}_{number}", load[0], unit, f"Design load {place}")
        local.append(load._replace(**{load._fields[0]: size}))
    left, right = (
        moment and sheet.let(f"M_{design}_{side[0]}", moment, "kNm", f"Design moment, {side} end")
        for side, moment in zip(("left", "right"), loading.end_moments, strict=True)
    )
    return replace(loading, uniform=uniform, local=local, end_moments=(left, right))
