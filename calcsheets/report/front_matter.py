"""The pages before the calcs: cover, revisions, contents, design basis and summary."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from calcsheets.formulas.numbers import decimal_mark
from calcsheets.inputs.dates import date_text
from calcsheets.report.coverage_tables import gathered_clauses
from calcsheets.report.decimal_commas import as_printed
from calcsheets.report.design_basis import (
    annex_names,
    assumption_rows,
    frame_line_loads,
    loads,
    materials,
    national_rows,
    refs_text,
)
from calcsheets.report.frames.refs import FRAME_KIND, RefGroups
from calcsheets.report.html.row import anchor
from calcsheets.report.load_path import load_path
from calcsheets.report.national_values import source_statement
from calcsheets.report.printing import PackagePrinting, Signature
from calcsheets.report.to_provide import frame_needs, provisions_by_member
from calcsheets.sheet.fingerprint import package_fingerprint, short_fingerprint
from calcsheets.sheet.package import PackageResult
from calcsheets.sheet.records import Heading
from calcsheets.sheet.result import CalcResult, standards_of

FRAME_NOTES = {
    "loads": "A frame's loading plans give all of its loads, and show where they act.",
    "results": "A frame's schedules give the result of every one of its members, and its plans show their load path.",
    "clauses": "A group of a frame's members is named if the entry holds for any member of that group.",
}
# A page has room for a few more lines than this, besides its fixed headings and entries.
_LONG_CONTENTS = 30
_LETTERS_IN_A_TITLE, _LETTERS_IN_A_PURPOSE = 80, 40


@dataclass(frozen=True)
class _Listed(PackageResult):
    """A package as the templates take it. Its `parts` are what prints, while its `calcs` are all that were made."""

    every: tuple[CalcResult, ...] = ()

    @property
    def calcs(self) -> list[CalcResult]:
        return list(self.every)


def appendix_letter(index: int) -> str:
    """Return the letter of the appendix at an index from zero: A to Z, then AA, AB and so on."""
    return (appendix_letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def front_context(package: PackageResult, printing: PackagePrinting, pages: Mapping[str, int]) -> dict[str, Any]:
    """Return the values for the front pages' templates. `pages` has each calc's and appendix's page, by anchor."""
    with decimal_mark(package.job.decimal_mark):
        parts = tuple(part._replace(calcs=tuple(map(as_printed, part.calcs))) for part in printing.parts_of(package))
        printed = {calc.ref: calc for part in parts for calc in part.calcs}
        every = tuple(printed.get(calc.ref) or as_printed(calc) for calc in package.calcs)
        listed = _Listed(**vars(replace(package, parts=parts)), every=every)
        fingerprint = short_fingerprint(package_fingerprint(package))
        return _context(listed, printing, pages) | {"fingerprint": fingerprint}


def _context(package: PackageResult, printing: PackagePrinting, pages: Mapping[str, int]) -> dict[str, Any]:
    calcs, groups = package.calcs, RefGroups(package)
    return {
        "package": package,
        "printing": printing,
        "pages": pages,
        "revision": printing.revision,
        "appendices": {appendix_letter(index): appendix for index, appendix in enumerate(package.appendices)},
        "codes": [
            (str(code), code.title, refs_text([calc for calc in calcs if code in calc.standards], groups))
            for code in standards_of(calcs)
        ],
        "materials": materials(calcs, groups),
        "loads": [*loads(groups.outside, groups), *frame_line_loads(package)],
        "annex": annex_names(calcs, groups),
        "national_rows": national_rows(calcs, groups, printing.annex_comparison),
        "national_statement": source_statement(calcs, printing.annex_comparison, has_table=True),
        "shared_assumptions": assumption_rows(calcs, groups),
        "sections": _frame_sections(package),
        "contents_are_long": _contents_lines(package, printing) > _LONG_CONTENTS,
        "frame_faults": [(calc.ref, one.cause) for calc in _frame_sheets(package) for one in calc.warnings],
        "frame_notes": FRAME_NOTES,
        "frame_needs": frame_needs(calcs, groups),
        "provisions": provisions_by_member(calcs, groups),
        "load_path": load_path(calcs, groups),
        "clauses": gathered_clauses(calcs, groups),
        "authors": authors(calcs),
        "made_on": date_text(max(filter(None, (calc.job.date for calc in calcs)), default=None)),
        "checked": _signed([printing.calcs[calc.ref].checker for calc in calcs]),
        "approved": _signed([printing.calcs[calc.ref].approver for calc in calcs]),
    }


def _contents_lines(package: PackageResult, printing: PackagePrinting) -> int:
    """Return roughly how many lines the revisions, the changes and the calcs take on the page of contents."""
    titles = [calc.title for part in package.parts for calc in part.calcs]
    titles += [appendix.title for appendix in package.appendices]
    titles += [title for sections in _frame_sections(package).values() for _, title in sections]
    lines = sum(1 + len(title) // _LETTERS_IN_A_TITLE for title in titles) + 2 * len(package.parts)
    lines += sum(1 + len(past.purpose) // _LETTERS_IN_A_PURPOSE for past in printing.history)
    if printing.changes:
        lines += 4 + len(printing.changes.members)
    return lines


def _frame_sheets(package: PackageResult) -> list[CalcResult]:
    return [calc for part in package.parts for calc in part.calcs if calc.kind == FRAME_KIND]


def _frame_sections(package: PackageResult) -> dict[str, list[tuple[str, str]]]:
    """Return the anchor and the title of each section of a frame's sheets, by their ref, for the contents."""
    return {
        calc.ref: [(anchor(calc.ref, one.id), one.title) for one in calc.entries if isinstance(one, Heading)]
        for calc in _frame_sheets(package)
    }


def authors(calcs: Iterable[CalcResult]) -> str:
    """Return the names of those who made the calcs, separated by commas."""
    return ", ".join(dict.fromkeys(filter(None, (calc.job.made_by for calc in calcs))))


def signers(signatures: Iterable[Signature]) -> str:
    """Return the names on the sign-offs that are still valid, separated by commas."""
    return ", ".join(dict.fromkeys(signature.name for signature in signatures if signature.state == "current"))


def _signed(signatures: Sequence[Signature]) -> dict[str, Any]:
    current = [signature for signature in signatures if signature.state == "current"]
    latest = max(filter(None, (signature.date for signature in current)), default=None)
    return {"names": signers(current), "date": date_text(latest), "count": len(current), "of": len(signatures)}
