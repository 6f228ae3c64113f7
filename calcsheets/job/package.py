"""Reads a package's calcs, and calculates them in the order that their links require."""

import contextlib
import graphlib
import itertools
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from calcsheets.errors import CalcsheetsError, Faults, Problem, located, quoted
from calcsheets.inputs.folder import JobFolder
from calcsheets.inputs.model import read_model, refused_in
from calcsheets.inputs.raw import Key, Place, find_key, typed_at
from calcsheets.job.calc import Calc, changed_raw, run_calc, run_with_inputs, uncalculated
from calcsheets.job.frames.linking import EarlierCalcs, with_marks_resolved
from calcsheets.job.links.elsewhere import Claim, claims_of, coverage_with_claims
from calcsheets.job.links.filling import linked
from calcsheets.job.links.finding import (
    Calculated,
    Link,
    Unreached,
    in_a_circle,
    links_of,
    no_such_calc,
    with_defaults_taken,
)
from calcsheets.job.reading.inheritance import inherit, stray_defaults, with_library
from calcsheets.job.reading.package_file import CalcsEntry, FileEntry, FrameEntry, PackageFile, ScheduleEntry
from calcsheets.job.reading.yaml_reader import read_named
from calcsheets.sheet.coverage import Coverage
from calcsheets.sheet.frame import frame_ref
from calcsheets.sheet.package import Appendix, Front, PackageResult, Part
from calcsheets.sheet.result import CalcResult

if TYPE_CHECKING:
    from calcsheets.job.frames.deriving import OpenFrame


class Member(NamedTuple):
    """A calc with what it inherits, its links not yet followed, and the entry that it came from."""

    part: str
    calc: Calc
    entry: CalcsEntry
    frame: "OpenFrame | None" = None


@dataclass(frozen=True)
class Package:
    """The keys of a package.yaml, not yet validated."""

    raw: Mapping[str, Any]
    place: Place
    folder: JobFolder
    warnings: tuple[Problem, ...] = ()
    is_as_stored: bool = True

    def changed(self, values: Mapping[str, Any]) -> "Package":
        """Return a copy of the package with other values.

        Args:
            values: The new values by key, such as `{"defaults.loads.imposed": "5 kN/m2"}`. None removes a key.

        Returns:
            The changed package. The original and its files stay as they are.
        """
        return replace(self, raw=changed_raw(self.raw, values), is_as_stored=False)


