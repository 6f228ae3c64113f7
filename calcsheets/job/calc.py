"""Holds one calc as it was typed, and calculates it."""

import contextlib
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from calcsheets.errors import CalcsheetsError, Problem, Refusal, Undefined, located
from calcsheets.inputs.folder import JobFolder
from calcsheets.inputs.header import CalcInputs
from calcsheets.inputs.labels import printed_reasons, with_printed_cause
from calcsheets.inputs.listing import list_inputs
from calcsheets.inputs.model import Refusals, read_model, with_key_named
from calcsheets.inputs.raw import Place, Text, as_raw, parse_key, place_of, problem_at, typed_at, value_of, with_value
from calcsheets.inputs.typed import typed_keys
from calcsheets.job.load_cases import Limit, LoadCases, run_cases
from calcsheets.job.reading.annexes import national_ids, unlisted_choices, with_annex
from calcsheets.job.reading.kinds import kind_names
from calcsheets.job.reading.own_kinds import kind_in_job
from calcsheets.job.waivers import idle_waivers, read_waivers
from calcsheets.kit.kind import CalcKind
from calcsheets.sheet.coverage import Coverage
from calcsheets.sheet.load_entries import LINKED_LOAD, LINKED_LOAD_CHECK, LINKED_UPLIFT
from calcsheets.sheet.loads import LinkedReaction
from calcsheets.sheet.package import Front
from calcsheets.sheet.records import Check, Source
from calcsheets.sheet.result import CalcResult
from calcsheets.sheet.sheet import Sheet


@dataclass(frozen=True)
class Evidence:
    """The tests in the calc `ref`, as evidence for a linked value.

    `supports` names the deck's keys that these tests can justify. `keys` are the `tested_` keys that give their range.
    """

    ref: str
    supports: frozenset[str]
    keys: Mapping[str, Text]
    is_indicative: bool


@dataclass(frozen=True)
class Calc:
    """A calc's keys, not yet validated.

    Attributes:
        place: Where it starts: its file, or its row of a schedule.
        origin: The path that it was loaded from: its own file, or its package's folder.
        is_as_stored: Whether it came from files, with no value changed in memory.
        doubts: The linked values that are invalid in their own calcs, each with the reason.
        front: The front pages of its package.
        dropped: A sentence for each part of a linked load that the calc does not receive.
        linked_reactions: The reactions of other calcs that its keys hold.
        is_from_plan: Whether it is a member of a frame.
        marks: The marks of the members of a frame that share it.
        left_ends: For a frame's beam that is not symmetric, where each of those members has its left end.
        waiting: Why it cannot be calculated yet. It is empty if it can be.
        needs_figures: False if its sheet will not be printed, so that costly figures may be left out.
        cases: Its load cases, each of which is calculated. `raw` holds the values of the first.
    """

    raw: Mapping[str, Any]
    place: Place = field(default_factory=Place)
    folder: JobFolder = field(default_factory=lambda: JobFolder(Path()))
    warnings: tuple[Problem, ...] = ()
    origin: Path | None = None
    is_as_stored: bool = False
    doubts: Mapping[Source, str] = field(default_factory=dict)
    front: Front | None = None
    dropped: tuple[str, ...] = ()
    linked_reactions: tuple[LinkedReaction, ...] = ()
    is_from_plan: bool = False
    waiting: str = ""
    # The test evidence for its linked values.
    evidence: Mapping[Source, tuple[Evidence, ...]] = field(default_factory=dict)
    cases: LoadCases | None = None
    # Its register as its package shows it, if it was loaded alone and other calcs there check some of its entries.
    coverage_in_package: tuple[Coverage, ...] = ()
    # A sentence for each uplift of a linked member that the calc does not receive.
    uplifts: tuple[str, ...] = ()
    marks: tuple[str, ...] = ()
    left_ends: str = ""
    needs_figures: bool = True

    @cached_property
    def ref(self) -> str:
        """The calc's reference: its `ref` key, or else its file's name, or else "1"."""
        typed = value_of(self.raw, "ref")
        return (" ".join(typed.split()) if isinstance(typed, str) else "") or Path(self.place.file).stem[:40] or "1"

    @property
    def kind(self) -> CalcKind[Any]:
        name = value_of(self.raw, "calc")
        with located(*place_of(self.raw, ("calc",), self.place)):
            if not isinstance(name, str) or not name:
                remedy = f"Add 'calc:' with one of: {', '.join(kind_names())}."
                raise Refusal("The file does not say which kind of calc it is.", remedy)
            return kind_in_job(name, value_of(self.raw, "library"), self.folder).for_code(value_of(self.raw, "code"))

    @cached_property
    def raw_with_annex(self) -> Mapping[str, Any]:
        """The calc's keys, with the values of its national annex filled in."""
        return with_annex(self.kind.inputs, self.raw, self.folder)

    @property
    def has_sizes(self) -> bool:
        """Whether the calc has a design that sizing can vary."""
        return bool(self.kind.designs and self.kind.has_sizes(self.inputs()))

    def inputs(self) -> CalcInputs:
        """Return the validated inputs. Raises CalcsheetsError with every fault."""
        return self._validated(self.kind.inputs, self.raw_with_annex)

    def header(self, *keys: str) -> CalcInputs:
        """Return the named keys of the common header, such as `job`, validated without the other inputs."""
        return self._validated(CalcInputs, {key: value for key in keys if (value := value_of(self.raw, key))})

    def _validated(self, model: type[CalcInputs], raw: Mapping[str, Any]) -> CalcInputs:
        try:
            return read_model(model, raw, self.folder)
        except Refusals as error:
            raise self.error(map(with_key_named, error.refusals)) from None

    def changed(self, values: Mapping[str, Any]) -> "Calc":
        """Return a copy of the calc with other values.

        Args:
            values: The new values by key, such as `{"loads.imposed": "5 kN/m2"}`. None removes a key.

        Returns:
            The changed calc. The original and its file stay as they are.
        """
        cases = self.cases and self.cases.without(map(parse_key, values))
        return replace(self, raw=changed_raw(self.raw, values), is_as_stored=False, cases=cases, coverage_in_package=())

    def error(self, refusals: Iterable[Refusal]) -> CalcsheetsError:
        """Return an error that places each refusal at its file and line."""
        problems = [problem_at(refusal, self.raw_with_annex, self.place) for refusal in refusals]
        return CalcsheetsError(*sorted(problems, key=lambda problem: (problem.file, problem.line or 0)))


def changed_raw(raw: Mapping[str, Any], values: Mapping[str, Any]) -> Mapping[str, Any]:
    """Return a copy of `raw` with these values set, by their dotted keys."""
    for key, value in values.items():
        try:
            raw = with_value(raw, parse_key(key), as_raw(value))
        except KeyError as error:
            raise CalcsheetsError(Problem(f"{key}: {error.args[0]}", "Count from 1.")) from None
    return raw


def run_calc(calc: Calc, draft: bool = False, on_failure: Callable[[Check], None] | None = None) -> CalcResult:
    """Calculate a calc and return its result. A `draft` run is faster, with the same numbers, but is not for print."""
    if calc.cases is None:
        return _run_once(calc, draft, on_failure, (), is_printed=not draft)

    def run(raw: Mapping[str, Any], limits: Sequence[Limit], is_printed: bool) -> CalcResult:
        return _run_once(replace(calc, raw=raw), draft, on_failure, limits, is_printed=is_printed)

    return run_cases(calc.cases, calc.raw, run, is_printed=not draft)


def run_with_inputs(calc: Calc) -> tuple[CalcResult, CalcInputs]:
    """Calculate a calc that has no load cases. Return its result, and its inputs to save validating them again."""
    assert calc.cases is None
    inputs = calc.inputs()
    return _run_once(calc, False, None, (), is_printed=True, inputs=inputs), inputs


def _run_once(
    calc: Calc,
    draft: bool,
    on_failure: Callable[[Check], None] | None,
    limits: Sequence[Limit],
    *,
    is_printed: bool,
    inputs: CalcInputs | None = None,
) -> CalcResult:
    kind, inputs = calc.kind, inputs or calc.inputs()
    sheet = _sheet_for(calc, inputs, draft, on_failure)
    # Sign-offs from 0.1.0, and those of a user's own kinds, cover the captions of figures. These calcs have neither.
    can_drop_figures = calc.is_from_plan or kind.name == "steel-column"
    sheet.is_printed = is_printed and (calc.needs_figures or not can_drop_figures)
    for warning in calc.warnings:
        sheet.warn(warning)
    try:
        for input_warning in list_inputs(sheet, inputs, calc.raw_with_annex):
            sheet.warn(problem_at(input_warning, calc.raw_with_annex, calc.place))
        if annex := getattr(inputs, "national_annex", None):
            annex.state(sheet)
        if calc.dropped:
            _state_dropped(sheet, " ".join(calc.dropped), is_waived=LINKED_LOAD.id in read_waivers(inputs.waive))
        if calc.uplifts:
            sheet.leave_open(LINKED_UPLIFT, " ".join(calc.uplifts))
        for limit in limits:
            sheet.out_of_scope(*limit)
        kind.write(sheet, inputs)
    except Undefined as fault:
        _stop(calc, sheet, fault)
    except Refusal as refusal:
        raise calc.error([refusal]) from None
    except Refusals as error:
        raise calc.error(error.refusals) from None
    except ArithmeticError as error:
        cause = f"The calculation fails with these values: {error}."
        _stop(
            calc, sheet, Undefined(cause, "Check them and their units.", code="cannot-calculate", values={"step": ""})
        )
    if calc.left_ends:
        sheet.summarise("Left end", calc.left_ends)
    result = sheet.result(calc.ref, kind.name, inputs.title or kind.title, inputs.job.details())
    placed = [
        note if note.file else replace(note, file=calc.place.file, line=calc.place.line, key=())
        for note in result.warnings
    ]
    if not draft:
        # A waiver among a package's defaults is meant for some of its calcs only.
        own = [name for name in value_of(calc.raw, "waive") or () if typed_at(name).file in ("", calc.place.file)]
        placed += [problem_at(idle, calc.raw, calc.place) for idle in idle_waivers(own, result)]
    if calc.is_from_plan:
        placed = [warning for warning in placed if _applies_in_a_frame(warning, result)]
    national = () if draft else national_ids(kind.inputs, calc.raw)
    return replace(
        result,
        national_annex=str(getattr(inputs, "national_annex", "")) if national else "",
        national_keys=national,
        national_choices=tuple(unlisted_choices(kind.inputs, calc.raw_with_annex)) if national else (),
        warnings=tuple(with_printed_cause(warning, kind.inputs) for warning in placed),
        # A worksheet's reasons quote the user's own words and symbols.
        printed_reasons=()
        if draft or kind.name == "custom" or kind.definition
        else printed_reasons(result, kind.inputs),
        typed=() if draft else (*typed_keys(inputs, calc.raw), *kind.definition),
        omits_unused=kind.omits_unused,
        marks=calc.marks,
        is_library=kind.name in kind_names(plug_ins=False),
        shares_date=calc.front is not None and calc.front.job.date == result.job.date,
    )