class OpenPackage:
    """A package with its file validated and its calcs read. Faults are gathered until `calculate` reports them all.

    With `afresh`, its frames keep only the sizes that the engineer has fixed.
    """

    def __init__(self, package: Package, *, afresh: bool = False) -> None:
        self.package = package
        self.faults = Faults()
        self._afresh = afresh
        self.frames: list[OpenFrame] = []
        # The ref of each member of a frame, by its mark.
        self.marks: dict[str, str] = {}
        with refused_in(package.raw, package.place):
            self.file = read_model(PackageFile, package.raw, package.folder)
        keys = filter(None, (find_key(package.raw, name) for name in ("job", "library")))
        self.shared = {**self.file.defaults, **{key: package.raw[key] for key in keys if package.raw[key]}}
        self.members: dict[str, Member] = {}
        self._by_folded_ref: dict[str, Calc] = {}
        for member in self._read():
            self._admit(member)
        self.frames_by_ref = {frame_ref(frame.name, self.members): frame for frame in self.frames}
        appendices = (
            Appendix(entry.title or Path(entry.file.name).stem, *entry.file) for entry in self.file.appendices
        )
        order = tuple((ref, member.part) for ref, member in self.members.items())
        frames = tuple(pair for frame in self.frames for pair in frame.result({}).substance)
        self.front = Front(self.file.job.details(), self.file.basis, tuple(appendices), order, frames)
        self._all_read = not self.faults.problems
        self.faults.problems += stray_defaults(
            self.file.defaults, (member.calc.kind for member in self.members.values())
        )

    def _read(self) -> Iterator[Member]:
        by_entry: dict[Key, list[Member]] = {key: [] for _, key, _ in self.file.all_entries()}
        for part, key, entry in self.file.entries():
            with self.faults.gathered():
                for calc in self._calcs_of(entry, self.package.folder):
                    with self.faults.gathered():
                        by_entry[key].append(Member(part, self._completed(calc), entry))
        # A frame may link to any of those calcs, so it waits until all of them can be read.
        for part, key, frame in self.file.all_entries():
            if isinstance(frame, FrameEntry) and not self.faults.problems:
                with self.faults.gathered():
                    by_entry[key] = self._read_frame(part, frame, list(itertools.chain(*by_entry.values())))
        members = list(itertools.chain(*by_entry.values()))
        refs = [member.calc.ref for member in members]
        for member in members:
            if self.marks:
                yield member._replace(calc=with_marks_resolved(member.calc, refs, self.marks))
            else:
                yield member

    def _read_frame(self, part: str, entry: FrameEntry, others: list[Member]) -> list[Member]:
        return self._add_frame(
            part, entry, self._derive(entry, [member.calc for member in others], self.package.folder)
        )

    def _derive(self, entry: FrameEntry, others: list[Calc], folder: JobFolder) -> "OpenFrame":
        # Imported here, so that a package without a frame loads faster.
        from calcsheets.job.frames.deriving import OpenFrame
        from calcsheets.job.frames.reading import FrameSource

        package = self.package
        blank = Calc({}, package.place, folder, package.warnings, folder.root, package.is_as_stored)
        earlier = EarlierCalcs(others, partial(calculate_one, revise=None))
        source = FrameSource(entry.frame, blank, self.file.defaults, earlier.refs, earlier.calculated)
        if any(other.name == Path(source.calc.place.file).stem for other in self.frames):
            cause = f"Two frames are called {quoted(Path(source.calc.place.file).stem)}."
            raise CalcsheetsError(typed_at(entry.frame).problem(cause, "Rename one of their files."))
        return OpenFrame(
            source, self.shared, earlier.refs, earlier.may_link_to, afresh=self._afresh, run_slab=self._run_slab
        )

    def _run_slab(self, calc: Calc) -> CalcResult:
        return run_calc(calc, draft=True)

    def _add_frame(self, part: str, entry: FrameEntry, frame: "OpenFrame") -> list[Member]:
        from calcsheets.frame.recipes import ROLES, Units

        self.frames.append(frame)
        self.marks = {mark: recipe.ref for mark, recipe in frame.recipes.by_mark.items()} | self.marks
        words = Units(frame.code).convention.words
        titles = {role: part or words(title) for role, (*_, title) in ROLES.items()}
        return [Member(titles[recipe.role], calc, entry, frame) for recipe, calc in frame.calcs.items()]

    def add_details(self, frame: "OpenFrame", calculated: Mapping[str, Calculated]) -> list[str]:
        """Add a frame's connections, base plates and footfall checks for the `calculated` members. Return the refs."""
        sized = {recipe: calculated[recipe.ref].calc for recipe in frame.calcs}
        added = frame.add_details(sized, list(self.members))
        beside = self.members[next(iter(sized)).ref]
        self.members |= {recipe.ref: beside._replace(calc=frame.calcs[recipe]) for recipe in added}
        self.marks = {mark: recipe.ref for mark, recipe in frame.recipes.by_mark.items()} | self.marks
        for ref, member in self.members.items():
            if not member.frame:
                self.members[ref] = member._replace(calc=with_marks_resolved(member.calc, self.members, self.marks))
        return [recipe.ref for recipe in added]

    def _completed(self, calc: Calc) -> Calc:
        return with_library(with_defaults_taken(calc, self.file.defaults))

    def _calcs_of(self, entry: FileEntry | ScheduleEntry, folder: JobFolder) -> list[Calc]:
        package = self.package
        named_at = getattr(entry.file, "place", package.place)
        raw, own, place = read_named(folder, entry.file, named_at)
        with located(*named_at):
            warnings = (*package.warnings, *own)
            calc = inherit(Calc(raw, place, folder, warnings, folder.root, package.is_as_stored), self.shared)
        if isinstance(entry, FileEntry):
            return [calc]
        from calcsheets.job.reading.analysis_results import calcs_of_schedule

        with located(*getattr(entry.schedule, "place", package.place)):
            return calcs_of_schedule(with_library(calc), entry, folder)

    def _admit(self, member: Member) -> None:
        ref = member.calc.ref
        if twin := self._by_folded_ref.get(ref.casefold()):
            cause = f"The ref {quoted(ref)} is also that of {twin.place.file}:{twin.place.line}."
            self.faults.problems.append(member.calc.place.problem(cause, "Give each calc its own."))
        else:
            self.members[ref], self._by_folded_ref[ref.casefold()] = member, member.calc

    def calculate(
        self,
        refs: Iterable[str] = (),
        revise: Callable[[Calc], Calc] | None = None,
        earlier: Mapping[str, Calculated] | None = None,
    ) -> dict[str, Calculated]:
        """Calculate the calcs `refs`, or all calcs, and those that they link to. Return the results by ref.

        `revise` may replace each calc before it is calculated, and later calcs then link to the replacement. Calcs that
        have a result in `earlier` are not calculated again.
        """
        known = [*self.members, *self.frames_by_ref]
        links = {ref: list(links_of(member.calc, known)) for ref, member in self.members.items()}
        # A link to a frame's quantities waits for every one of its members.
        for ref, frame in self.frames_by_ref.items():
            links[ref] = [Link((), ref, recipe.ref, "") for recipe in frame.calcs]
        calculated = dict(earlier or {})
        for ref in self._in_link_order(links, list(refs) or list(self.members)):
            self._name_dangling(links[ref])
            # Skip a calc whose source has an error, since its own message would only repeat that error.
            if ref in calculated or not all(link.ref in calculated for link in links[ref]):
                continue
            if ref in self.frames_by_ref:
                from calcsheets.job.frames.quantities import quantities_of

                calculated[ref] = quantities_of(self.frames_by_ref[ref], ref, calculated)
                continue
            with self.faults.gathered():
                calculated[ref] = calculate_one(
                    replace(self.members[ref].calc, front=self.front), links[ref], calculated, revise
                )
        self.faults.raise_any()
        return {ref: one for ref, one in calculated.items() if ref in self.members}

    def _name_dangling(self, links: list[Link]) -> None:
        for link in links:
            if link.ref not in self.members and link.ref not in self.frames_by_ref and self._all_read:
                self.faults.problems.append(
                    link.place.problem(*no_such_calc(link.ref, [*self.members, *self.frames_by_ref]))
                )

    def _in_link_order(self, links: Mapping[str, list[Link]], wanted: list[str]) -> list[str]:
        needs: dict[str, list[str]] = {}
        for ref in wanted:
            if ref not in needs:
                needs[ref] = [link.ref for link in links[ref] if link.ref in links]
                wanted += needs[ref]
        try:
            return list(graphlib.TopologicalSorter(needs).static_order())
        except graphlib.CycleError as error:
            cycle = error.args[1][::-1]
            link = next(link for link in links[cycle[0]] if link.ref == cycle[1])
            raise CalcsheetsError(*self.faults.problems, link.place.problem(*in_a_circle(cycle))) from None

    def known_ref(self, typed: str) -> str:
        """Return the ref that matches a typed ref or frame mark, in any case. Raises CalcsheetsError if none does."""
        for name, ref in (*zip(self.members, self.members, strict=True), *self.marks.items()):
            if name.casefold() == typed.casefold():
                return ref
        self.faults.raise_any()
        raise CalcsheetsError(Problem(*no_such_calc(typed, self.members), self.package.place.file))

    @cached_property
    def _claims(self) -> list[Claim]:
        refs = list(self.members)
        return [claim for member in self.members.values() for claim in claims_of(member.calc, refs)]

    def _results(self, calculated: Mapping[str, Calculated], refs: Iterable[str]) -> dict[str, CalcResult]:
        """Return these calcs' results, in which each register names the other calcs that check its entries."""
        results = {ref: one.result for ref, one in calculated.items()}
        gaps = {key: words for frame in self.frames for key, words in frame.gaps().items()}
        for ref in {*(claim.ref for claim in self._claims), *(ref for ref, _ in gaps)}.intersection(refs):
            coverage = coverage_with_claims(results[ref], self._claims, results, gaps)
            results[ref] = replace(results[ref], coverage=coverage)
        return results

    def checkers_of(self, ref: str) -> list[str]:
        """Return the refs of the calcs that check entries of this calc's register."""
        return [claim.checker for claim in self._claims if claim.ref == ref]

    def coverage_of(self, ref: str, calculated: Mapping[str, Calculated]) -> tuple[Coverage, ...]:
        """Return a calc's coverage as the package prints it. `calculated` has that calc and its checkers."""
        return self._results(calculated, [ref])[ref].coverage

    def calc_alone(self, ref: str) -> Calc:
        """Return one calc with its links filled in. The calcs that check entries of its register are run too."""
        calculated = self.calculate([ref])
        if reason := calculated[ref].waiting:
            return replace(calculated[ref].calc, waiting=reason)
        # A fault in one of those calcs must not hide this one, whose entry then stays not covered.
        with contextlib.suppress(CalcsheetsError):
            calculated = self.calculate([ref, *self.checkers_of(ref)], earlier=calculated)
            coverage = self.coverage_of(ref, calculated)
            if coverage != calculated[ref].result.coverage:
                return replace(calculated[ref].calc, coverage_in_package=coverage)
        return calculated[ref].calc

    def result(self, calculated: Mapping[str, Calculated]) -> PackageResult:
        """Assemble the package's result from the results of its calcs."""
        results = self._results(calculated, self.members)
        runs = itertools.groupby(self.members.items(), key=lambda item: item[1].part)
        parts = tuple(Part(title, tuple(results[ref] for ref, _ in members)) for title, members in runs)
        summarised = tuple(self._summarised(calculated))
        frames = tuple(frame.result(calculated) for frame in self.frames)
        return PackageResult(self.front.job, parts, self.front.basis, self.front.appendices, summarised, frames)

    def _summarised(self, calculated: Mapping[str, Calculated]) -> Iterator[str]:
        """Yield the refs that print as a summary: passing rows of a schedule that prints only its governing member."""
        for entry, members in itertools.groupby(self.members.items(), key=lambda item: item[1].entry):
            if isinstance(entry, ScheduleEntry) and entry.working == "governing":
                calcs = [calculated[ref].result for ref, _ in members]
                governing = max(calcs, key=lambda calc: calc.utilisation or 0)
                yield from (calc.ref for calc in calcs if calc is not governing and calc.verdict == "pass")


def calculate_one(
    calc: Calc, links: list[Link], earlier: Mapping[str, Calculated], revise: Callable[[Calc], Calc] | None
) -> Calculated:
    """Fill in a calc's links from the `earlier` results, and calculate it. A missing value makes it incomplete."""
    try:
        calc = linked(calc, links, earlier.__getitem__)
    except Unreached as reason:
        return _stopped(calc, calc.waiting or str(reason))
    if revise:
        calc = revise(calc)
    if calc.waiting:
        return _stopped(calc, calc.waiting)
    if not calc.is_from_plan:
        return Calculated(calc, run_calc(calc))
    result, inputs = run_with_inputs(calc)
    return Calculated(calc, result, inputs)


def _stopped(calc: Calc, reason: str) -> Calculated:
    result = uncalculated(calc, reason)
    # A frame says once which of its members cannot be calculated.
    if calc.is_from_plan:
        result = replace(result, warnings=())
    return Calculated(calc, result, waiting=reason)