def _applies_in_a_frame(warning: Problem, result: CalcResult) -> bool:
    """Return whether a warning still holds for a member of a frame, whose keys come from the plan and from its role."""
    # The plan gives an unusually small spacing beside an opening, and that is no typing error.
    if warning.key in (("spacing",), ("other_spacing",)):
        return False
    # A waiver that is given for a whole role may be needed by only some of its members.
    return warning.key[:1] != ("waive",) or result.verdict != "pass"


def _state_dropped(sheet: Sheet, reason: str, *, is_waived: bool) -> None:
    """State that part of a linked load is missing. Unless this is waived, no check can pass."""
    sheet.account_for([LINKED_LOAD])
    if is_waived:
        sheet.not_checked(LINKED_LOAD_CHECK, LINKED_LOAD.title, reason)
    else:
        sheet.out_of_scope(LINKED_LOAD.title, reason)


def _sheet_for(calc: Calc, inputs: CalcInputs, draft: bool, on_failure: Callable[[Check], None] | None) -> Sheet:
    try:
        waivers = read_waivers(inputs.waive)
    except Refusals as error:
        raise calc.error(error.refusals) from None
    sheet = Sheet(
        draft,
        on_failure,
        invalid_links=calc.doubts,
        convention=calc.kind.convention,
        waivers=waivers,
        linked_reactions=calc.linked_reactions,
        is_from_plan=calc.is_from_plan,
        enforce_advisories=inputs.advisories == "enforce",
    )
    sheet.trims_digits = not draft and calc.kind.name != "custom" and calc.kind.name in kind_names(plug_ins=False)
    return sheet


class _GivenUp(Exception):
    """Stops a trial run early."""


def trial(calc: Calc, gives_up: Callable[[Check], bool]) -> CalcResult | None:
    """Return the result of a draft run, or None as soon as `gives_up` is true for a check that does not pass."""

    def on_failure(check: Check) -> None:
        if gives_up(check):
            raise _GivenUp

    with contextlib.suppress(_GivenUp):
        return run_calc(calc, draft=True, on_failure=on_failure)
    return None


def _stop(calc: Calc, sheet: Sheet, fault: Undefined) -> None:
    """Handle undefined arithmetic: end the sheet if the calc already cannot pass, and otherwise raise an error."""
    if sheet.cannot_pass:
        sheet.stop(fault.cause)
        sheet.warn(f"{calc.ref} stops early, after a check or limit that it does not meet. {fault.cause}")
        return
    problem = problem_at(fault, calc.raw, calc.place)
    if problem.file != calc.place.file:
        problem = problem.prefixed(f"In {calc.ref} ({calc.place.file}:{calc.place.line}): ")
    raise CalcsheetsError(problem) from None


def uncalculated(calc: Calc, reason: str) -> CalcResult:
    """Return an incomplete result that gives the `reason` why the calc could not be calculated."""
    sheet, title = Sheet(), value_of(calc.raw, "title")
    sheet.warn(calc.place.problem(f"{calc.ref} is not calculated. {reason}"))
    sheet.stop(reason)
    result = sheet.result(calc.ref, calc.kind.name, str(title or calc.kind.title), calc.header("job").job.details())
    return replace(result, marks=calc.marks)
